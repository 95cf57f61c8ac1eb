// Package goid tells goroutines apart.
package goid

import (
	"bytes"
	"runtime"
	"unsafe"
)

// searchedBytes covers the start of the runtime's goroutine descriptor, which is
// larger than this and has had its id near word 20 in every release.
const searchedBytes = 40 * unsafe.Sizeof(uintptr(0))

// idOffset is the offset of the id in a descriptor, or 0 while that is not known. Every goroutine
// that finds it stores the same word, so it need not be atomic.
var idOffset uintptr

// Quick is Current, but returns zeros if that would have to search for the id.
//
//go:norace
func Quick() (key uintptr, id uint64) {
	if idOffset != 0 {
		g := descriptor()
		key, id = uintptr(g), *(*uint64)(unsafe.Add(g, idOffset))
	}
	return
}

// Current returns the goroutine's id, and a key that no other live goroutine
// has. If KeysAreReused, there are only as many keys as goroutines alive at once.
//
//go:norace
func Current() (key uintptr, id uint64) {
	g := descriptor()
	if offset := idOffset; offset != 0 {
		return uintptr(g), *(*uint64)(unsafe.Add(g, offset))
	}
	id = printedID()
	if !KeysAreReused {
		return uintptr(id), id
	}
	if offset := soleOffset(g, id); offset != 0 {
		idOffset = offset
	}
	return uintptr(g), id
}

// Descriptor returns the address of the runtime's descriptor, or 0 unless KeysAreReused.
//
//go:norace
func Descriptor() uintptr { return uintptr(descriptor()) }

// soleOffset returns the offset of the only word in g that equals id, or 0.
//
//go:nocheckptr
//go:norace
func soleOffset(g unsafe.Pointer, id uint64) (found uintptr) {
	for offset := uintptr(0); offset < searchedBytes; offset += unsafe.Alignof(id) {
		if *(*uint64)(unsafe.Add(g, offset)) == id {
			if found != 0 {
				return 0
			}
			found = offset
		}
	}
	return found
}

//go:norace
func printedID() uint64 {
	var text [40]byte
	return leadingNumber(text[len("goroutine "):runtime.Stack(text[:], false)])
}

// Creator returns the id of the goroutine that started this one, or 0, and
// whether package testing did so. It takes microseconds.
//
//go:norace
func Creator() (id uint64, byTesting bool) {
	text := make([]byte, 2048)
	length := runtime.Stack(text, false)
	for length == len(text) {
		text = make([]byte, 4*len(text))
		length = runtime.Stack(text, false)
	}
	_, line, _ := bytes.Cut(text[:length], []byte("\ncreated by "))
	line, _, _ = bytes.Cut(line, []byte("\n"))
	function, number, _ := bytes.Cut(line, []byte(" in goroutine "))
	return leadingNumber(number), bytes.HasPrefix(function, []byte("testing."))
}

// Bubble returns the runtime's id of the caller's synctest bubble, or 0.
//
//go:norace
func Bubble() uint64 {
	var text [128]byte
	header, _, _ := bytes.Cut(text[:runtime.Stack(text[:], false)], []byte("\n"))
	_, number, _ := bytes.Cut(header, []byte("synctest bubble "))
	return leadingNumber(number)
}

//go:norace
func leadingNumber(text []byte) (number uint64) {
	for _, digit := range text {
		if digit < '0' || digit > '9' {
			break
		}
		number = 10*number + uint64(digit-'0')
	}
	return number
}
