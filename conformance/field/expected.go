package main

import (
	"fmt"
	"slices"
	"strings"

	"chanclock/conformance/internal/product"
)

// An expectation is a finding that was checked against the module's source.
type expectation struct {
	suite, kind       string
	mark              string // Any function of the finding's locations or their stacks, or the words of a failure.
	verdict           string // Why the finding is true.
	dependsOnSchedule bool   // A run may miss it.
}

const submitsTooEarly = "the test submits again once a task has signalled, which is before its worker is back in the full pool"

// expected is model-labelled. Findings of cause "unclosed" need no entry.
var expected = []expectation{
	{"suture", "deadlock", "(*Supervisor).removeService",
		"after RemoveAndWait has timed out, the supervisor blocks for ever notifying it of a service that is gone", true},
	{"suture", "leak", "(*Supervisor).removeService",
		"the remover's goroutines send on unbuffered channels after RemoveAndWait or the supervisor has left", true},
	{"watermill", "leak", "PubSubBackend.ListenForNotifications",
		"the listener sends a further reply, without a select on its context, to a caller that has returned", true},
	{"pond", "failure", "TestTaskGroupWaitShouldNotDeadlockWhenPoolContextCanceledWithQueuedTasks",
		"the test counts workers and cancelled tasks without waiting for the last worker to exit", true},
	{"suture", "failure", "TestFailures.NewNowFeeder",
		"the test makes a service fail before it supplies the time that the supervisor then reads", true},
	{"watermill", "leak", "TestRouter_nack_on_context_canceled",
		"the test receives two deliveries of a message that is nacked for ever, so a third blocks its handler", true},
	{"ifrit", "close-of-closed", "github.com/tedsuo/ifrit/grouper_test.init.func5.1.1.1",
		"the specs share the variable of a channel, so a late goroutine of one closes the next one's channel", true},
	{"ants", "failure", "TestNonblockingSubmit", submitsTooEarly, true},
	{"ants", "failure", "TestNonblockingSubmitWithFunc", submitsTooEarly, true},
	{"ants", "failure", "TestNonblockingSubmitWithFuncGeneric", submitsTooEarly, true},
	{"fsnotify", "failure", "TestClose",
		"Close returns once doneResp is closed, which is before Events is, and the test expects Events closed", true},
	{"ttlcache", "deadlock", "Test_SuppressedLoader_Load",
		"a goroutine that is later than the test's sleep starts a second load, which nobody releases", true},
	{"ttlcache", "failure", "github.com/jellydator/ttlcache/v3.TestMain",
		"a Start that runs after the test's last Stop is never stopped, so goleak fails", true},
	{"resiliency", "waitgroup-misuse", "(*Batcher).submitWork",
		"only a sleep puts the test's calls of Run before its Shutdown, which the package requires", true},
	{"watermill", "failure", "router close timeout",
		"Close also cancels the handler's context, and a handler that sees that first never closes its subscriber", true},
	{"ifrit", "leak", "NewTestRunner",
		"the fake runner's EnsureExit sends without waiting, so a runner that has not come to its receive never exits", true},
}

// hazardLabels is model-labelled. Each hazard of the labelledKinds needs an entry.
var hazardLabels = []hazardLabel{}

func (e expectation) matches(finding product.Finding) bool {
	if strings.Contains(e.mark, " ") {
		return e.kind == finding.Kind && strings.Contains(finding.Message, e.mark)
	}
	return e.kind == finding.Kind &&
		slices.ContainsFunc(finding.Frames(), func(frame product.Frame) bool { return frame.Function == e.mark })
}

// judge describes each finding that is not expected, and each expected one that is missing.
func judge(name string, findings []product.Finding, all []expectation) (faults []string) {
	own := slices.DeleteFunc(slices.Clone(all), func(e expectation) bool { return e.suite != name })
	for _, finding := range findings {
		listed := slices.ContainsFunc(own, func(e expectation) bool { return e.matches(finding) })
		if !listed && finding.Cause != "unclosed" {
			at := finding.Locations[0]
			faults = append(faults, fmt.Sprintf("NOT LISTED: %s (%s) in %s at %s:%d",
				label(finding), finding.Certainty, at.Function, at.File, at.Line))
		}
	}
	for _, e := range own {
		if !e.dependsOnSchedule && !slices.ContainsFunc(findings, e.matches) {
			faults = append(faults, fmt.Sprintf("MISSING: %s in %s: %s", e.kind, e.mark, e.verdict))
		}
	}
	return faults
}

// label is a finding's kind, and its cause if it has one.
func label(finding product.Finding) string {
	if finding.Cause == "" {
		return finding.Kind
	}
	return finding.Kind + "/" + finding.Cause
}
