package steer

import (
	"strconv"

	"chanclock/tracer/internal/quiet"
)

// name is the hash of a goroutine's path, which is the same from run to run:
// "m/g12.0" is the first goroutine that main started at site 12.
type name int64

// The offset and prime of FNV-1a, which can go on from any prefix.
const (
	emptyPath name = 14695981039346656037 - 1<<64
	hashPrime name = 1099511628211
)

func (n name) then(text string) name {
	for i := range len(text) {
		n = (n ^ name(text[i])) * hashPrime
	}
	return n
}

func (n name) thenSite(prefix string, site uint32) name {
	return n.then(prefix + strconv.Itoa(int(site)))
}

func (n name) numbered(nth uint32) name { return n.thenSite(".", nth) }

type tally struct {
	origin string
	count  int
}

var tallies []tally // Guarded by mu.

// nameByArrival names a goroutine that has no parent to number it. The journal
// gets the name, since the trace cannot tell who arrived first.
//
//go:norace
func (a *Actor) nameByArrival(origin string) {
	mu.Lock()
	defer mu.Unlock()
	i := 0
	for i < len(tallies) && tallies[i].origin != origin {
		i++
	}
	if i == len(tallies) {
		tallies = quiet.Append(tallies, tally{origin: origin})
	}
	path := origin + "." + strconv.Itoa(tallies[i].count)
	tallies[i].count++
	a.name = emptyPath.then(path)
	note("N "+path, int64(a.tid))
}
