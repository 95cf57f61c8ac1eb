//go:build race

package quiet

import "runtime"

// Begin hides the goroutine's synchronisation from the race detector until End.
func Begin() { runtime.RaceDisable() }

// End undoes Begin.
func End() { runtime.RaceEnable() }
