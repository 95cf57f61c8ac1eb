package tracer

import (
	"testing"

	"chanclock/tracer/internal/tracefile"
)

// causes lists the operations that directly precede o, by the rules of trace.proto.
func (tr *trace) causes(t *testing.T, o *op) (found []*op) {
	add := func(r ref) {
		if r.PC >= uint64(len(tr.ops[r.Tid])) {
			t.Fatalf("%+v names %v, which is not in the trace", o, r)
		}
		found = append(found, tr.ops[r.Tid][r.PC])
	}
	if o.at.PC > 0 {
		add(ref{Tid: o.at.Tid, PC: o.at.PC - 1})
	}
	if o.Peer.Tid != 0 {
		add(o.Peer)
	}
	for i := 0; i < len(o.After); i += 2 {
		add(ref{Tid: uint32(o.After[i]), PC: o.After[i+1]})
	}
	source, numbered := map[tracefile.Kind]tracefile.Kind{
		tracefile.Acquire:       tracefile.Release,
		tracefile.WaitGroupWait: tracefile.WaitGroupAdd,
		tracefile.Lock:          tracefile.Unlock,
		tracefile.ReadLock:      tracefile.Unlock,
	}[o.Kind]
	if numbered {
		found = append(found, tr.where(func(p *op) bool {
			return p.Kind == source && p.Object == o.Object && p.Number <= o.Number
		})...)
	}
	return found
}

// past is o and all operations that happen before it.
func (tr *trace) past(t *testing.T, o *op) map[*op]bool {
	seen := map[*op]bool{}
	var visit func(*op)
	visit = func(o *op) {
		if !seen[o] {
			seen[o] = true
			if o.causes == nil {
				o.causes = tr.causes(t, o)
			}
			for _, cause := range o.causes {
				visit(cause)
			}
		}
	}
	visit(o)
	return seen
}

// precedes reports whether the mark at one site happens before that at another.
func (tr *trace) precedes(t *testing.T, earlier, later Site) bool {
	t.Helper()
	return tr.past(t, tr.one(t, tracefile.Make, later))[tr.one(t, tracefile.Make, earlier)]
}

// Sites for marks.
const (
	before Site = 100 + iota
	after
	beside
	last
)

// handOver runs give on another goroutine and then take on this one. Only what
// they record can order the marks before and after.
func handOver(give, take func()) {
	spawn(func() {
		mark(before)
		give()
	})()
	take()
	mark(after)
}
