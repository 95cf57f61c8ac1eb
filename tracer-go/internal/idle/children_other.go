//go:build !linux

package idle

// hasChildren cannot ask here. A goroutine that waits for a child is still seen in its system call.
func hasChildren() bool { return false }
