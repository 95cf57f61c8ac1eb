// Package tracefile writes the process's trace: a memory-mapped protobuf message
// that is valid at every instant, so that it needs no flushing and no goroutine.
package tracefile

import (
	"encoding/binary"
	"errors"
	"os"
	"strconv"

	"chanclock/tracer/internal/quiet"
)

// Ending mirrors Status.Ending.
type Ending byte

const (
	Running Ending = iota
	Returned
	Exited
	Panic
)

// Values of Status.Stop.
const (
	sizeCap     = 1
	writeFailed = 2
)

// The file begins with magic, version and a Status whose fields have fixed places.
const (
	preamble = "\x0a\x09chanclock\x10\x01" + "\x1a\x09\x08\x00\x15\x00\x00\x00\x00\x18\x00"

	endingOffset   = 16
	exitCodeOffset = 18
	stopOffset     = 23
)

const (
	pageSize     = 4096
	mapAlignment = 64 << 10 // The coarsest of all systems.

	// Writes that are aligned to this size let the kernel keep large pages, which halves its work.
	writeSize = 256 << 10
)

type file struct {
	stopped quiet.Int
	_       [64]byte // Every event reads stopped: keep it off the lock's cache line.

	mu       quiet.Mutex
	handle   *os.File
	size     int64
	limit    int64
	start    []byte // The mapped preamble.
	free     region
	chunk    int
	mappings [2][]byte // The latest ones, newest first.
}

var trace file

// emptyPages is what the file grows by. Each page is a padding field of its own,
// because a kill can cut a write short, though only between pages.
var emptyPages [writeSize]byte

// Stopped reports whether events are no longer recorded.
//
//go:norace
func Stopped() bool { return trace.stopped.Load() != 0 }

// SetEnding records how the process ends. A panic is final.
//
//go:norace
func SetEnding(ending Ending, exitCode int) {
	trace.mu.Lock()
	defer trace.mu.Unlock()
	if trace.start != nil && Ending(trace.start[endingOffset]) != Panic {
		binary.LittleEndian.PutUint32(trace.start[exitCodeOffset:], uint32(exitCode))
		trace.start[endingOffset] = byte(ending)
	}
}

// begin writes the fields that precede all blocks, padded to whole pages.
//
//go:norace
func (f *file) begin(fields []byte) error {
	padding := make([]byte, headerSize+-(len(fields)+headerSize)&(pageSize-1))
	regionOf(padding).pad()
	written, err := f.handle.Write(append(fields, padding...))
	if err == nil {
		f.size = int64(written)
		f.start, err = mapFile(f.handle, 0, pageSize)
	}
	if err != nil {
		// Try to leave at least a preamble that says why the trace is empty.
		f.handle.Truncate(0)
		f.handle.WriteAt(append([]byte(preamble[:stopOffset]), writeFailed), 0)
	}
	return err
}

// grow makes room for a block in a new chunk, or else stops the tracing.
//
//go:norace
func (f *file) grow(blockSize int) bool {
	if Stopped() {
		return false
	}
	quiet.Begin()
	defer quiet.End()
	needed := (blockSize + headerSize + pageSize - 1) &^ (pageSize - 1)
	f.chunk = min(max(2*f.chunk, needed), maxRegion)
	size := f.chunk
	if aligned := size - int((f.size+int64(size))%writeSize); size >= writeSize && aligned >= needed {
		size = aligned
	}
	size = int(min(int64(size), f.limit-f.size))
	if size < needed {
		f.stop(sizeCap, "the trace reached its cap of "+strconv.FormatInt(f.limit>>20, 10)+" MB (CHANCLOCK_MAX_MB)")
		return false
	}
	if err := f.addChunk(size); err != nil {
		f.handle.Truncate(f.size)
		f.fail(f.handle.Name(), err)
		return false
	}
	return true
}

// addChunk writes before it maps, so that a full disk is an error and not a fault.
//
//go:norace
func (f *file) addChunk(size int) error {
	for page := 0; page < min(size, writeSize); page += pageSize {
		regionOf(emptyPages[page : page+pageSize]).pad()
	}
	for done := 0; done < size; done += writeSize {
		if _, err := f.handle.WriteAt(emptyPages[:min(size-done, writeSize)], f.size+int64(done)); err != nil {
			return err
		}
	}
	overlap := int(f.size % mapAlignment)
	mapping, err := mapFile(f.handle, f.size-int64(overlap), overlap+size)
	if err != nil {
		return err
	}
	advise(mapping, f.mappings[1])
	f.mappings = [...][]byte{mapping, f.mappings[0]}
	f.size += int64(size)
	f.free = regionOf(mapping[overlap:])
	f.free.pad()
	return nil
}

//go:norace
func (f *file) fail(path string, err error) {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	f.stop(writeFailed, "cannot write the trace "+path+": "+err.Error())
}

//go:norace
func (f *file) stop(reason byte, message string) {
	if f.start != nil {
		f.start[stopOffset] = reason
	}
	f.stopped.Store(1)
	// Not os.Stderr, which the program may have replaced.
	print("chanclock: " + message + "; the program goes on untraced\n")
}

// MapNewChunk adds zeros to the end of some other file, which has this size, and maps them.
func MapNewChunk(handle *os.File, size int64) ([]byte, error) {
	if _, err := handle.WriteAt(make([]byte, mapAlignment), size); err != nil {
		return nil, err
	}
	return mapFile(handle, size, mapAlignment)
}
