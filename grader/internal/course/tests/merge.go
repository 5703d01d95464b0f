package tests

import (
	"errors"
	"go/ast"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/suite"
)

// Merge readies the hidden tests to be compiled beside the visible ones. What they
// merely repeat is taken out, and whatever else has a visible name gets another:
// files, helpers, imports and tests. It returns the new name of each such test too.
func (p Package) Merge(visible, hidden []suite.File) (merged []suite.File, renamed map[string]string, err error) {
	shown := parse(visible)
	files := p.resolve(hidden, visible)
	repeated := repeats(files, shown)
	files = p.resolve(remove(files, func(decl ast.Decl) bool { return repeated[decl] }), visible)
	if hasTestMain(files) && hasTestMain(shown) {
		return nil, nil, errors.New("the hidden and the visible tests have a TestMain each, and the two differ; they run as one package, so keep only the visible one")
	}

	r := renaming{files: files, others: slices.Concat(shown, parse(p.Code)), suffix: "_hidden"}
	inner, external := split(files)
	shownInner, shownExternal := split(shown)
	r.beside(inner, shownInner)
	r.beside(external, shownExternal)
	renamed = r.tests(shown)

	merged = edit.Results(files)
	for i := range merged {
		for slices.ContainsFunc(visible, func(f suite.File) bool { return strings.EqualFold(f.Name, merged[i].Name) }) {
			merged[i].Name = freeFileName(merged[i].Name, hidden)
		}
	}
	return merged, renamed, nil
}

func freeFileName(name string, others []suite.File) string {
	name = "hidden_" + name
	if slices.ContainsFunc(others, func(f suite.File) bool { return strings.EqualFold(f.Name, name) }) {
		return freeFileName(name, others)
	}
	return name
}

func hasTestMain(files []*edit.File) bool {
	return slices.ContainsFunc(files, func(f *edit.File) bool { return slices.ContainsFunc(f.Syntax.Decls, isTestMain) })
}

// beside renames the helpers and imports of hidden that would clash with visible, which is of the same package.
func (r renaming) beside(hidden, visible []*edit.File) {
	taken := edit.NamesIn(visible)
	r.imports(hidden, taken)
	for _, f := range visible {
		for _, spec := range f.Syntax.Imports {
			taken[edit.ImportName(spec)] = true
		}
	}
	r.helpers(hidden, taken)
}

// tests renames those that have a visible test's name in either package, since a name is all that a rubric gives.
func (r renaming) tests(visible []*edit.File) map[string]string {
	taken, renamed := edit.NamesIn(visible), map[string]string{}
	for _, f := range r.files {
		for _, decl := range f.Syntax.Decls {
			if name := funcName(decl); isTest(decl) && taken[name] {
				r.global(f, name)
				renamed[name] = r.fresh(name)
			}
		}
	}
	return renamed
}

// repeats finds the hidden declarations for which visible ones can stand. Such a one is
// spelt the same, and so is every hidden helper that it mentions, and every method of it.
func repeats(hidden, visible []*edit.File) map[ast.Decl]bool {
	spellings := map[string]bool{}
	for _, f := range visible {
		for _, decl := range f.Syntax.Decls {
			spellings[spelling(f, decl)] = true
		}
	}
	repeated := map[ast.Decl]bool{}
	differing := edit.Names{}
	for changed := true; changed; {
		changed = false
		for _, f := range hidden {
			for _, decl := range f.Syntax.Decls {
				if same, judged := repeated[decl]; judged && !same {
					continue
				}
				mentionsOther := slices.ContainsFunc(f.Mentions(decl), func(m edit.Mention) bool { return differing[m.Name] })
				repeated[decl] = spellings[spelling(f, decl)] && !mentionsOther && !isTest(decl)
				if !repeated[decl] {
					changed = true
					differing = withParts(differing, edit.Declared(decl))
				}
			}
		}
	}
	return repeated
}

// withParts adds names to a set. For a method it adds the method's own name and its type's.
func withParts(set edit.Names, names []string) edit.Names {
	for _, name := range names {
		for part := range strings.SplitSeq(name, ".") {
			set[part] = true
		}
	}
	return set
}

// spelling gives a declaration's package and tokens, without its comments and layout.
func spelling(f *edit.File, decl ast.Decl) string {
	text := f.Source(decl)
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, 0)
	words := []string{strconv.FormatBool(f.External())}
	for {
		_, tok, literal := s.Scan()
		switch tok {
		case token.EOF:
			return strings.Join(words, " ")
		case token.SEMICOLON, token.COMMA: // these come and go with line breaks
		default:
			words = append(words, tok.String(), literal)
		}
	}
}
