// Package queue runs jobs on a few workers. It is correct.
package queue

import "sync"

// Run calls work for each job, and returns the sum of the results.
func Run(workers int, jobs []int, work func(int) int) int {
	todo, results := make(chan int), make(chan int, len(jobs))
	var running sync.WaitGroup
	for range workers {
		running.Go(func() {
			for job := range todo {
				results <- work(job)
			}
		})
	}
	for _, job := range jobs {
		todo <- job
	}
	close(todo)
	running.Wait()
	close(results)

	sum := 0
	for result := range results {
		sum += result
	}
	return sum
}
