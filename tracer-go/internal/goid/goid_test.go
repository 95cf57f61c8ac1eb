package goid

import "testing"

func TestCurrentAgreesWithStackTraces(t *testing.T) {
	_, parent := Current()
	for range 100 {
		done := make(chan struct{})
		go func() {
			defer close(done)
			if _, id := Current(); id != printedID() {
				t.Errorf("id %d, but a stack trace says %d", id, printedID())
			}
			if creator, byTesting := Creator(); creator != parent || byTesting {
				t.Errorf("creator %d (testing: %v), want %d", creator, byTesting, parent)
			}
		}()
		<-done
	}
	if _, id := Quick(); KeysAreReused && id != parent {
		t.Error("the id's offset was not found")
	}
}
