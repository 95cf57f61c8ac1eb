//go:build chanclock_scheduler && faketime && unix

package clock

import (
	"math"
	"os"
	"syscall"
	"time"
	_ "unsafe" // For go:linkname.
)

// IsVirtual says that the clock moves only when it is set.
const IsVirtual = true

// phase is where in its second each run begins, so that code which rounds the time acts alike in all.
const phase = 123_456_789

//go:linkname faketime runtime.faketime
var faketime int64

// sched is the start of the runtime's scheduler state.
//
//go:linkname sched runtime.sched
var sched struct {
	_        uint64
	lastPoll int64
}

var (
	knowsLastPoll bool
	// standardFiles keeps the collector from closing descriptors 1 and 2.
	standardFiles []os.File
)

func init() {
	knowsLastPoll = sched.lastPoll == faketime
	// The clock would start in 2009, when no certificate is valid yet.
	Set(Real()/int64(time.Second)*int64(time.Second) + phase)
	removeHeaders(os.Stdout)
	removeHeaders(os.Stderr)
}

// removeHeaders moves a file to another descriptor. Under faketime, Go puts 16 bytes before each
// write to descriptors 1 and 2.
func removeHeaders(file *os.File) {
	if other, err := syscall.Dup(int(file.Fd())); err == nil {
		syscall.CloseOnExec(other)
		standardFiles = append(standardFiles, *file)
		*file = *os.NewFile(uintptr(other), file.Name())
	}
}

// Set moves the clock forward. It also keeps the runtime's monitor thread from polling the network,
// since an event that the monitor has taken is invisible to the scheduler until it is delivered.
//
//go:norace
func Set(now int64) {
	if knowsLastPoll {
		sched.lastPoll = math.MaxInt64 / 2
	}
	faketime = max(faketime, now)
}

// Real is the real time, in nanoseconds.
func Real() int64 {
	var now syscall.Timeval
	syscall.Gettimeofday(&now)
	return now.Nano()
}

// Nap sleeps in real time.
func Nap(length time.Duration) {
	timeout := syscall.NsecToTimeval(int64(length))
	syscall.Select(0, nil, nil, nil, &timeout)
}
