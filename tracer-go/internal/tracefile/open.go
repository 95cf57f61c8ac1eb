package tracefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

const defaultLimitMB = 4096

var errInUse = errors.New("another process is writing it")

var opened struct {
	path  string
	child bool
}

// Path returns the trace's file, if there is one, and whether this process is a traced one's child.
func Path() (path string, child bool) { return opened.path, opened.child }

// Disable takes the place of Open in a process that is not to be traced.
func Disable() { trace.stopped.Store(1) }

// Open starts the trace at path, or in it if that is a folder. If it cannot, it
// warns, and tracing has Stopped. program is an encoded Program.
func Open(path, mainPackage, tags, program string) {
	handle, child, err := create(path)
	if err == nil {
		trace.handle, trace.limit = handle, limitMB()<<20
		opened.path, opened.child = handle.Name(), child
		if absolute, err := filepath.Abs(opened.path); err == nil { // The program may change its folder.
			opened.path = absolute
		}
		fields := appendBytes([]byte(preamble), 4, describeProcess(mainPackage, tags))
		err = trace.begin(appendBytes(fields, 5, program))
	}
	if err != nil {
		trace.fail(path, err)
	}
}

func limitMB() int64 {
	setting := os.Getenv("CHANCLOCK_MAX_MB")
	if limit, err := strconv.ParseInt(setting, 10, 32); err == nil && limit > 0 {
		return limit
	}
	if setting != "" {
		print("chanclock: CHANCLOCK_MAX_MB=", setting, " is not a positive whole number; using ", defaultLimitMB, "\n")
	}
	return defaultLimitMB
}

func describeProcess(mainPackage, tags string) string {
	directory, _ := os.Getwd()
	b := appendVarint(nil, 1<<3, uint64(os.Getpid()))
	b = appendText(b, 2, runtime.Version())
	b = appendText(b, 3, directory)
	b = appendText(b, 4, mainPackage)
	if opened.child {
		b = appendVarint(b, 5<<3, 1)
	}
	return string(appendText(appendText(b, 6, opened.path), 7, tags))
}

// create returns an empty file that is this process's alone.
func create(path string) (handle *os.File, child bool, err error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		handle, err = createUnique(filepath.Join(path, programName()))
		return handle, containsParentTrace(path), err
	} else if err == nil && !info.Mode().IsRegular() {
		return nil, false, errors.New("not a regular file")
	}
	handle, err = openLocked(path)
	if err == errInUse {
		handle, err = createUnique(strings.TrimSuffix(path, ".pb"))
		return handle, true, err
	}
	if err == nil {
		err = handle.Truncate(0)
	}
	return handle, false, err
}

// createUnique creates STEM.PID.pb, or STEM-2.PID.pb and so on if the pid was used before.
func createUnique(stem string) (*os.File, error) {
	name := stem
	for attempt := 2; ; attempt++ {
		handle, err := os.OpenFile(name+suffix(os.Getpid()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
		if !errors.Is(err, fs.ErrExist) {
			return handle, err
		}
		name = stem + "-" + strconv.Itoa(attempt)
	}
}

func suffix(pid int) string { return "." + strconv.Itoa(pid) + ".pb" }

func programName() string {
	if len(os.Args) == 0 || os.Args[0] == "" {
		return "out"
	}
	return strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe")
}

func containsParentTrace(folder string) bool {
	entries, _ := os.ReadDir(folder)
	parent := suffix(os.Getppid())
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), parent) {
			return true
		}
	}
	return false
}
