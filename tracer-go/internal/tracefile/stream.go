package tracefile

import "slices"

// Blocks start small, since a program may have a million short goroutines.
const (
	firstBlock = 64
	lastBlock  = 16 << 10
)

// Stream writes one goroutine's events. Only that goroutine may use it.
type Stream struct {
	Tid       uint32
	blockSize uint32
	free      region
}

// Write appends a phase of an event, unless tracing has stopped.
//
//go:norace
func (s *Stream) Write(e *Event, phase Phase) {
	var scratch [128]byte
	field := e.appendTo(scratch[:2], phase)
	if length := len(field) - 2; length < 0x80 {
		field[0], field[1] = eventTag, byte(length)
	} else {
		field = widen(field)
	}
	if Stopped() || !s.free.fits(len(field)) && !s.nextBlock(len(field)) {
		return
	}
	copy(s.free[headerSize:], field[headerSize:])
	s.free.publish([headerSize]byte(field), len(field))
}

// widen gives a wide header to an event that was encoded after two spare bytes.
//
//go:norace
func widen(field []byte) []byte {
	head := header(eventTag, len(field)+2)
	return slices.Concat(head[:], field[2:])
}

//go:norace
func (s *Stream) nextBlock(eventSize int) bool {
	var scratch [6]byte
	owner := appendNumber(scratch[:0], 1, uint64(s.Tid))
	s.blockSize = min(max(2*s.blockSize, firstBlock), lastBlock)
	size := max(int(s.blockSize), len(owner)+eventSize+2*headerSize)

	trace.mu.Lock()
	defer trace.mu.Unlock()
	if !trace.free.fits(size) && !trace.grow(size) {
		return false
	}
	body := trace.free[headerSize:size]
	s.free = body[copy(body, owner):]
	s.free.pad()
	trace.free.publish(header(blockTag, size), size)
	return true
}
