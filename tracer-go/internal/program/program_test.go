package program

import (
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func nested(field byte, content string) string {
	return string(binary.AppendUvarint([]byte{field<<3 | 2}, uint64(len(content)))) + content
}

func TestEditedFile(t *testing.T) {
	const text = "package a"
	stamped := time.UnixMilli(1_700_000_000_000)
	stamp := binary.AppendUvarint([]byte{1 << 3, byte(len(text)), 2 << 3}, uint64(stamped.UnixMilli()))
	stamp = binary.LittleEndian.AppendUint32(append(stamp, 3<<3|5), crc32.ChecksumIEEE([]byte(text)))
	files := nested(2, nested(1, "unstamped.go")) + nested(2, nested(1, "a.go")+nested(5, string(stamp)))

	for name, c := range map[string]struct {
		content string
		age     time.Duration
		root    string
		edited  bool
	}{
		"untouched":    {content: text},
		"only touched": {content: text, age: time.Second},
		"same size":    {content: "package b", age: time.Second, edited: true},
		"other size":   {content: "package ab", edited: true},
		"root is gone": {content: "package ab", root: "gone"},
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, "a.go")
		if err := os.WriteFile(path, []byte(c.content), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path, stamped, stamped.Add(c.age)); err != nil {
			t.Fatal(err)
		}
		if got := EditedFile(nested(1, filepath.Join(folder, c.root)) + files); (got == path) != c.edited {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestLaunched(t *testing.T) {
	if root := nested(1, "/root"); Launched(root) || !Launched(root+"\x20\x01") {
		t.Error("Launched does not follow field 4")
	}
}
