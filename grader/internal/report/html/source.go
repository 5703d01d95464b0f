package html

import (
	"go/scanner"
	"go/token"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// source is a file, split into lines of highlighted spans.
type source struct {
	Name  string
	Lines []line
}

type line struct {
	Number int
	Spans  []span
}

type span struct{ Class, Text string }

func highlight(f suite.File) source {
	text := strings.TrimRight(f.Text, "\n")
	src := source{Name: f.Name, Lines: []line{{Number: 1}}}
	file := token.NewFileSet().AddFile(f.Name, -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, scanner.ScanComments)
	done := 0
	for {
		pos, tok, literal := s.Scan()
		if tok == token.EOF {
			break
		}
		if class, start := classOf(tok), file.Offset(pos); class != "" && start >= done {
			src.add("", text[done:start])
			done = min(start+len(literal), len(text))
			src.add(class, text[start:done])
		}
	}
	src.add("", text[done:])
	return src
}

func classOf(tok token.Token) string {
	switch {
	case tok == token.COMMENT:
		return "comment"
	case tok.IsKeyword():
		return "keyword"
	default:
		return ""
	}
}

func (s *source) add(class, text string) {
	for i, part := range strings.Split(text, "\n") {
		if i > 0 {
			s.Lines = append(s.Lines, line{Number: len(s.Lines) + 1})
		}
		if last := &s.Lines[len(s.Lines)-1]; part != "" {
			last.Spans = append(last.Spans, span{class, cleanLines(part)})
		}
	}
}
