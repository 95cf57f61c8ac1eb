package tracer

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

// A test runs its traced part in a child process, and reads the trace that it left.

const (
	childVariable    = "CHANCLOCK_TEST_CHILD"
	mainVariable     = "CHANCLOCK_TEST_MAIN"
	emulatorVariable = "CHANCLOCK_TEST_EMULATOR"
)

var isChild = os.Getenv(childVariable) != ""

// The parent's own trace goes to a scratch folder. This runs before the tracer's init.
var scratch = func() string {
	if isChild {
		return ""
	}
	folder, err := os.MkdirTemp("", "tracer")
	if err != nil {
		panic(err)
	}
	os.Setenv("CHANCLOCK_TRACE", folder)
	return folder
}()

func TestMain(m *testing.M) {
	if program := mainPrograms[os.Getenv(mainVariable)]; program != nil {
		program()
		return
	}
	code := m.Run()
	if !isChild {
		os.RemoveAll(scratch)
	}
	os.Exit(code)
}

const raceEnabled = quiet.Detecting

type run struct {
	t      *testing.T
	path   string
	output string
	code   int
}

// inChild runs body in a child process that runs this test alone. There it does not return.
func inChild(t *testing.T, body func(), environment ...string) run {
	t.Helper()
	if isChild {
		body()
		t.SkipNow()
	}
	r := run{t: t, path: filepath.Join(t.TempDir(), "out.pb")}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	defer cancel()
	pattern := "^" + strings.ReplaceAll(t.Name(), "/", "$/^") + "$"
	words := []string{os.Args[0], "-test.run=" + pattern, "-test.paniconexit0=false"}
	// Under Wine, a Windows program starts another by itself.
	if emulator := os.Getenv(emulatorVariable); emulator != "" && runtime.GOOS != "windows" {
		words = slices.Insert(words, 0, emulator)
	}
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Env = append(os.Environ(), childVariable+"=1", "CHANCLOCK_TRACE="+r.path, "GORACE=atexit_sleep_ms=0")
	command.Env = append(command.Env, environment...)
	var output bytes.Buffer
	command.Stdout, command.Stderr = &output, &output
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	r.output, r.code = output.String(), command.ProcessState.ExitCode()
	return r
}

func (r run) mustPass() run {
	r.t.Helper()
	if r.code != 0 {
		r.t.Fatalf("exit code %d:\n%s", r.code, r.output)
	}
	return r
}

// traced is inChild for a body that must pass.
func traced(t *testing.T, body func(), environment ...string) *trace {
	t.Helper()
	return readTrace(t, inChild(t, body, environment...).mustPass().path)
}

// spawn is a rewritten go statement. The result waits for the end without a trace.
func spawn(body func()) (join func()) {
	done := make(chan struct{})
	started := Go(0)
	go func() {
		defer close(done)
		defer Start(started).End()
		body()
	}()
	return func() { <-done }
}

// mark records an operation that orders nothing, for precedes to ask about.
func mark(site Site) { Make(make(chan int), site) }

// awaitBlocked returns once count goroutines are in the state that a stack trace names so.
func awaitBlocked(state string, count int) {
	for text := make([]byte, 1<<20); ; time.Sleep(time.Millisecond) {
		blocked := 0
		for _, stack := range strings.Split(string(text[:runtime.Stack(text, true)]), "\n\n") {
			if strings.Contains(stack, "["+state) && strings.Contains(stack, "tracer.spawn") {
				blocked++
			}
		}
		if blocked >= count {
			return
		}
	}
}

func panicOf(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func (tr *trace) where(wanted func(*op) bool) (found []*op) {
	for tid := range tr.ops {
		for _, o := range tr.ops[tid] {
			if wanted(o) {
				found = append(found, o)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b *op) int { return int(a.at.Tid) - int(b.at.Tid) })
	return found
}

func (tr *trace) ofKind(kind tracefile.Kind) []*op {
	return tr.where(func(o *op) bool { return o.Kind == kind })
}

// one returns the only operation of a kind at a site.
func (tr *trace) one(t *testing.T, kind tracefile.Kind, site Site) *op {
	t.Helper()
	found := tr.where(func(o *op) bool { return o.Kind == kind && o.Site == site })
	if len(found) != 1 {
		t.Fatalf("%d operations of kind %d at site %d", len(found), kind, site)
	}
	return found[0]
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func (r run) mustSay(text string, times int) {
	r.t.Helper()
	if strings.Count(r.output, text) != times {
		r.t.Errorf("want %q %d times in:\n%s", text, times, r.output)
	}
}

func lockOften(count int) {
	var mu sync.Mutex
	for range count {
		Mutex(&mu, 1).Lock()
		Mutex(&mu, 2).Unlock()
	}
}

func lockTwice() {
	mu := new(sync.Mutex)
	Mutex(mu, 1).Lock()
	Mutex(mu, 2).Lock()
}
