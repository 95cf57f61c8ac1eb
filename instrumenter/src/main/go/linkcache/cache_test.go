package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func storeText(t *testing.T, c cache, buildID, text string) {
	t.Helper()
	linked := filepath.Join(t.TempDir(), "linked")
	if err := os.WriteFile(linked, []byte(text), 0o777); err != nil {
		t.Fatal(err)
	}
	c.store(buildID, linked)
}

func expect(t *testing.T, c cache, buildID, want string) {
	t.Helper()
	output := filepath.Join(t.TempDir(), "output")
	err := c.restore(buildID, output)
	if got, _ := os.ReadFile(output); string(got) != want || (err == nil) != (want != "") {
		t.Errorf("%s: restored %q with error %v, want %q", buildID, got, err, want)
	}
}

func TestOnlyAWholeEntryWithTheSameIDIsRestored(t *testing.T) {
	c := cache{filepath.Join(t.TempDir(), "new"), maxBytes}
	storeText(t, c, "a/b", "binary")
	expect(t, c, "a/b", "binary")
	expect(t, c, "a/c", "")
	for _, size := range []int64{8, 4, 0} {
		os.Truncate(c.path("a/b"), size)
		expect(t, c, "a/b", "")
	}
}

func TestOldAndLeastRecentlyUsedEntriesGo(t *testing.T) {
	c := cache{t.TempDir(), 25}
	age := func(buildID string, by time.Duration) { os.Chtimes(c.path(buildID), time.Time{}, time.Now().Add(-by)) }
	storeText(t, c, "stale", "binary")
	age("stale", 2*keptFor)
	storeText(t, c, "used", "binary")
	expect(t, c, "stale", "")

	storeText(t, c, "unused", "binary")
	age("used", 2*time.Hour)
	age("unused", time.Hour)
	expect(t, c, "used", "binary")
	storeText(t, c, "newest", "binary")
	expect(t, c, "unused", "")
	expect(t, c, "used", "binary")
	expect(t, c, "newest", "binary")
}

func TestWhichCallsAreCached(t *testing.T) {
	for _, call := range []struct {
		tool string
		args []string
		want string
	}{
		{"/go/link.exe", []string{"-o", "x", "-buildid=id", "-buildid=", "a"}, "id"},
		{"/go/compile", []string{"-o", "x", "-buildid=id"}, ""},
		{"/go/link", []string{"-V=full"}, ""},
		{"/go/link", []string{"-o", "x", "-buildid=id", "--tmpdir", "users"}, ""},
	} {
		if _, got := linkOf(call.tool, call.args); got != call.want {
			t.Errorf("%s %v: build id %q, want %q", call.tool, call.args, got, call.want)
		}
	}
}
