package steer

// Mode is how an operation uses an object. The analyzer's Access has the same modes and conflicts.
type Mode uint8

const (
	Write Mode = iota
	Read
	// A send or a Lock takes its place in a queue, and so does a receive or an Unlock in another. The
	// two queues are matched in order, whichever operation came first.
	Put
	Take
	// A WaitGroup's Done and Wait give the same state in either order.
	Done
	Wait
)

// Objects that stand for many, whose relations the scheduler does not follow.
const (
	// Contexts stands for every context, since a cancel reaches those below its own.
	Contexts uintptr = iota + 1
	// Outside stands for whatever a call of the standard library reaches.
	Outside
)

// Access is an operation's use of one object.
type Access struct {
	Mode     Mode
	Object   uintptr
	Capacity int // For Put and Take: by how many the puts may lead.
}

//go:norace
func (a Access) conflictsWith(b Access) bool {
	switch {
	case a.Object != b.Object:
		return false
	case a.Mode == Write || b.Mode == Write:
		return true
	case a.Mode == Put || a.Mode == Take:
		return b.Mode == a.Mode || b.Mode == Read
	}
	return b.Mode == Put || b.Mode == Take
}

//go:norace
func conflict(first, second []Access) bool {
	for _, a := range first {
		for _, b := range second {
			if a.conflictsWith(b) {
				return true
			}
		}
	}
	return false
}
