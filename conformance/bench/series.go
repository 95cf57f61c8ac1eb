//go:build unix

package main

import (
	"fmt"
	"runtime"
	"slices"
	"syscall"
	"time"

	"chanclock/conformance/internal/product"
)

// series is one command's runs, a round apart.
type series []product.Result

func (s series) time() time.Duration {
	var times []time.Duration
	for _, run := range s {
		times = append(times, run.Elapsed)
	}
	return product.Median(times).Round(100 * time.Microsecond)
}

// peakMiB is the median of the peak resident memory, which counts mapped pages of the trace.
func (s series) peakMiB() float64 {
	var peaks []float64
	for _, run := range s {
		peak := float64(run.State.SysUsage().(*syscall.Rusage).Maxrss) / 1024
		if runtime.GOOS == "darwin" {
			peak /= 1024 // It counts bytes, and Linux kibibytes.
		}
		peaks = append(peaks, peak)
	}
	return product.Median(peaks)
}

// ratios compares two series round by round, which cancels slow drift of the machine.
type ratios []float64

func (s series) over(base series) (r ratios) {
	for i, run := range s {
		r = append(r, run.Elapsed.Seconds()/base[i].Elapsed.Seconds())
	}
	return r
}

func (r ratios) median() float64 { return product.Median(r) }

func (r ratios) String() string {
	return fmt.Sprintf("%.2f (%.2f-%.2f)", r.median(), slices.Min(r), slices.Max(r))
}
