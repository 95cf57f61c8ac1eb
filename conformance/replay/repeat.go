package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"chanclock/conformance/internal/product"
)

// A repeater is the class path of Repeat.java, compiled against the built product.
type repeater string

func newRepeater(scratch string) repeater {
	jar := filepath.Join(product.Root(), "cli/target/chanclock.jar")
	product.MustRun(product.In(product.Root(), "javac", "-proc:none", "-d", scratch, "-cp", jar, "conformance/replay/Repeat.java"))
	return repeater(scratch + string(os.PathListSeparator) + jar)
}

// replay follows a schedule many times. A replay that writes no report is left out.
func (r repeater) replay(p program, schedule string, times int) (reports []product.Report) {
	folder, err := os.MkdirTemp(p.dir, ".reports")
	product.Check(err)
	result := product.Run(product.In(p.dir, "java", slices.Concat(
		[]string{"-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", string(r), "chanclock.cli.Repeat", fmt.Sprint(times)},
		[]string{p.subcommand, "--replay", schedule, "--output", filepath.Join(folder, "{}.json")}, p.args)...))
	for i := range times {
		if text, err := os.ReadFile(filepath.Join(folder, fmt.Sprint(i, ".json"))); err == nil {
			report, err := product.ParseReport(text)
			product.Check(err)
			reports = append(reports, report)
		}
	}
	if len(reports) < times {
		fmt.Printf("%d replays of %s left no report: %.2000s\n", times-len(reports), p.name, result.Stderr)
	}
	return reports
}
