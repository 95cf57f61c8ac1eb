//go:build !chanclock_scheduler

package idle

import "math"

// Available says that the binary was built with the scheduler. Without it, nothing here is called.
const Available = false

// NextTimer is when the runtime's next timer is due.
func NextTimer() int64 { return math.MaxInt64 }

func hasNetworkWaiters() bool                      { return false }
func hasWork() bool                                { return false }
func isCollecting() bool                           { return false }
func processors() int32                            { return 1 }
func countGoroutines() (inSyscalls, runnables int) { return 0, 0 }
