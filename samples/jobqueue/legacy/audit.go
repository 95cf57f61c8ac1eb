// Package legacy has a bug that nobody has fixed yet. The baseline lists it.
package legacy

import "time"

// Audit logs the event in the background, and returns the log.
func Audit(event string) <-chan string {
	log := make(chan string, 1)
	go func() { log <- event }()
	time.Sleep(500 * time.Millisecond)
	close(log)
	return log
}
