// Package suites depends on libraries whose own tests `make conformance` runs
// under chanclock. To run one: chanclock test github.com/robfig/cron/v3
package suites

import (
	_ "github.com/klauspost/pgzip"
	_ "github.com/robfig/cron/v3"
	_ "github.com/sourcegraph/conc"
	_ "github.com/sourcegraph/conc/iter"
	_ "github.com/sourcegraph/conc/pool"
	_ "github.com/sourcegraph/conc/stream"
	_ "golang.org/x/sync/errgroup"
	_ "golang.org/x/sync/semaphore"
	_ "golang.org/x/sync/singleflight"
	_ "golang.org/x/sync/syncmap"
)
