package tracer

import (
	"bytes"
	"reflect"
	"runtime"
	"runtime/debug"
)

// Leak checkers know a goroutine by the function on top of its stack, which must
// be the user's own. So the stack traces that traced code asks for lack our frames.

var ownPackage = []byte(reflect.TypeFor[Runtime]().PkgPath())

// Runtime is the proxy of package runtime.
type Runtime Site

func (Runtime) Stack(buffer []byte, all bool) int {
	// The margin keeps a frame that was cut short out of the result.
	const margin = 2048
	for size := len(buffer) + 2*margin; ; size *= 2 {
		text := make([]byte, size)
		length := runtime.Stack(text, all)
		if text = withoutOwnFrames(text[:length]); length < size || len(text) > len(buffer)+margin {
			return copy(buffer, text)
		}
	}
}

// Debug is the proxy of package runtime/debug.
type Debug Site

func (Debug) Stack() []byte { return withoutOwnFrames(debug.Stack()) }

// withoutOwnFrames works in place. A frame is a line with the function and one with the file.
func withoutOwnFrames(text []byte) []byte {
	kept, dropNext := text[:0], false
	for line := range bytes.Lines(text) {
		if dropNext {
			dropNext = false
		} else if dropNext = isOwnFunction(line); !dropNext {
			kept = append(kept, line...)
		}
	}
	return kept
}

func isOwnFunction(line []byte) bool {
	rest, ok := bytes.CutPrefix(line, ownPackage)
	return ok && (bytes.HasPrefix(rest, []byte(".")) || bytes.HasPrefix(rest, []byte("/internal/")))
}
