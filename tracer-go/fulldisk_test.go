//go:build linux || darwin

package tracer

import (
	"syscall"
	"testing"

	"chanclock/tracer/internal/tracefile"
)

// A limit on file size fails a write halfway, as a full disk does.
func TestFailedWriteLeavesAWholeTrace(t *testing.T) {
	r := inChild(t, func() {
		const limit = 100_001
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: limit, Max: limit}); err != nil {
			t.Fatal(err)
		}
		mark(before)
		lockOften(20_000)
	}).mustPass()
	r.mustSay("cannot write the trace "+r.path+": file too large", 1)
	tr := readTrace(t, r.path)
	equal(t, "stop", tr.stop, 2)
	tr.one(t, tracefile.Make, before)
}
