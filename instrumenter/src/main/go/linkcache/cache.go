package main

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"hash/crc32"
	"hash/fnv"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

const (
	maxBytes = 512 << 20
	keptFor  = 24 * time.Hour
)

// cache is a folder of binaries, each followed by its checksum. Any number of processes may use it.
type cache struct {
	folder   string
	maxBytes int64
}

func (c cache) path(buildID string) string {
	name := fnv.New128a()
	name.Write([]byte(buildID))
	return filepath.Join(c.folder, hex.EncodeToString(name.Sum(nil)))
}

// restore writes the binary with this build id to output.
func (c cache) restore(buildID, output string) error {
	entry, err := os.ReadFile(c.path(buildID))
	if err != nil {
		return err
	}
	size := len(entry) - crc32.Size
	if size <= 0 || crc32.ChecksumIEEE(entry[:size]) != binary.BigEndian.Uint32(entry[size:]) {
		return errors.New("the entry is damaged")
	}
	os.Chtimes(c.path(buildID), time.Time{}, time.Now())
	return os.WriteFile(output, entry[:size], 0o777)
}

// store ignores errors, since the cache is only an aid. It needs no lock or rename, because a
// reader notices an unfinished entry by its checksum.
func (c cache) store(buildID, output string) {
	linked, err := os.ReadFile(output)
	if err == nil && os.MkdirAll(c.folder, 0o700) == nil {
		os.WriteFile(c.path(buildID), binary.BigEndian.AppendUint32(linked, crc32.ChecksumIEEE(linked)), 0o600)
		c.trim()
	}
}

// trim deletes the entries that have long been unused, and the least recently used ones that do not fit.
func (c cache) trim() {
	entries, _ := os.ReadDir(c.folder)
	var files []fs.FileInfo
	for _, entry := range entries {
		if file, err := entry.Info(); err == nil {
			files = append(files, file)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var total int64
	for _, file := range files {
		if total += file.Size(); total > c.maxBytes || time.Since(file.ModTime()) > keptFor {
			os.Remove(filepath.Join(c.folder, file.Name()))
		}
	}
}
