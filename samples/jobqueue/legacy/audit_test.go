package legacy

import "testing"

func TestAudit(t *testing.T) {
	if got := <-Audit("login"); got != "login" {
		t.Errorf("got %q, want login", got)
	}
}
