package main

import (
	"encoding/json"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Go's cover tool ignores the overlay: it reads each original file, and writes a copy with counters.
// That gives the blocks and positions of a plain run. Each copy is then replaced by the rewritten
// file, with the same counters at the same places.

// cover handles "cover FLAGS -outfilelist LIST INPUTS". The list has the file of the counters'
// declarations, and then the copy of each input.
func (b build) cover(tool string, args []string) error {
	at := slices.Index(args, "-outfilelist") + 1
	list, err := os.ReadFile(args[at])
	if err != nil {
		return err
	}
	inputs, outputs := args[at+1:], strings.FieldsFunc(string(list), func(r rune) bool { return r == '\n' })
	if len(outputs) != len(inputs)+1 {
		return fmt.Errorf("go's cover tool got %d files to write for %d inputs", len(outputs), len(inputs))
	}
	replacements, err := readOverlay(b.overlay)
	if err != nil {
		return err
	}
	if len(inputs) > 0 && isInside(inputs[0], b.tracerFolder) {
		return b.leaveUncovered(tool, args[:at+1], inputs, outputs[1:], replacements)
	}
	if err := b.run(tool, args); err != nil {
		return err
	}
	for i, input := range inputs {
		if rewritten, ok := replacements[input]; ok {
			if err := mergeFiles(input, outputs[i+1], rewritten); err != nil {
				return fmt.Errorf("%s: cannot both trace it and measure its coverage: %w", input, err)
			}
		}
	}
	return nil
}

// leaveUncovered is for the tracer, which a pattern such as -coverpkg=./... matches too. The cover
// tool gets files without functions, so the package is in no profile.
func (b build) leaveUncovered(tool string, flags, inputs, outputs []string, replacements map[string]string) error {
	header, err := parser.ParseFile(token.NewFileSet(), inputs[0], nil, parser.PackageClauseOnly)
	if err != nil {
		return err
	}
	empty := filepath.Join(filepath.Dir(outputs[0]), "empty.go")
	if err := os.WriteFile(empty, []byte("package "+header.Name.Name+"\n"), 0o666); err != nil {
		return err
	}
	if err := b.run(tool, slices.Concat(flags, slices.Repeat([]string{empty}, len(inputs)))); err != nil {
		return err
	}
	for i, input := range inputs {
		source := input
		if replacement, ok := replacements[input]; ok {
			source = replacement
		}
		text, err := os.ReadFile(source)
		if err == nil {
			err = os.WriteFile(outputs[i], append(lineDirective(input), text...), 0o666)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func mergeFiles(original, covered, rewritten string) error {
	var texts [3][]byte
	for i, file := range []string{original, covered, rewritten} {
		var err error
		if texts[i], err = os.ReadFile(file); err != nil {
			return err
		}
	}
	insertions, err := findInsertions(texts[0], texts[1])
	if err != nil {
		return err
	}
	merged, err := insertAtOrigins(texts[2], insertions)
	if err != nil {
		return err
	}
	return os.WriteFile(covered, append(lineDirective(original), merged...), 0o666)
}

func lineDirective(file string) []byte { return []byte("//line " + file + ":1:1\n") }

func readOverlay(file string) (map[string]string, error) {
	var overlay struct{ Replace map[string]string }
	text, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(text, &overlay)
	}
	return overlay.Replace, err
}

func isInside(file, folder string) bool {
	file, _ = filepath.EvalSymlinks(file)
	folder, _ = filepath.EvalSymlinks(folder)
	return folder != "" && strings.HasPrefix(file, folder+string(filepath.Separator))
}
