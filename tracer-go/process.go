package tracer

import (
	"cmp"
	"os"
	"runtime/debug"
	"testing"
	_ "unsafe" // For go:linkname.

	"chanclock/tracer/internal/callstack"
	"chanclock/tracer/internal/program"
	"chanclock/tracer/internal/tracefile"
)

// programTable is an encoded Program, which the instrumenter links in as data.
//
//go:linkname programTable chanclock.programTable
var programTable string

var (
	mainGoroutine *goroutine
	inMain        bool // Only the main goroutine uses it.
	returnCode    int  // What the process exits with if main or TestMain returns.
)

func init() {
	build, ok := debug.ReadBuildInfo()
	if !ok {
		build = new(debug.BuildInfo)
	}
	isLaunched, isStandalone := program.Launched(programTable), program.Standalone(programTable)
	// The tracer's own tests have no table, and may well measure coverage.
	if programTable != "" && !isLaunched && !isStandalone {
		checkBuiltByHand(build)
	}
	if path := os.Getenv("CHANCLOCK_TRACE"); path == "" && isLaunched {
		tracefile.Disable()
	} else {
		tracefile.Open(cmp.Or(path, "out.pb"), build.Path, buildSetting(build, "-tags"), programTable)
	}
	callstack.SetTraced(build.Main.Path, program.Packages(programTable))
	startSteering()
	mainGoroutine = newGoroutine()
	mainGoroutine.start(&event{})
	tracefile.CopyCrashReport()
	startWatchdog(isStandalone)
}

// checkBuiltByHand ends a program that the user's own go command has not built from today's rewritten files.
func checkBuiltByHand(build *debug.BuildInfo) {
	if buildSetting(build, "-cover") == "true" {
		refuse("this program was built with -cover, which compiles the original files and not the instrumented ones; give -cover to chanclock run, test or build instead")
	}
	if path := program.EditedFile(programTable); path != "" {
		refuse(path + " was edited since `chanclock instrument`; run that again")
	}
}

func buildSetting(build *debug.BuildInfo, key string) string {
	for _, setting := range build.Settings {
		if setting.Key == key {
			return setting.Value
		}
	}
	return ""
}

func refuse(reason string) {
	print("chanclock: " + reason + "\n")
	os.Exit(2)
}

// MainCall is a call of main or TestMain.
type MainCall struct{ outermost bool }

// Main begins main or TestMain. A call from the program itself is an ordinary one.
//
//go:norace
func Main(site Site) MainCall {
	if current() != mainGoroutine || inMain {
		return MainCall{}
	}
	inMain = true
	tracefile.SetEnding(tracefile.Running, 0)
	recordOperation(&event{Kind: tracefile.Main, Site: site})
	return MainCall{outermost: true}
}

// End must be deferred directly.
//
//go:norace
func (m MainCall) End() {
	if !m.outermost {
		return
	}
	inMain = false
	switch callstack.DeferredBy() {
	case callstack.PanicFunction:
		recordPanic()
	case callstack.GoexitFunction:
		recordOperation(&event{Kind: tracefile.End})
	default:
		suspendDuringExit()
		recordOperation(&event{Kind: tracefile.End})
		endNormally(tracefile.Returned, returnCode)
	}
}

func endNormally(ending tracefile.Ending, exitCode int) {
	delayExit(exitCode)
	awaitServedWaiters()
	recordExit(testing.Testing())
	tracefile.SetEnding(ending, exitCode)
	tracefile.RemoveCrashReport()
}

// OS is the proxy of package os.
type OS Site

func (site OS) Exit(code int) {
	suspendDuringExit()
	recordOperation(&event{Kind: tracefile.Exit, Site: Site(site), Value: int64(code)})
	endNormally(tracefile.Exited, code)
	os.Exit(code)
}
