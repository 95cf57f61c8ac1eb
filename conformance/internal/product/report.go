package product

import (
	"encoding/json"
	"fmt"
	"os"
)

// Report is the part of the JSON report that the harnesses read.
type Report struct {
	Summary struct {
		Goroutines, Events, AC, MP, ASC, SC int64
		DR                                  bool
	}
	Findings []Finding
	Hazards  []Finding
	Insights []Finding
	Warnings []string

	Status struct {
		FailedTests []struct{ Package, Test string }
	}

	Exploration struct {
		Runs  int
		Tests []Explored
	}
}

// Explored is a test, a group of tests or a program that --explore ran.
type Explored struct {
	Package string
	Tests   []string
	Clock   string // virtual, real or none.
}

// Finding is a finding, a hazard or an insight.
type Finding struct {
	Kind, Cause, Certainty, Message, Test, Schedule string
	Count                                           int64
	Run                                             int // The run that proved it.
	Locations                                       []Location
}

// Location is one operation of a finding.
type Location struct {
	File, Role, Source, Function string
	Line                         int
	Goroutine                    struct{ StartedAt Position }
	Stack                        []Frame // Innermost first.
}

// Frame is one call of a stack.
type Frame struct {
	Function, File string
	Line           int
}

// Position is a line of a file.
type Position struct {
	File string
	Line int
}

// Frames returns the finding's locations, and the frames of their stacks.
func (f Finding) Frames() (frames []Frame) {
	for _, at := range f.Locations {
		frames = append(append(frames, Frame{at.Function, at.File, at.Line}), at.Stack...)
	}
	return frames
}

func (f Finding) String() string {
	text := fmt.Sprintf("%s (%s) %s: %s", f.Kind, f.Certainty, f.Test, f.Message)
	for _, at := range f.Locations {
		text += fmt.Sprintf("\n    %s at %s:%d", at.Role, at.File, at.Line)
	}
	return text
}

// ParseReport reads a JSON report.
func ParseReport(text []byte) (Report, error) {
	var report Report
	err := json.Unmarshal(text, &report)
	return report, err
}

// RunForReport runs a subcommand in dir, and reads the report that it writes to file.
func RunForReport(dir, file, subcommand string, args ...string) (Report, Result) {
	return RunLauncherForReport(Launcher(Root()), dir, file, subcommand, args...)
}

// RunLauncherForReport is RunForReport with another build of chanclock.
func RunLauncherForReport(launcher, dir, file, subcommand string, args ...string) (Report, Result) {
	Check(os.RemoveAll(file))
	result := Run(In(dir, launcher, append([]string{subcommand, "--format=json", "--output", file}, args...)...))
	text, err := os.ReadFile(file)
	if err != nil {
		Check(fmt.Errorf("chanclock %s %q left no report: %s", subcommand, args, result.Stderr))
	}
	report, err := ParseReport(text)
	Check(err)
	return report, result
}

// Analyze runs `analyze` on a trace.
func Analyze(trace string) (Report, Result) {
	result := Run(Command(".", "analyze", "--format", "json", trace))
	report, err := ParseReport([]byte(result.Stdout))
	if err != nil {
		Check(fmt.Errorf("analyze %s: %s", trace, result.Stderr))
	}
	return report, result
}
