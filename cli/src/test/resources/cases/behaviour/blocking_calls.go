// A call that can block keeps its order of evaluation, its panics and its allocations.
package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
)

type counter struct{ n int }

func (c *counter) Write(b []byte) (int, error) { c.n += len(b); return len(b), nil }

func order() {
	var w io.Writer
	replace := func() []byte { w = os.Stdout; return []byte("the receiver is read last\n") }
	w.Write(replace())

	text := "before\n"
	io.WriteString(func() io.Writer { text = "after\n"; return w }(), text)

	defer func() { fmt.Println(recover()) }()
	w = nil
	w.Write(fmt.Append(nil, func() string { fmt.Println("before the panic"); return "" }()))
}

func allocations() {
	buffered := bufio.NewWriter(io.Discard)
	null, _ := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	defer null.Close()
	for _, f := range []func(){
		func() { var buf [64]byte; null.Write(buf[:]) },
		func() { var buf [64]byte; buffered.Write(buf[:]) },
		func() { var buf [64]byte; var w io.Writer = &counter{}; w.Write(buf[:]) },
		func() { null.Write([]byte("converted")) },
		func() { io.WriteString(buffered, "constant") },
	} {
		fmt.Println(testing.AllocsPerRun(100, f))
	}
}

func main() {
	order()
	allocations()
	r, w := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		io.CopyN(w, strings.NewReader("through a pipe\nand no further"), 15)
		w.Close()
	}()
	for lines := bufio.NewScanner(r); lines.Scan(); {
		fmt.Println(lines.Text())
	}
	<-done
}
