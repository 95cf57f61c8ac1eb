//go:build race

package quiet

import "runtime"

// Begin hides the goroutine's synchronisation from the race detector until End.
//
//go:norace
func Begin() { runtime.RaceDisable() }

// End undoes Begin.
//
//go:norace
func End() { runtime.RaceEnable() }
