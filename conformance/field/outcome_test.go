package main

import (
	"slices"
	"testing"

	"chanclock/conformance/internal/product"
)

func TestOnlyATestsOwnFailureCounts(t *testing.T) {
	report, err := product.ParseReport([]byte(`{"status": {"failedTests": [{"package": "m/p", "test": "TestOwn"}]}}`))
	if err != nil {
		t.Fatal(err)
	}
	o := outcome{report: report, results: map[string]string{
		"m/p TestOwn": "fail", "m/p TestOwn/case": "fail", "m/p TestLeaks": "fail", "m/q TestOwn": "fail",
	}}

	o.undoFailuresByFindings()

	if got, want := o.tests("fail"), []string{"TestOwn", "TestOwn/case"}; !slices.Equal(got, want) {
		t.Errorf("failed tests are %v, want %v", got, want)
	}
}
