//go:build !(chanclock_scheduler && faketime && unix)

package clock

import "time"

// IsVirtual says that the clock moves only when it is set.
const IsVirtual = false

// Set does nothing, since the real clock moves by itself.
func Set(int64) {}

// Real is the real time, in nanoseconds.
func Real() int64 { return Now() }

// Nap sleeps in real time.
func Nap(length time.Duration) { time.Sleep(length) }
