package steer

import "chanclock/tracer/internal/clock"

type progress uint8

const (
	notBegun progress = iota
	begun
	blocked
	finished
)

// operation is one that a chain names.
type operation struct {
	goroutine  name
	places     []place
	selectCase int
	caseChain  *chain // The chain that wants selectCase.
	mayBlock   bool

	progress progress // Guarded by mu.
}

// place is an operation's first place in a chain: it begins only when that is next.
type place struct {
	chain *chain
	step  int
}

type step struct {
	*operation
	needs progress
}

// chain is a list of steps that are to happen in order. What it does not list runs free.
type chain struct {
	index int
	steps []step

	next      int // Guarded by mu, as are the rest.
	abandoned bool
	movedAt   int64
}

func (c *chain) add(key operationKey, selectCase int, blocks bool) {
	op := plan.operations[key]
	if op == nil {
		op = &operation{goroutine: key.goroutine, selectCase: AnyCase}
		plan.operations[key] = op
	}
	if op.caseChain == nil && selectCase != AnyCase {
		op.selectCase, op.caseChain, op.mayBlock = selectCase, c, blocks
	}
	if len(op.places) == 0 || op.places[len(op.places)-1].chain != c {
		op.places = append(op.places, place{c, len(c.steps)})
	}
	needs := finished
	if blocks {
		needs = blocked
	}
	c.steps = append(c.steps, step{op, needs})
}

//go:norace
func (c *chain) isOver() bool { return c.abandoned || c.next == len(c.steps) }

//go:norace
func (c *chain) abandon() {
	if !c.isOver() {
		c.abandoned = true
		note("X", int64(c.index), int64(c.next))
	}
}

// reach is called with mu held.
//
//go:norace
func (op *operation) reach(p progress) {
	op.progress = p
	for _, at := range op.places {
		c := at.chain
		for !c.isOver() && c.steps[c.next].progress >= c.steps[c.next].needs {
			c.next++
			c.movedAt = clock.Now()
			if c.next == len(c.steps) {
				note("D", int64(c.index))
			}
		}
	}
}

// awaitedChain returns a chain in which steps before the goroutine's own have yet to happen, or nil.
//
//go:norace
func (a *Actor) awaitedChain() *chain {
	if a.planned == nil || a.wait.after {
		return nil
	}
	for _, at := range a.planned.places {
		if c := at.chain; !c.abandoned && c.next < at.step {
			return c
		}
	}
	return nil
}

// abandonChainsOf is called, with mu held, for a goroutine that has ended.
//
//go:norace
func abandonChainsOf(goroutine name) {
	for _, c := range plan.chains {
		for _, s := range c.steps[c.next:] {
			if s.goroutine == goroutine && s.progress == notBegun {
				c.abandon()
			}
		}
	}
}

//go:norace
func chainsAreOver() bool {
	for _, c := range plan.chains {
		if !c.isOver() {
			return false
		}
	}
	return true
}
