// Package lib has locks behind fields that other packages cannot name.
package lib

import "sync"

type inner struct{ sync.Mutex }

// Reachable's Mutex is promoted through a private field.
type Reachable struct{ inner }

type lock = sync.RWMutex

// Hidden's lock has no exported name.
type Hidden struct{ lock }

type group = sync.WaitGroup

// Group's WaitGroup has none either.
type Group struct{ group }
