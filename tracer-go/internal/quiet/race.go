//go:build race

package quiet

import "runtime"

// Detecting says that the race detector is on.
const Detecting = true

// Begin hides the goroutine's synchronisation from the race detector until End.
//
//go:norace
func Begin() { runtime.RaceDisable() }

// End undoes Begin.
//
//go:norace
func End() { runtime.RaceEnable() }
