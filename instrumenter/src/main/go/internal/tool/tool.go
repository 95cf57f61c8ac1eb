// Package tool has what chanclock's -toolexec programs share: each runs one of go's tools for it.
package tool

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Name is what a tool is called on every system, such as "link".
func Name(path string) string { return strings.TrimSuffix(filepath.Base(path), ".exe") }

// Run runs a program on this process's own streams.
func Run(program string, args []string) error {
	command := exec.Command(program, args...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	return command.Run()
}

// ExitOnError passes a tool's exit code on to go. It prints any other error.
func ExitOnError(err error) {
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		os.Exit(max(1, exit.ExitCode()))
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "chanclock:", err)
		os.Exit(1)
	}
}
