//go:build amd64 || arm64 || 386

package goid

import "unsafe"

// KeysAreReused is true where the key is the address of the runtime's descriptor.
const KeysAreReused = true

func descriptor() unsafe.Pointer
