package waitqueue

import (
	"testing"
	"testing/synctest"
	"unsafe"

	"chanclock/tracer/internal/goid"
)

// A failure here means that the runtime's layout has changed: tracing is slower, but right.
func TestServedNamesTheSenderOfEachValue(t *testing.T) {
	if !goid.KeysAreReused {
		t.Skip("descriptors are not known on this architecture")
	}
	synctest.Test(t, func(t *testing.T) {
		c := make(chan uintptr)
		erased := *(*chan struct{})(unsafe.Pointer(&c))
		for range 5 {
			go func() {
				descriptor, _ := goid.Current()
				c <- descriptor
			}()
		}
		synctest.Wait()
		if Peek(erased, false) != (Front{}) {
			t.Error("there are no receivers")
		}
		for waiting := 5; waiting > 0; waiting-- {
			front := Peek(erased, true)
			if front.Served(erased, true) != 0 {
				t.Error("nobody was served yet")
			}
			want := <-c
			if waiting == 1 {
				want = 0
			}
			if got := front.Served(erased, true); got != want {
				t.Errorf("with %d waiting: got %#x, want %#x", waiting, got, want)
			}
		}
	})
}

func TestBufferedIsTheLength(t *testing.T) {
	c := make(chan struct{}, 3)
	for range cap(c) {
		if c <- struct{}{}; Buffered(c) != len(c) {
			t.Errorf("got %d, want %d", Buffered(c), len(c))
		}
	}
}
