// Package stackid numbers call stacks, and writes each into the trace once.
//
// A stack is known by a hash of its return addresses, which takes about a nanosecond a frame where
// Go keeps frame pointers. Only a stack that is new goes through runtime.Callers and the symbol table.
package stackid

import (
	"runtime"

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

const (
	// MaxDepth bounds the frames of a stack. The assembly files have the same number.
	MaxDepth = 64
	// maxStacks bounds the memory of a recursive program, whose every operation may have a new stack.
	maxStacks = 1 << 17
)

var (
	stacks    table.Table[uint32] // By hash.
	frames    table.Table[uint32] // By pc. A frame that is left out has the id 0.
	lastStack uint32              // The lock of stacks guards it.
	lastFrame uint32              // The lock of frames guards it.
)

// Current returns the id of the caller's stack, or 0 if there are too many.
//
//go:norace
func Current() uint32 { return idOf(hash()) }

// Last is one goroutine's latest stack, which a loop repeats.
type Last struct {
	hash uintptr
	id   uint32
}

// Current is like the function of that name.
//
//go:norace
func (l *Last) Current() uint32 {
	if key := hash(); key != l.hash {
		l.hash, l.id = key, idOf(key)
	}
	return l.id
}

//go:norace
func idOf(hash uintptr) uint32 {
	key := hash | 1 // A table has no key 0.
	if id := stacks.Find(key); id != nil {
		return *id
	}
	return add(key)
}

// add is apart from Current so that its array does not make every new goroutine grow its stack.
//
//go:noinline
//go:norace
func add(key uintptr) uint32 {
	if lastStack >= maxStacks {
		return 0
	}
	var pcs [MaxDepth]uintptr
	var space [MaxDepth]uint64
	ids := space[:0]
	for _, pc := range pcs[:runtime.Callers(1, pcs[:])] {
		if id := frameOf(pc); id != 0 {
			ids = append(ids, uint64(id))
		}
	}
	// The stack is in the file before another goroutine can find its id.
	return *stacks.At(key, func(id *uint32) { writeStack(id, ids) })
}

//go:norace
func writeStack(id *uint32, frameIDs []uint64) {
	lastStack++
	*id = lastStack
	tracefile.WriteStack(*id, frameIDs)
}

//go:norace
func frameOf(pc uintptr) uint32 {
	if id := frames.Find(pc); id != nil {
		return *id
	}
	frame, _ := runtime.CallersFrames([]uintptr{pc}).Next()
	return *frames.At(pc, func(id *uint32) { writeFrame(id, &frame) })
}

//go:norace
func writeFrame(id *uint32, frame *runtime.Frame) {
	if name := frame.Function; name != "runtime.goexit" && name != "runtime.main" && !callstack.IsTracers(name) {
		lastFrame++
		*id = lastFrame
		tracefile.WriteFrame(*id, name, frame.File, frame.Line)
	}
}
