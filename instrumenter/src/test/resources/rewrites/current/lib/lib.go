// Package lib has locks behind fields that other packages cannot name.
package lib

import (
	"context"
	"sync"
)

type inner struct{ sync.Mutex }

// Reachable's Mutex is promoted through a private field.
type Reachable struct{ inner }

type lock = sync.RWMutex

// Hidden's lock has no exported name.
type Hidden struct{ lock }

type group = sync.WaitGroup

// Group's WaitGroup has none either.
type Group struct{ group }

type once = sync.Once

// Lazy's Once has no exported name, and no proxy takes Do through an interface.
type Lazy struct{ once }

// Session is a context by embedding, as seen from export data.
type Session interface {
	context.Context
	User() string
}
