package tracefile

import (
	"os"
	"runtime/debug"
)

// The fields of Trace that are written while the program runs, other than blocks.
const (
	frameField    = 7
	stackField    = 8
	dumpField     = 9
	snapshotField = 10
	namingField   = 11
)

// WriteFrame writes a Frame.
//
//go:norace
func WriteFrame(id uint32, function, file string, line int) {
	b := appendText(appendVarint(nil, 1<<3, uint64(id)), 2, function)
	writeField(frameField, appendVarint(appendText(b, 3, file), 4<<3, uint64(line)))
}

// WriteStack writes a Stack, whose frames have been written.
//
//go:norace
func WriteStack(id uint32, frames []uint64) {
	writeField(stackField, appendPacked(appendVarint(nil, 1<<3, uint64(id)), 2, frames))
}

// WriteNaming writes a Naming.
//
//go:norace
func WriteNaming(object uint64, site uint32) {
	var room [24]byte
	writeField(namingField, appendVarint(appendVarint(room[:0], 1<<3, object), 2<<3, uint64(site)))
}

// Occasion mirrors Snapshot.Occasion.
type Occasion uint8

const (
	AtStall Occasion = iota
	AtExit
	_ // The launcher appends a crash report.
	AllAsleep
	AtLimit
	OnRequest
)

// Snapshot mirrors the message of that name, with the dump that precedes it.
type Snapshot struct {
	Occasion    Occasion
	Dump        []byte
	LeaksMarked bool
	LastTid     uint32
	Abandoned   []Abandoned
}

// Abandoned mirrors Snapshot.Abandoned.
type Abandoned struct {
	Resource Resource
	Tid      uint32
	Stack    uint32
}

// Resource mirrors Snapshot.Resource.
type Resource uint8

const (
	ResponseBody Resource = iota
	Iterator
)

// WriteSnapshot returns how long a prefix of the file has the snapshot and all blocks before it, or
// 0 if tracing has stopped. Calls must not overlap.
//
//go:norace
func WriteSnapshot(s *Snapshot) (prefix int64) {
	const part = maxRegion / 4
	for text := s.Dump; len(text) > 0; text = text[min(part, len(text)):] {
		writeField(dumpField, text[:min(part, len(text))])
	}
	b := appendVarint(appendVarint(nil, 1<<3, uint64(s.Occasion)), 3<<3, uint64(s.LastTid))
	if s.LeaksMarked {
		b = appendVarint(b, 2<<3, 1)
	}
	for _, a := range s.Abandoned {
		if len(b) < part {
			fields := appendVarint(appendVarint(nil, 1<<3, uint64(a.Resource)), 2<<3, uint64(a.Tid))
			b = appendBytes(b, 4, string(appendVarint(fields, 3<<3, uint64(a.Stack))))
		}
	}
	return writeField(snapshotField, b)
}

// writeField adds a field to the Trace, and returns where it ends in the file, or 0.
//
//go:norace
func writeField(field uint32, body []byte) (end int64) {
	size := headerSize + len(body)
	trace.mu.Lock()
	defer trace.mu.Unlock()
	if Stopped() || !trace.free.fits(size) && !trace.grow(size) {
		return 0
	}
	copy(trace.free.bytes()[headerSize:], body)
	trace.free.publish(header(field<<3|delimited, size), size)
	return trace.size - int64(trace.free.size)
}

// crashSuffix names the file that gets a copy of a crash report. The runtime writes that as plain
// text of any length, so it cannot go straight into the trace.
const crashSuffix = ".crash"

// CopyCrashReport makes the runtime write its report of a crash beside the trace too.
func CopyCrashReport() {
	if Stopped() {
		return
	}
	if file, err := os.Create(opened.path + crashSuffix); err == nil {
		debug.SetCrashOutput(file, debug.CrashOptions{})
		file.Close()
	}
}

// RemoveCrashReport removes the file of a process that did not crash.
func RemoveCrashReport() {
	if path := opened.path + crashSuffix; opened.path != "" && os.Remove(path) != nil {
		debug.SetCrashOutput(nil, debug.CrashOptions{}) // Windows cannot remove a file that is open.
		os.Remove(path)
	}
}
