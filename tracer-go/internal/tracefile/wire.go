package tracefile

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unsafe"
)

const (
	delimited  = 2 // The wire type of strings and messages.
	eventTag   = 2<<3 | delimited
	blockTag   = 6<<3 | delimited
	paddingTag = 15<<3 | delimited

	// A wide header is a tag and a length of always three bytes.
	headerSize = 4
	maxRegion  = 1 << 21
)

//go:norace
func appendNumber(b []byte, field byte, value uint64) []byte {
	if value == 0 {
		return b
	}
	return binary.AppendUvarint(append(b, field<<3), value)
}

//go:norace
func appendPacked(b []byte, field byte, values []uint64) []byte {
	size := 0
	for _, value := range values {
		size += (bits.Len64(value|1) + 6) / 7
	}
	b = binary.AppendUvarint(append(b, field<<3|delimited), uint64(size))
	for _, value := range values {
		b = binary.AppendUvarint(b, value)
	}
	return b
}

//go:norace
func appendBytes(b []byte, field byte, value string) []byte {
	return append(binary.AppendUvarint(append(b, field<<3|delimited), uint64(len(value))), value...)
}

// appendText appends a string field, which protobuf requires to be UTF-8.
//
//go:norace
func appendText(b []byte, field byte, text string) []byte {
	return appendBytes(b, field, strings.ToValidUTF8(text, "\uFFFD"))
}

// header is the wide header of a field that takes size bytes in all.
//
//go:norace
func header(tag byte, size int) [headerSize]byte {
	length := size - headerSize
	return [...]byte{tag, byte(length) | 0x80, byte(length>>7) | 0x80, byte(length >> 14)}
}

// region is mapped memory that holds one padding field. Fields are cut from its
// front: what is written inside the padding means nothing until one store
// replaces the padding's header, so the file is valid at every instruction.
type region []byte

//go:norace
func (r region) fits(size int) bool { return size+headerSize <= len(r) }

// store replaces the first four bytes in one instruction.
//
//go:nocheckptr
//go:norace
func (r region) store(head [headerSize]byte) {
	*(*uint32)(unsafe.Pointer(&r[0])) = binary.NativeEndian.Uint32(head[:])
}

// pad makes all of r one padding field.
//
//go:norace
func (r region) pad() { r.store(header(paddingTag, len(r))) }

// publish turns the first size bytes, complete but for their head, into a field.
//
//go:norace
func (r *region) publish(head [headerSize]byte, size int) {
	rest := (*r)[size:]
	rest.pad()
	r.store(head)
	*r = rest
}
