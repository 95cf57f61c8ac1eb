package idle

import (
	"syscall"
	"unsafe"
)

// hasChildren asks whether a child process exists, without collecting one that has ended.
func hasChildren() bool {
	const anyChild = 0
	var info [128]byte
	_, _, err := syscall.RawSyscall6(syscall.SYS_WAITID, anyChild, 0, uintptr(unsafe.Pointer(&info)),
		syscall.WEXITED|syscall.WNOHANG|syscall.WNOWAIT, 0, 0)
	return err == 0
}
