package tracer

import (
	"io"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/stackid"
	"chanclock/tracer/internal/steer"
)

// A test's output does not say which of its lines failed it. But with -test.v, package testing writes
// each line during the call that logs it, so the stack at that write does.

// failureWriter stands between package testing and its output.
type failureWriter struct{ real io.Writer }

// journalTest arranges that the journal gets a test's result, and the lines that fail it.
func journalTest(tb testing.TB, inBubble bool) {
	if inBubble || strings.Contains(tb.Name(), "/") {
		return
	}
	if steer.Scheduled {
		interceptOutput(tb)
		setTestDeadline(tb)
	}
	began := park.Nanotime()
	tb.Cleanup(func() { steer.NoteResult(tb.Name(), began, tb.Failed()) })
}

// interceptOutput does nothing without -test.v, or if package testing has changed its fields. The
// failure is then placed at the test's own function.
//
//go:norace
func interceptOutput(tb testing.TB) {
	printer := reflect.ValueOf(tb).Elem().FieldByName("chatty")
	if printer.Kind() != reflect.Pointer || printer.IsNil() {
		return
	}
	if field := printer.Elem().FieldByName("w"); field.IsValid() && field.Type() == reflect.TypeFor[io.Writer]() {
		output := (*io.Writer)(field.Addr().UnsafePointer())
		if _, done := (*output).(failureWriter); !done {
			*output = failureWriter{*output}
		}
	}
}

//go:norace
func (w failureWriter) Write(text []byte) (int, error) {
	if isFailingTest() {
		journalFailure(string(text))
	}
	return w.real.Write(text)
}

func isFailingTest() bool {
	var pcs [16]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		method, _ := strings.CutPrefix(frame.Function, "testing.(*common).")
		switch method {
		case "Error", "Errorf", "Fatal", "Fatalf":
			return true
		}
	}
	return false
}

// journalFailure notes the message with which the caller fails a test or the program.
//
//go:norace
func journalFailure(message string) {
	if !steer.Scheduled {
		return
	}
	var tid uint32
	if g := bound(); g != nil {
		tid = g.stream.Tid
	}
	stack := stackid.Current()
	for line := range strings.SplitSeq(message, "\n") {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "=== ") {
			steer.NoteFailure(tid, stack, line)
		}
	}
}
