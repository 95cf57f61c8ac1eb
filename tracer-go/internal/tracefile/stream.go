package tracefile

import (
	"encoding/binary"
	"unsafe"
)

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
	if Stopped() {
		return
	}
	if !s.free.fits(headerSize + maxNumbers) {
		s.writeNearEnd(e, phase)
		return
	}
	space := s.free[headerSize:]
	size := e.putNumbers((*[maxNumbers]byte)(space), phase)
	if e.hasLists() {
		s.place(e.Kind.lead(phase), e.appendLists(space[:size:len(space)], phase))
	} else {
		s.free.publish(shortHeader(e.Kind.lead(phase), headerSize+size), headerSize+size)
	}
}

// WriteNumbered is Write for an event that has only these fields, as most have.
//
//go:norace
func (s *Stream) WriteNumbered(phase Phase, kind Kind, site uint32, object, number uint64, peer Ref) {
	if Stopped() || !s.free.fits(headerSize+maxNumbers) {
		s.Write(&Event{Kind: kind, Site: site, Object: object, Number: number, Peer: peer}, phase)
		return
	}
	start := cursor{unsafe.Pointer(&s.free[headerSize])}
	c := start
	if phase != Post {
		c = c.number(2, uint64(site)).number(3, object)
	}
	if phase == Pre {
		c = c.number(7, uint64(Pre))
	} else {
		c = c.number(4, number).number(5, uint64(peer.Tid)).number(6, peer.PC)
	}
	size := headerSize + c.since(start)
	s.free.publish(shortHeader(kind.lead(phase), size), size)
}

// shortHeader is the tag, the one-byte length and the first field of an event.
//
//go:norace
func shortHeader(lead uint32, size int) uint32 { return eventTag | uint32(size-2)<<8 | lead<<16 }

//go:norace
func (s *Stream) writeNearEnd(e *Event, phase Phase) {
	var scratch [maxNumbers]byte
	s.place(e.Kind.lead(phase), e.appendLists(scratch[:e.putNumbers(&scratch, phase)], phase))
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
	owner := appendVarint(scratch[:0], 1<<3, uint64(s.Tid))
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
