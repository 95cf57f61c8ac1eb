package tracer

import (
	"os"
	"reflect"
	"testing"
	"time"
)

// A re-run has no -test.timeout, because that timer would hide from the scheduler that nothing can
// ever run again. Its tests still get from t.Deadline what they got in the first run.

// setTestDeadline does nothing if package testing has changed its fields.
//
//go:norace
func setTestDeadline(tb testing.TB) {
	timeout, _ := time.ParseDuration(os.Getenv("CHANCLOCK_TEST_TIMEOUT"))
	state := reflect.ValueOf(tb).Elem().FieldByName("tstate")
	if timeout <= 0 || state.Kind() != reflect.Pointer || state.IsNil() {
		return
	}
	if field := state.Elem().FieldByName("deadline"); field.IsValid() && field.Type() == reflect.TypeFor[time.Time]() {
		if deadline := (*time.Time)(field.Addr().UnsafePointer()); *deadline == (time.Time{}) {
			*deadline = time.Now().Add(timeout)
		}
	}
}
