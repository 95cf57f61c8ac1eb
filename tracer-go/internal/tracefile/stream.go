package tracefile

import "encoding/binary"

// Blocks start small, since a program may have a million short goroutines.
const (
	firstBlock = 64
	lastBlock  = 16 << 10
)

// usualEvent is a size that few events exceed.
const usualEvent = 64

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
	if Stopped() {
		return
	}
	if !s.free.fits(usualEvent) {
		s.writeNearEnd(e, phase)
		return
	}
	body := e.appendTo(s.free[headerSize:headerSize:len(s.free)], phase)
	if size := headerSize + len(body); size <= usualEvent {
		s.free.publish(shortHeader(e.lead(phase), size), size)
	} else {
		s.place(e.lead(phase), body)
	}
}

// shortHeader is the tag, the one-byte length and the first field of an event.
//
//go:norace
func shortHeader(lead uint32, size int) uint32 { return eventTag | uint32(size-2)<<8 | lead<<16 }

//go:norace
func (s *Stream) writeNearEnd(e *Event, phase Phase) {
	var scratch [usualEvent]byte
	s.place(e.lead(phase), e.appendTo(scratch[:0], phase))
}

// place copies an event of any size into the block, or into a new one.
//
//go:norace
func (s *Stream) place(lead uint32, body []byte) {
	size := headerSize + len(body)
	long := size-2 >= 0x80
	if long {
		size += 2
	}
	if !s.free.fits(size) && !s.nextBlock(size) {
		return
	}
	copy(s.free[size-len(body):], body)
	if long {
		binary.LittleEndian.PutUint16(s.free[headerSize:], uint16(lead))
		s.free.publish(header(eventTag, size), size)
	} else {
		s.free.publish(shortHeader(lead, size), size)
	}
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
