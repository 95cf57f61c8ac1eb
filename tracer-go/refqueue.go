package tracer

// refQueue is a ring that grows with what a channel really holds, not with its capacity.
type refQueue struct {
	ring         []ref // Its length is a power of two.
	head, length int
}

//go:norace
func (q *refQueue) push(r ref) {
	if q.length == len(q.ring) {
		grown := make([]ref, max(1, 2*q.length))
		for i := range q.length {
			grown[i] = q.ring[(q.head+i)&(q.length-1)]
		}
		q.ring, q.head = grown, 0
	}
	q.ring[(q.head+q.length)&(len(q.ring)-1)] = r
	q.length++
}

//go:norace
func (q *refQueue) pop() ref {
	r := q.ring[q.head]
	q.head = (q.head + 1) & (len(q.ring) - 1)
	q.length--
	return r
}
