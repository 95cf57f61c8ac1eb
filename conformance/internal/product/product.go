// Package product drives the built chanclock from outside, as a user's script would.
package product

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Root returns the checkout that the working directory is in.
func Root() string {
	start, _ := os.Getwd()
	for dir := start; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(Launcher(dir)); err == nil {
			return dir
		}
	}
	Check(errors.New("run this inside a checkout of chanclock"))
	return ""
}

// GoRoot returns the folder of the toolchain on the path.
func GoRoot() string { return strings.TrimSpace(MustRun(In(".", "go", "env", "GOROOT")).Stdout) }

// Command prepares `chanclock args...` in dir.
func Command(dir string, args ...string) *exec.Cmd {
	return In(dir, Launcher(Root()), args...)
}

// Launcher returns the script that starts the chanclock of a checkout.
func Launcher(checkout string) string { return filepath.Join(checkout, "bin", "chanclock") }

// In prepares any command in dir.
func In(dir, name string, args ...string) *exec.Cmd {
	command := exec.Command(name, args...)
	command.Dir = dir
	return command
}

// WithEnv adds variables to a command's environment.
func WithEnv(command *exec.Cmd, variables ...string) *exec.Cmd {
	command.Env = append(command.Environ(), variables...)
	return command
}

// Result is a finished command.
type Result struct {
	Stdout, Stderr string
	State          *os.ProcessState
	Elapsed        time.Duration
}

// Run runs a command that is allowed to fail.
func Run(command *exec.Cmd) Result { return RunWithin(command, time.Hour) }

// RunWithin is Run, and kills the command when the time is up.
func RunWithin(command *exec.Cmd, limit time.Duration) Result {
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	start := time.Now()
	Check(command.Start())
	defer time.AfterFunc(limit, func() { command.Process.Kill() }).Stop()
	command.Wait() // The state tells how it ended.
	return Result{stdout.String(), stderr.String(), command.ProcessState, time.Since(start)}
}

// MustRun runs a command that has to succeed.
func MustRun(command *exec.Cmd) Result {
	result := Run(command)
	if !result.State.Success() {
		Check(fmt.Errorf("%s: %s\n%s", command, result.State, result.Stderr))
	}
	return result
}

// Check ends the harness on an error of its own, as opposed to a fault that it found.
func Check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

// Choose returns the items that have the given names, or all of them if no name is given.
func Choose[T any](all []T, names []string, noun string, nameOf func(T) string) (chosen []T) {
	if len(names) == 0 {
		return all
	}
	for _, name := range names {
		i := slices.IndexFunc(all, func(item T) bool { return strings.EqualFold(nameOf(item), name) })
		if i < 0 {
			Check(fmt.Errorf("no %s is called %s", noun, name))
		}
		chosen = append(chosen, all[i])
	}
	return chosen
}

// Median returns the middle one of the measurements.
func Median[T float64 | time.Duration](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
