package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"testing"

	"chanclock/conformance/internal/product"
)

const (
	kernelText = `package main
func K() {
	defer func() { time.Sleep(100); prof.WriteTo(os.Stdout, 2) }()
	go func() {
		defer func() { <-done }()
		mu.Lock()
	}()
}`
	testText = `package main
func K() {
	_ =   func() { time.Sleep(100); prof.WriteTo(os.Stdout, 2) }  
	go func() {
		defer func() { <-done }()
		mu.Lock()
	}()
}`
)

func parse(t *testing.T) sources {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "k.go", kernelText, 0)
	if err != nil {
		t.Fatal(err)
	}
	return sources{positions, []*ast.File{file}}
}

func TestOnlyTheFinalWaitIsDisabled(t *testing.T) {
	if got := string(withoutFinalWait(parse(t).files[0], []byte(kernelText))); got != testText {
		t.Error(got)
	}
}

func TestALineInAStackNamesItsFunction(t *testing.T) {
	k := kernel{"K", []*regexp.Regexp{regexp.MustCompile(`K\.func2\(.* \[sync\.Mutex\.Lock\]`)}}
	for line, want := range map[int]bool{3: false, 5: false, 6: true, 8: false} {
		at := product.Location{Role: "lock", Stack: []product.Frame{{File: "k.go", Line: line}}}
		report := product.Report{Findings: []product.Finding{{Kind: "leak", Locations: []product.Location{at}}}}
		if _, named := k.namedIn(report, parse(t)); named != want {
			t.Errorf("line %d: named = %v", line, named)
		}
	}
}

func TestAFailureOrATimingHazardNamesNoKernel(t *testing.T) {
	k := kernel{"K", []*regexp.Regexp{regexp.MustCompile(`K\.func2\(.* \[sync\.Mutex\.Lock\]`)}}
	at := []product.Location{{Role: "lock", Stack: []product.Frame{{File: "k.go", Line: 6}}}}
	report := product.Report{
		Findings: []product.Finding{{Kind: "failure", Certainty: "confirmed", Message: "lost", Locations: at}},
		Hazards:  []product.Finding{{Kind: "timing", Message: "late", Locations: at}},
	}
	if _, named := k.namedIn(report, parse(t)); named {
		t.Error("it is named")
	}
	if got := failuresIn(report); got != "; failure: lost; timing: late" {
		t.Error(got)
	}
	report.Findings = append(report.Findings, product.Finding{Kind: "leak", Locations: at})
	if finding, _ := k.namedIn(report, parse(t)); finding.Kind != "leak" {
		t.Error("the failure hides the leak")
	}
}
