package tracer

import (
	"os"

	"chanclock/tracer/internal/tracefile"
)

const (
	// requestSuffix names the file by which analyze asks a running process for a snapshot.
	requestSuffix = ".request"
	// answerSuffix names the file that then tells analyze how much of the trace to read.
	answerSuffix = ".answer"
)

// answerRequest takes a snapshot if one is asked for. Removing the file says that the answer will come.
//
//go:norace
func answerRequest() {
	if path, _ := tracefile.Path(); os.Remove(path+requestSuffix) == nil {
		writeStallSnapshot(nil, true, tracefile.OnRequest, answerSuffix)
	}
}
