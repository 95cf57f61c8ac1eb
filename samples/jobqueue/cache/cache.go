// Package cache leaks a goroutine on purpose, and says so in a comment.
package cache

// Squares returns a function that remembers the squares it has computed.
func Squares() func(int) int {
	questions, answers := make(chan int), make(chan int)
	//chanclock:ignore leak the cache lives as long as the process
	go func() {
		known := map[int]int{}
		for n := range questions {
			if _, ok := known[n]; !ok {
				known[n] = n * n
			}
			answers <- known[n]
		}
	}()
	return func(n int) int {
		questions <- n
		return <-answers
	}
}
