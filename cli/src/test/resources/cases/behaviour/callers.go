// A program that walks its own stack finds no frame of the tracer's.
package main

import (
	"fmt"
	"path/filepath"
	"runtime"
	"sync"
)

func describe() {
	for skip := range 3 {
		pc, file, line, _ := runtime.Caller(skip)
		if filepath.Base(file) == "main.go" {
			fmt.Println(runtime.FuncForPC(pc).Name(), line)
		}
	}
	pcs := make([]uintptr, 64)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		fmt.Println(frame.Function)
	}
	_, _, _, found := runtime.Caller(100)
	fmt.Println(found, runtime.Callers(0, nil), runtime.Callers(1, pcs[:2]))
}

func descend(depth int) {
	if depth > 0 {
		descend(depth - 1)
		return
	}
	var mu sync.Mutex
	mu.Lock()
	describe()
}

func main() {
	descend(20)
}
