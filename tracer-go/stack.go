package tracer

import (
	"bytes"
	"runtime"
	"runtime/debug"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/dump"
	"chanclock/tracer/internal/steer"
)

// Leak checkers identify a goroutine by the function on top of its stack, which must therefore be
// the user's own. So the tracer removes its frames from the stack traces that traced code asks for.

// Runtime is the proxy of package runtime.
type Runtime Site

func (Runtime) Stack(buffer []byte, all bool) int {
	// The margin keeps a frame that was cut short out of the result.
	const margin = 2048
	for size := len(buffer) + 2*margin; ; size *= 2 {
		text := make([]byte, size)
		length := runtime.Stack(text, all)
		if text = withoutOwnFrames(withoutWatchdog(text[:length])); length < size || len(text) > len(buffer)+margin {
			return copy(buffer, text)
		}
	}
}

// NumGoroutine does not count the goroutine on which the watchdog's timer fires.
func (Runtime) NumGoroutine() int {
	if count := runtime.NumGoroutine(); !watchdogMayBeRunning() {
		return count
	}
	count := 0
	for range dump.Text(withoutWatchdog(dump.Take())).All {
		count++
	}
	return count
}

// GOMAXPROCS hides from traced code that the scheduler uses one processor.
func (Runtime) GOMAXPROCS(count int) int {
	if steer.Scheduled {
		return steer.PretendProcessors(count)
	}
	return runtime.GOMAXPROCS(count)
}

// withoutWatchdog removes the watchdog's goroutines from a dump, in place.
func withoutWatchdog(text []byte) []byte {
	offset := 0
	for g := range dump.Text(text).All {
		if offset > 0 && g.Calls(callstack.TracerPackage+".watch(") {
			return withoutWatchdog(append(text[:offset-1], text[min(offset+len(g)+1, len(text)):]...))
		}
		offset += len(g) + len("\n\n")
	}
	return text
}

func (r Runtime) Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	var found [1]uintptr
	if r.Callers(skip+1, found[:]) == 0 {
		return 0, "", 0, false
	}
	frame, _ := runtime.CallersFrames([]uintptr{found[0]}).Next()
	return frame.PC, frame.File, frame.Line, frame.PC != 0
}

// inCallers is the pc to report for runtime.Callers itself. It comes from a call that was not
// inlined into a tracer function, whose frame CallersFrames would put back.
var inCallers = func() uintptr {
	var pc [1]uintptr
	callersApart(0, pc[:])
	return pc[0]
}()

var callersApart = runtime.Callers

func (Runtime) Callers(skip int, pcs []uintptr) (count int) {
	if skip--; skip < 0 && len(pcs) > 0 {
		pcs[0], count = inCallers, 1
	}
	var batch [16]uintptr
	for depth, size := 1, len(batch); size == len(batch) && count < len(pcs); depth += size {
		size = runtime.Callers(depth, batch[:])
		for _, pc := range batch[:size] {
			if count == len(pcs) || callstack.IsTracers(runtime.FuncForPC(pc-1).Name()) {
				continue
			}
			if skip--; skip < 0 {
				pcs[count] = pc
				count++
			}
		}
	}
	return count
}

// Debug is the proxy of package runtime/debug.
type Debug Site

func (Debug) Stack() []byte { return withoutOwnFrames(debug.Stack()) }

// withoutOwnFrames removes the tracer's frames from a stack trace, in place. A frame is two lines:
// the function, and then the file.
func withoutOwnFrames(text []byte) []byte {
	kept, dropNext := text[:0], false
	for line := range bytes.Lines(text) {
		if dropNext {
			dropNext = false
		} else if dropNext = callstack.IsTracers(string(line)); !dropNext {
			kept = append(kept, line...)
		}
	}
	return kept
}
