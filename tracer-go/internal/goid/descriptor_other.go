//go:build !amd64 && !arm64 && !386

package goid

import "unsafe"

// KeysAreReused is false where the key is the id, parsed from a stack trace.
const KeysAreReused = false

func descriptor() unsafe.Pointer { return nil }
