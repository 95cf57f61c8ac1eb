//go:build go1.27

package tracer

import (
	"testing/synctest"
	"time"
)

//go:norace
func (site Synctest) Sleep(duration time.Duration) {
	synctest.Sleep(duration)
	current().bubble().awaitMembers(Site(site))
}
