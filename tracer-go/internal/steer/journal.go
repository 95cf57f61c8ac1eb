package steer

import (
	"os"
	"strconv"
	"time"

	"chanclock/tracer/internal/clock"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/tracefile"
)

const (
	// journalLimit is how many operations are journalled. More would not make a small schedule.
	journalLimit = 20000
	// maxText bounds a line of a failure's message.
	maxText = 400
)

// The journal is a text file that is mapped into memory, so that it survives a crash without a
// system call for each line. Zeros follow its last line. mu guards it.
var journal struct {
	file     *os.File
	size     int64
	free     []byte
	openedAt int64
	left     int // How many more operations it takes.
}

func openJournal(path string) (err error) {
	journal.file, err = os.Create(path)
	journal.openedAt, journal.left = clock.Now(), journalLimit
	return err
}

//go:norace
func hasRoomForOperation() bool {
	if journal.left--; journal.left == 0 {
		note("T")
	}
	journal.left = max(journal.left, -1)
	return journal.left > 0
}

// note writes the rest of a line.
//
//go:norace
func note(word string, numbers ...int64) {
	writeWord(word, numbers...)
	write("\n")
}

//go:norace
func writeWord(word string, numbers ...int64) {
	write(word)
	for _, n := range numbers {
		var room [24]byte
		write(string(strconv.AppendInt(append(room[:0], ' '), n, 10)))
	}
}

//go:norace
func write(text string) {
	for i := range len(text) {
		if len(journal.free) == 0 && !growJournal() {
			return
		}
		journal.free[0], journal.free = text[i], journal.free[1:]
	}
}

//go:norace
func growJournal() bool {
	if journal.file == nil {
		return false
	}
	quiet.Begin()
	defer quiet.End()
	chunk, err := tracefile.MapNewChunk(journal.file, journal.size)
	if err != nil {
		journal.file = nil // A journal that ends early can be read, and one with a hole cannot.
	}
	journal.free, journal.size = chunk, journal.size+int64(len(chunk))
	return err == nil
}

//go:norace
func (a *Actor) noteArrival() {
	writeWord("A", int64(a.tid), int64(a.name), int64(a.at.kind), int64(a.at.site), int64(a.at.nth))
	if a.wait.after {
		note(" after")
		return
	}
	for _, access := range a.accesses {
		writeWord("", int64(access.Mode), int64(access.Object), int64(access.Capacity))
	}
	note("")
}

// NoteFailure journals a line of the message with which a goroutine fails a test or the program.
//
//go:norace
func NoteFailure(tid, stack uint32, line string) {
	NoticeTimers()
	mu.Lock()
	writeWord("L", int64(tid), int64(stack))
	note(" " + line[:min(len(line), maxText)])
	mu.Unlock()
}

// NoteResult journals that a top-level test has ended.
//
//go:norace
func NoteResult(test string, began int64, failed bool) {
	result := " pass "
	if failed {
		result = " fail "
		NoticeTimers()
	}
	mu.Lock()
	writeWord("R", millisSince(began))
	note(result + test)
	mu.Unlock()
}

//go:norace
func millisSince(start int64) int64 { return (clock.Now() - start) / int64(time.Millisecond) }
