package tracer

import (
	"fmt"
	"log"
	"os"

	"chanclock/tracer/internal/tracefile"
)

// A goroutine that a test left behind often ends in log.Fatal once the test has closed its listener.
// The original program has exited by then, so such a call must not fail the tests while they settle.

// Log is the proxy of package log.
type Log Site

func (Log) Fatal(v ...any)                 { fatal(log.Default(), fmt.Sprint(v...)) }
func (Log) Fatalf(format string, v ...any) { fatal(log.Default(), fmt.Sprintf(format, v...)) }
func (Log) Fatalln(v ...any)               { fatal(log.Default(), fmt.Sprintln(v...)) }

// LoggerProxy has the methods of log.Logger that end the process.
type LoggerProxy struct{ real *log.Logger }

func Logger(l *log.Logger, _ Site) LoggerProxy { return LoggerProxy{l} }

func (p LoggerProxy) Fatal(v ...any)                 { fatal(p.real, fmt.Sprint(v...)) }
func (p LoggerProxy) Fatalf(format string, v ...any) { fatal(p.real, fmt.Sprintf(format, v...)) }
func (p LoggerProxy) Fatalln(v ...any)               { fatal(p.real, fmt.Sprintln(v...)) }

func fatal(l *log.Logger, message string) {
	const usersFrame = 3
	suspendDuringExit()
	journalFailure(message)
	l.Output(usersFrame, message)
	tracefile.RemoveCrashReport()
	os.Exit(1)
}
