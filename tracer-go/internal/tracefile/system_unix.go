//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package tracefile

import (
	"os"
	"syscall"
	"unsafe"
)

// mmap is syscall.Mmap without its lock, which would order goroutines for the
// race detector. Go promises to keep it for linkname users (go.dev/issue/67401).
//
//go:linkname mmap syscall.mmap
func mmap(address, length uintptr, protection, flags, fd int, offset int64) (uintptr, error)

func mapFile(handle *os.File, offset int64, size int) ([]byte, error) {
	const protection = syscall.PROT_READ | syscall.PROT_WRITE
	address, err := mmap(0, uintptr(size), protection, syscall.MAP_SHARED, int(handle.Fd()), offset)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size), nil
}

// openLocked opens or creates path, and holds it until the process ends.
func openLocked(path string) (*os.File, error) {
	handle, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err == nil && syscall.Flock(int(handle.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == syscall.EWOULDBLOCK {
		handle.Close()
		return nil, errInUse
	}
	return handle, err
}
