package cache

import (
	"testing"
	"time"
)

func TestSquares(t *testing.T) {
	if got := Squares()(3); got != 9 {
		t.Errorf("got %d, want 9", got)
	}
	time.Sleep(500 * time.Millisecond) // The cache is waiting for the next question by now.
}
