package queue

import "testing"

func TestRun(t *testing.T) {
	if got := Run(2, []int{1, 2, 3}, func(n int) int { return n * n }); got != 14 {
		t.Errorf("got %d, want 14", got)
	}
}
