// Package corpus makes the samples' input.
package corpus

import (
	"math/rand/v2"
	"strings"
)

// Text returns the same compressible prose of the given size on every run.
func Text(size int) []byte {
	words := strings.Fields("send receive close select default lock unlock wait signal clock")
	random := rand.NewPCG(1, 2)
	text := make([]byte, 0, size+16)
	for len(text) < size {
		text = append(text, words[random.Uint64()%uint64(len(words))]...)
		text = append(text, ' ')
	}
	return text[:size]
}
