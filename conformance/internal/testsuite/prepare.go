package testsuite

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chanclock/conformance/internal/product"
)

// Prepare makes a writable copy of the suite's module under parent, unless one of the
// same version is there, and fetches what its tests import. It returns the copy.
func (s Suite) Prepare(parent string) string {
	dir := filepath.Join(parent, s.Name)
	stamp := filepath.Join(dir, ".prepared")
	if module, _ := os.ReadFile(stamp); string(module) != s.Module {
		var download struct{ Dir string }
		listing := product.MustRun(product.In(parent, "go", "mod", "download", "-json", s.Module)).Stdout
		product.Check(json.Unmarshal([]byte(listing), &download))
		if len(module) > 0 { // Any other folder is not ours to delete, and CopyFS overwrites nothing.
			product.Check(os.RemoveAll(dir))
		}
		product.Check(os.CopyFS(dir, os.DirFS(download.Dir)))
		s.addMissingModuleFile(dir)
		product.Check(os.WriteFile(stamp, []byte(s.Module), 0o666))
	}
	if file, ok := brokenFiles[s.Name]; ok {
		product.Check(os.RemoveAll(filepath.Join(dir, file)))
	}
	s.List(dir, "-mod=mod", "-deps", "-test")
	return dir
}

// addMissingModuleFile gives a go.mod to a release that has none. The tests of those
// releases import nothing but testify, whose version is pinned here.
func (s Suite) addMissingModuleFile(dir string) {
	file := filepath.Join(dir, "go.mod")
	if _, err := os.Stat(file); err != nil {
		path, _, _ := strings.Cut(s.Module, "@")
		text := "module " + path + "\n\ngo 1.17\n\nrequire github.com/stretchr/testify v1.11.1\n"
		product.Check(os.WriteFile(file, []byte(text), 0o666))
	}
}

// List runs go list on the suite's packages.
func (s Suite) List(dir string, flags ...string) string {
	packages := slices.DeleteFunc(strings.Fields(s.Args), func(arg string) bool { return arg[0] == '-' })
	return product.MustRun(product.In(dir, "go", slices.Concat([]string{"list"}, flags, packages)...)).Stdout
}
