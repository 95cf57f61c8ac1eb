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

var trueFindings = []trueFinding{
	{"leak", ".*/panics_on_configuration_after_init/before_wait", "pool.go", "range p.tasks",
		"the test starts a worker of the pool and never calls Wait"},
	{"leak", "TestRemove(Before|While)Running|TestStopCausesJobsToNotRun", "cron_test.go", "wg.Wait()",
		"the test's helper waits for a job that is meant never to run"},
	{"waitgroup-misuse", "TestJob", "cron_test.go", "wg.Done()",
		"the job runs every second against one Add, so a test that is a second late to Stop panics"},
	{"leak", "TestDecompressorResetNoRead", "gunzip.go", "select",
		"the test does not close its reader, whose read-ahead goroutine stays"},
	{"leak", "TestAllocations|TestWriterFlush", "gzip.go", "<-listen",
		"the test does not close its writer, whose output goroutine stays"},
	{"leak", "TestWriteError/.*", "gzip.go", "<-listen",
		"after a failed write, Close returns without ending the output goroutine"},
}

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
