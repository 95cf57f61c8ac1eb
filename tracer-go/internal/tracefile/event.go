package tracefile

// Kind, Phase, Outcome and Event mirror trace.proto, which documents them.
type (
	Kind    uint8
	Phase   uint8
	Outcome uint8
)

const (
	Start Kind = iota + 1
	End
	Go
	Main
	Exit
	Make
	Send
	Receive
	Select
	Close
	Share
	Lock
	Unlock
	ReadLock
	ReadUnlock
	WaitGroupAdd
	WaitGroupWait
	Once
	OnceDone
	CondWait
	CondSignal
	Release
	Acquire
	TimerSet
	TimerStop
	Context
	Cancel
	ContextCallback
	TestBegin
	TestEnd
	LibraryCall
)

const (
	Whole Phase = iota
	Pre
	Post
)

const (
	Done Outcome = iota
	Closed
	Default
	Failed
	Panicked
)

// Ref names an operation. The zero Ref names none.
type Ref struct {
	Tid uint32
	PC  uint64
}

type Event struct {
	Kind    Kind
	Outcome Outcome
	Site    uint32
	Chosen  uint32
	Object  uint64
	Other   uint64
	Number  uint64
	Value   int64
	Peer    Ref
	Cases   []uint64
	After   []uint64
	Text    string
}

// lead returns the first field of an event in this phase, as two bytes in little-endian order.
//
//go:norace
func (k Kind) lead(phase Phase) uint32 {
	if phase == Post {
		return 7<<3 | uint32(Post)<<8
	}
	return 1<<3 | uint32(k)<<8
}

// maxNumbers is more than the bytes that putNumbers can write.
const maxNumbers = 86

// putNumbers writes the phase's numeric fields, except the one that lead returns.
//
//go:norace
func (e *Event) putNumbers(c cursor, phase Phase, stack uint32) cursor {
	if phase != Post {
		c = c.number(2, uint64(e.Site)).number(15, uint64(stack)).number(3, e.Object).number(12, e.Other)
	}
	c = c.number(9, uint64(e.Value<<1^e.Value>>63))
	if phase == Pre {
		return c.number(7, uint64(Pre))
	}
	c = c.number(4, e.Number).number(5, uint64(e.Peer.Tid)).number(6, e.Peer.PC)
	return c.number(8, uint64(e.Outcome)).number(11, uint64(e.Chosen))
}

// appendLists appends the phase's fields that have no bound on their size.
//
//go:norace
func (e *Event) appendLists(b []byte, phase Phase) []byte {
	if phase != Post && len(e.Cases) > 0 {
		b = appendPacked(b, 10, e.Cases)
	}
	if phase != Pre && len(e.After) > 0 {
		b = appendPacked(b, 13, e.After)
	}
	if phase != Pre && e.Text != "" {
		b = appendText(b, 14, e.Text)
	}
	return b
}
