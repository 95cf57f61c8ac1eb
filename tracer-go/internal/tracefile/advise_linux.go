package tracefile

import "syscall"

// advise faults in a fresh mapping at once, and takes an old one out of the
// process's resident memory. The old one stays valid. Both are only hints.
func advise(fresh, old []byte) {
	const populateWrite = 23
	syscall.Madvise(fresh, populateWrite)
	if old != nil {
		syscall.Madvise(old, syscall.MADV_DONTNEED)
	}
}
