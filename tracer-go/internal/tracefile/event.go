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

// lead is the phase's first field, which takes two bytes, first byte lowest.
//
//go:norace
func (e *Event) lead(phase Phase) uint32 {
	if phase == Post {
		return 7<<3 | uint32(Post)<<8
	}
	return 1<<3 | uint32(e.Kind)<<8
}

// appendTo appends the phase's other fields.
//
//go:norace
func (e *Event) appendTo(b []byte, phase Phase) []byte {
	if phase != Post {
		b = appendNumber(b, 2, uint64(e.Site))
		b = appendNumber(b, 3, e.Object)
		b = appendNumber(b, 12, e.Other)
		if len(e.Cases) > 0 {
			b = appendPacked(b, 10, e.Cases)
		}
	}
	b = appendNumber(b, 9, uint64(e.Value<<1^e.Value>>63))
	if phase == Pre {
		return appendNumber(b, 7, uint64(Pre))
	}
	b = appendNumber(b, 4, e.Number)
	b = appendNumber(b, 5, uint64(e.Peer.Tid))
	b = appendNumber(b, 6, e.Peer.PC)
	b = appendNumber(b, 8, uint64(e.Outcome))
	b = appendNumber(b, 11, uint64(e.Chosen))
	if len(e.After) > 0 {
		b = appendPacked(b, 13, e.After)
	}
	if e.Text != "" {
		b = appendText(b, 14, e.Text)
	}
	return b
}
