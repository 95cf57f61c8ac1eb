package tracer

import (
	"unsafe"

	"chanclock/tracer/internal/embedded"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// Before an operation begins, it tells the scheduler which objects it uses and how. The scheduler
// then knows which orders can differ.

var readsContexts = steer.Access{Mode: steer.Read, Object: steer.Contexts}

// declare must stay small enough to be inlined.
//
//go:norace
func declare(mode steer.Mode, object unsafe.Pointer) {
	if steer.Scheduled {
		declareObject(mode, uintptr(object))
	}
}

//go:noinline
//go:norace
func declareObject(mode steer.Mode, object uintptr) {
	declareAccess(steer.Access{Mode: mode, Object: object})
}

//go:norace
func declareAccess(access steer.Access) {
	if steer.Scheduled && access.Object != 0 && !tracefile.Stopped() {
		current().steered.Declare(access)
	}
}

// yieldBefore is a scheduling point that records nothing.
//
//go:norace
func yieldBefore(kind tracefile.Kind, site Site, access steer.Access) {
	if !steer.Scheduled {
		return
	}
	declareAccess(access)
	if g := begin(kind, site); g != nil {
		g.end()
	}
}

//go:norace
func declareTransfer(real anyChannel, send bool) {
	if send {
		declareChannel(real, steer.Put)
	} else {
		declareChannel(real, steer.Take)
	}
}

//go:norace
func declareArms(arms []*arm) {
	for _, a := range arms {
		declareChannel(a.channel, steer.Write)
	}
}

// declareChannel takes a channel that traced code did not make for the Done channel of a context.
//
//go:norace
func declareChannel(real anyChannel, mode steer.Mode) {
	c := channelOf(real)
	if c != nil && !c.made && c.timer == nil {
		declareAccess(readsContexts)
	}
	if c != nil && c.context == nil {
		declareAccess(steer.Access{Mode: mode, Object: uintptr(addressOf(real)), Capacity: cap(real)})
	}
}

// declare treats a Mutex as a channel with room for one value, as long as its holder unlocks it.
//
//go:norace
func (r lockRef) declare(writing tracefile.Kind) {
	access := steer.Access{Mode: steer.Write, Object: uintptr(r.address()), Capacity: 1}
	if r.read {
		access.Mode = steer.Read
	} else if r.rw == nil && writing == tracefile.Lock {
		access.Mode = steer.Put
	} else if l := r.shadow(); r.mutex != nil && l.held && l.holder == current().stream.Tid {
		access.Mode = steer.Take
	}
	declareAccess(access)
}

// declare includes the Cond's lock, which a Wait releases and a signal makes the waiter take.
//
//go:norace
func (p CondProxy) declare() {
	if steer.Scheduled && p.real != nil {
		declare(steer.Write, unsafe.Pointer(p.real))
		if r, ok := resolveLock(p.real.L, embedded.Lock); ok {
			declare(steer.Write, r.address())
		}
	}
}
