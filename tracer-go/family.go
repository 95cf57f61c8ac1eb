package tracer

import "chanclock/tracer/internal/quiet"

// family links a goroutine to those that package testing runs for it: tests,
// subtests, benchmarks and fuzz inputs. A parent never runs beside such a child.
// It waits in Run, or has ended its body before a parallel child goes on. So each
// child leaves word of its last operation, and the parent's next operation follows
// that, wherever in package testing the waiting happened.
type family struct {
	// Only the goroutine itself writes these.
	parent *goroutine
	report *report
	test   *test
	bubble *bubble
	seen   ref // The bubble's last moment that it follows.

	reports []*report // From its children. familyLock guards them.
}

// report is a child's last operation, before or after it became parallel.
type report struct {
	child    *goroutine
	last     ref
	parallel bool
	filed    bool
}

var familyLock quiet.Mutex

// relatives needs familyLock.
//
//go:norace
func (g *goroutine) relatives() *family {
	if g.family == nil {
		g.family = new(family)
	}
	return g.family
}

// descendFrom makes g a child of parent, and appends what its START follows. It
// takes over the earlier children's reports, since its own will imply them.
//
//go:norace
func (g *goroutine) descendFrom(parent *goroutine, after []uint64) []uint64 {
	familyLock.Lock()
	defer familyLock.Unlock()
	f := g.relatives()
	f.parent, f.report = parent, &report{child: g}
	return parent.relatives().takeReports(appendRef(after, parent.finished()))
}

// resumeBeside returns what g follows when it goes on as a parallel child of parent.
//
//go:norace
func (g *goroutine) resumeBeside(parent *goroutine) []uint64 {
	familyLock.Lock()
	defer familyLock.Unlock()
	f := g.relatives()
	f.parent, f.report = parent, &report{child: g, parallel: true}
	after := appendRef(nil, parent.finished())
	for _, r := range parent.relatives().reports {
		if r.parallel {
			break // Those come last.
		}
		after = appendRef(after, r.last)
	}
	return after
}

// takeReports needs familyLock.
//
//go:norace
func (f *family) takeReports(after []uint64) []uint64 {
	reports := f.reports
	f.reports = nil
	for _, r := range reports {
		r.filed = false
		after = appendRef(after, r.last)
		// A child that untraced code runs has no TEST_END at which to collect its own.
		if r.child.family.test == nil {
			after = r.child.family.takeReports(after)
		}
	}
	return after
}

//go:norace
func (g *goroutine) reportToParent() {
	r := g.family.report
	if r == nil {
		return
	}
	if r.last = g.finished(); !r.filed {
		familyLock.Lock()
		parent := g.family.parent.relatives()
		parent.reports, r.filed = quiet.Append(parent.reports, r), true
		familyLock.Unlock()
	}
}

// catchUp records what package testing has ordered before g's next operation.
//
//go:norace
func (g *goroutine) catchUp() {
	f := g.family
	if len(f.reports) > 0 {
		familyLock.Lock()
		after := f.takeReports(nil)
		familyLock.Unlock()
		g.follow(after)
	}
	if f.bubble != nil {
		f.bubble.followClock(g)
	}
}
