// Command linkcache is go's -toolexec for traced tests. Go links a test binary on every run, which
// is half of a small package's time. This program copies the binary from an earlier run instead, if
// go's build id is the same. Go then runs it from its own temporary folder, as always.
//
//	linkcache FOLDER TOOL [ARGS]
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

func main() {
	err := runTool(cache{os.Args[1], maxBytes}, os.Args[2], os.Args[3:])
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		os.Exit(max(1, exit.ExitCode()))
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "chanclock:", err)
		os.Exit(1)
	}
}

func runTool(binaries cache, tool string, args []string) error {
	output, buildID := linkOf(tool, args)
	if buildID == "" {
		syscall.Exec(tool, slices.Concat([]string{tool}, args), os.Environ()) // It is quicker, but Windows lacks it.
		return run(tool, args)
	}
	if binaries.restore(buildID, output) == nil {
		return nil
	}
	// A build id does not cover the C libraries that the system's linker reads. The Go linker writes
	// into its -tmpdir only if it calls that linker.
	external := filepath.Join(filepath.Dir(output), "external-link")
	if os.Mkdir(external, 0o777) != nil {
		return run(tool, args)
	}
	defer os.RemoveAll(external)
	if err := run(tool, slices.Concat([]string{"-tmpdir=" + external}, args)); err != nil {
		return err
	}
	if written, err := os.ReadDir(external); err == nil && len(written) == 0 {
		binaries.store(buildID, output)
	}
	return nil
}

// linkOf returns no build id unless the call is a link that may be cached.
func linkOf(tool string, args []string) (output, buildID string) {
	if strings.TrimSuffix(filepath.Base(tool), ".exe") != "link" || len(args) < 2 || args[0] != "-o" {
		return "", ""
	}
	for _, arg := range args {
		if strings.HasPrefix(strings.TrimLeft(arg, "-"), "tmpdir") {
			return "", ""
		}
		// Go's own comes before the user's flags, and covers them.
		if id, found := strings.CutPrefix(arg, "-buildid="); found && buildID == "" {
			buildID = id
		}
	}
	return args[1], buildID
}

func run(tool string, args []string) error {
	command := exec.Command(tool, args...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	return command.Run()
}
