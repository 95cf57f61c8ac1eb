package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An insertion is text that the cover tool has put at an offset of the original.
type insertion struct {
	offset int
	text   string
}

// A word is a token of Go, with its offsets. Semicolons that line ends imply are not words.
type word struct {
	start, end int
	text       string
}

func wordsOf(source []byte) (words []word) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, source, nil, 0)
	for {
		pos, kind, text := s.Scan()
		if kind == token.EOF {
			return words
		}
		if text == "" {
			text = kind.String()
		}
		if start := file.Offset(pos); text != "\n" {
			words = append(words, word{start, start + len(text), text})
		}
	}
}

// findInsertions compares a file with the cover tool's copy of it. The tool only ever adds text:
// statements that count, an import and a declaration that uses it, braces around each else branch,
// and an empty statement after a label.
func findInsertions(original, covered []byte) (all []insertion, err error) {
	_, covered, _ = bytes.Cut(covered, []byte("\n")) // Its line directive.
	want, got := wordsOf(original), wordsOf(covered)
	var isAddedBrace []bool
	afterAdded := -1
	for i, j := 0, 0; j < len(got); {
		count := addedStatement(got[j:])
		switch text := got[j].text; {
		case count > 0:
		case text == "{":
			isAddedBrace = append(isAddedBrace, j > 0 && got[j-1].text == "else")
			count = oneIf(isAddedBrace[len(isAddedBrace)-1])
		case text == "}" && len(isAddedBrace) > 0:
			count, isAddedBrace = oneIf(isAddedBrace[len(isAddedBrace)-1]), isAddedBrace[:len(isAddedBrace)-1]
		case text == ";":
			count = oneIf(i == len(want) || want[i].text != ";")
		}
		if count == 0 {
			if i == len(want) || want[i].text != got[j].text {
				return nil, fmt.Errorf("go's cover tool has made an unknown change at %q", got[j].text)
			}
			i, j = i+1, j+1
			continue
		}
		// The text is added right after the last word, or else right before the next.
		added := insertion{len(original), string(covered[got[j].start:got[j+count-1].end])}
		if j == afterAdded && !bytes.Contains(covered[got[j-1].end:got[j].start], []byte("\n")) {
			added.offset = all[len(all)-1].offset
		} else if i > 0 && got[j].start == got[j-1].end {
			added.offset = want[i-1].end
		} else if i < len(want) {
			added.offset = want[i].start
		}
		all, j = append(all, added), j+count
		afterAdded = j
	}
	return all, nil
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// addedStatement returns how many of the first words are a statement or declaration of the cover
// tool's, or 0.
func addedStatement(words []word) int {
	beginsWith := func(texts ...string) bool {
		return len(words) >= len(texts) &&
			slices.EqualFunc(words[:len(texts)], texts, func(w word, text string) bool { return w.text == text })
	}
	switch {
	case strings.HasPrefix(words[0].text, "goCover_") || beginsWith("_cover_atomic_"):
		return slices.IndexFunc(words, func(w word) bool { return w.text == ";" }) + 1
	case beginsWith(";", "import", "_cover_atomic_"), beginsWith(";", "import", "_", `"runtime/coverage"`):
		return 4
	case beginsWith("var", "_", "=", "_cover_atomic_"):
		return len(words)
	}
	return 0
}

// originMark stands before each piece of the original in a rewritten file, and gives its offsets.
// The first piece has none, since a mark there would hide build constraints, but it ends with the
// package clause, where the next begins.
var originMark = regexp.MustCompile(`/\*chanclock-origin (\d+) (\d+)\*/`)

type piece struct{ start, end, rewrittenStart int }

// insertAtOrigins puts each insertion into the piece that has the text before it, or else into the
// one that has the text after it.
func insertAtOrigins(rewritten []byte, insertions []insertion) ([]byte, error) {
	var pieces []piece
	for _, at := range originMark.FindAllSubmatchIndex(rewritten, -1) {
		start, _ := strconv.Atoi(string(rewritten[at[2]:at[3]]))
		end, _ := strconv.Atoi(string(rewritten[at[4]:at[5]]))
		pieces = append(pieces, piece{start, end, at[1]})
	}
	slices.SortFunc(pieces, func(a, b piece) int { return a.start - b.start })

	var moved []insertion
	for _, added := range insertions {
		if strings.HasPrefix(added.text, "var ") {
			moved = append(moved, insertion{len(rewritten), "\n" + added.text + "\n"})
			continue
		}
		i, _ := slices.BinarySearchFunc(pieces, added.offset, func(p piece, offset int) int { return p.end - offset })
		if i == len(pieces) || pieces[i].start > added.offset {
			return nil, errors.New("a counter falls into code that was replaced")
		}
		moved = append(moved, insertion{pieces[i].rewrittenStart + added.offset - pieces[i].start, added.text})
	}
	slices.SortStableFunc(moved, func(a, b insertion) int { return a.offset - b.offset })

	var merged []byte
	done := 0
	for _, added := range moved {
		merged, done = append(append(merged, rewritten[done:added.offset]...), added.text...), added.offset
	}
	return append(merged, rewritten[done:]...), nil
}
