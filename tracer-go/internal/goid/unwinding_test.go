package goid

import (
	"runtime"
	"testing"
)

func TestMayBeUnwinding(t *testing.T) {
	for name, ending := range map[string]func(){
		"return": func() {},
		"panic":  func() { panic("boom") },
		"Goexit": runtime.Goexit,
	} {
		answer := make(chan bool)
		go func() {
			defer func() { recover() }()
			defer func() { answer <- MayBeUnwinding() }()
			ending()
		}()
		if got, want := <-answer, name != "return" || !KeysAreReused; got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
