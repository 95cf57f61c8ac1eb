//go:build !race

package quiet

// Begin does nothing without the race detector.
func Begin() {}

// End does nothing without the race detector.
func End() {}
