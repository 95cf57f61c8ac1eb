//go:build !race

package quiet

// Detecting says that the race detector is on.
const Detecting = false

// Begin does nothing without the race detector.
func Begin() {}

// End does nothing without the race detector.
func End() {}
