package main

import (
	"fmt"
	"strings"
	"testing"
)

// rewrite replaces one part of the original, and marks the pieces around it.
func rewrite(original, part, replacement string) []byte {
	head := len("package p")
	start := strings.Index(original, part)
	end := start + len(part)
	return fmt.Appendf(nil, "%s; import T/*chanclock-origin %d %d*/%s%s/*chanclock-origin %d %d*/%s",
		original[:head], head, start, original[head:start], replacement, end, len(original), original[end:])
}

func TestCountersKeepTheirPlacesInRewrittenCode(t *testing.T) {
	const original = "package p\nfunc f() { if a { b } else if c { d }\n<-e; L: g }"
	const covered = "//line p.go:1:1\npackage p; import _cover_atomic_ \"sync/atomic\"\n" +
		"func f() {goCover_0[0] = 3 ; goCover_0[3]++; if a {goCover_0[4]++; b } else{ goCover_0[5]++;if c { d }}\n" +
		"goCover_0[6]++;<-e; L: ;goCover_0[7]++;g }\nvar _ = _cover_atomic_.LoadUint32\n"
	const want = "package p; import T; import _cover_atomic_ \"sync/atomic\"\n" +
		"func f() {goCover_0[0] = 3 ;goCover_0[3]++; if a {goCover_0[4]++; b } else{goCover_0[5]++; if c { d }}\n" +
		"goCover_0[6]++;T.Receive(e); L: ;goCover_0[7]++;g }\nvar _ = _cover_atomic_.LoadUint32\n"

	insertions, err := findInsertions([]byte(original), []byte(covered))
	if err != nil {
		t.Fatal(err)
	}
	merged, err := insertAtOrigins(rewrite(original, "<-e", "T.Receive(e)"), insertions)
	if got := originMark.ReplaceAllString(string(merged), ""); err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
	if _, err := insertAtOrigins(rewrite(original, "a { b }", "x"), insertions); err == nil {
		t.Error("a counter in replaced code was dropped without an error")
	}
}

func TestAnUnknownChangeIsAnError(t *testing.T) {
	if _, err := findInsertions([]byte("package p\nvar a"), []byte("//line\npackage p\nvar b")); err == nil {
		t.Error("no error")
	}
}
