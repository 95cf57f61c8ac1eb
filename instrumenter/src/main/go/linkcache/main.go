// Command linkcache is go's -toolexec for traced tests. Go links a test binary on every run, which
// is half of a small package's time. This program copies the binary from an earlier run instead, if
// go's build id is the same. Go then runs it from its own temporary folder, as always.
//
//	linkcache FOLDER TOOL [ARGS]
package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"chanclock/facts/internal/tool"
)

func main() {
	tool.ExitOnError(runTool(cache{os.Args[1], maxBytes}, os.Args[2], os.Args[3:]))
}

func runTool(binaries cache, program string, args []string) error {
	output, buildID := linkOf(program, args)
	if buildID == "" {
		syscall.Exec(program, slices.Concat([]string{program}, args), os.Environ()) // It is quicker, but Windows lacks it.
		return tool.Run(program, args)
	}
	if binaries.restore(buildID, output) == nil {
		return nil
	}
	// A build id does not cover the C libraries that the system's linker reads. The Go linker writes
	// into its -tmpdir only if it calls that linker.
	external := filepath.Join(filepath.Dir(output), "external-link")
	if os.Mkdir(external, 0o777) != nil {
		return tool.Run(program, args)
	}
	defer os.RemoveAll(external)
	if err := tool.Run(program, slices.Concat([]string{"-tmpdir=" + external}, args)); err != nil {
		return err
	}
	if written, err := os.ReadDir(external); err == nil && len(written) == 0 {
		binaries.store(buildID, output)
	}
	return nil
}

// linkOf returns no build id unless the call is a link that may be cached.
func linkOf(program string, args []string) (output, buildID string) {
	if tool.Name(program) != "link" || len(args) < 2 || args[0] != "-o" {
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
