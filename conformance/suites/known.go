package main

import (
	"path"
	"regexp"
	"strings"

	"chanclock/conformance/internal/product"
)

// A trueFinding was read against the library's source. The list is model-labelled.
type trueFinding struct {
	kind, test, file, source, reason string
}

var trueFindings = []trueFinding{}

// whyTrue returns the reason why a finding is right, or "" if it is not on the list.
func whyTrue(finding product.Finding) string {
	at := finding.Locations[0]
	for _, known := range trueFindings {
		if known.kind == finding.Kind && known.file == path.Base(at.File) &&
			strings.Contains(at.Source, known.source) &&
			regexp.MustCompile("^("+known.test+")$").MatchString(finding.Test) {
			return known.reason
		}
	}
	return ""
}
