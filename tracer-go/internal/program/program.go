// Package program reads what the tracer needs of the table that the instrumenter links in.
package program

import (
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
)

// Field numbers in trace.proto.
const (
	programRoot       = 1
	programFiles      = 2
	programLaunched   = 4
	programStandalone = 5

	filePath    = 1
	filePackage = 2
	fileStamp   = 5

	stampSize     = 1
	stampModified = 2
	stampCRC      = 3
)

// EditedFile returns a file of the encoded Program that no longer matches its
// stamp, or "": the overlay has silently built that file's old text. If the root
// is gone, the binary has moved and nothing can be said.
func EditedFile(program string) string {
	message := parse([]byte(program))
	root := string(message.last(programRoot).bytes)
	if _, err := os.Stat(root); err != nil {
		return ""
	}
	for _, f := range message {
		if f.number != programFiles {
			continue
		}
		source := parse(f.bytes)
		path, stamp := filepath.FromSlash(string(source.last(filePath).bytes)), source.last(fileStamp)
		if !filepath.IsAbs(path) {
			path = filepath.Join(root, path)
		}
		if stamp.number != 0 && !matches(path, parse(stamp.bytes)) {
			return path
		}
	}
	return ""
}

// Packages lists the import paths of the encoded Program's files.
func Packages(program string) (paths []string) {
	for _, f := range parse([]byte(program)) {
		if f.number == programFiles {
			paths = append(paths, string(parse(f.bytes).last(filePackage).bytes))
		}
	}
	return slices.Compact(paths)
}

// Launched reports whether the encoded Program was built by our own launcher.
func Launched(program string) bool { return parse([]byte(program)).last(programLaunched).value != 0 }

// Standalone reports whether the encoded Program was built by chanclock build.
func Standalone(program string) bool {
	return parse([]byte(program)).last(programStandalone).value != 0
}

func matches(path string, stamp message) bool {
	info, err := os.Stat(path)
	if err != nil || info.Size() != int64(stamp.last(stampSize).value) {
		return false
	}
	if info.ModTime().UnixMilli() == int64(stamp.last(stampModified).value) {
		return true
	}
	content, err := os.ReadFile(path)
	return err == nil && crc32.ChecksumIEEE(content) == uint32(stamp.last(stampCRC).value)
}

type field struct {
	number uint64
	value  uint64
	bytes  []byte
}

type message []field

func (m message) last(number uint64) (found field) {
	for _, f := range m {
		if f.number == number {
			found = f
		}
	}
	return found
}

// parse splits a protobuf message into fields, as far as it is well formed.
func parse(b []byte) (m message) {
	const varint, delimited, fixed32 = 0, 2, 5
	for {
		tag, size := binary.Uvarint(b)
		if size <= 0 {
			return m
		}
		b = b[size:]
		f := field{number: tag >> 3}
		f.value, size = binary.Uvarint(b)
		switch wireType := tag & 7; {
		case wireType == fixed32 && len(b) >= 4:
			f.value, size = uint64(binary.LittleEndian.Uint32(b)), 4
		case wireType == delimited && size > 0 && f.value <= uint64(len(b)-size):
			f.bytes = b[size : size+int(f.value)]
			size += len(f.bytes)
		case wireType != varint || size <= 0:
			return m
		}
		m, b = append(m, f), b[size:]
	}
}
