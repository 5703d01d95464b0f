package stress

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

const (
	// disguise is added to the name of a test file, which go build would leave out.
	disguise = ".go"
	// externalDir holds the external tests. It is beneath the submission, so that they can import its internal folders.
	externalDir = "/_test"
)

func isTest(s suite.Scenario) bool { return s.Test }

func (x *exercise) hasTests() bool { return slices.ContainsFunc(x.Scenarios, isTest) }

// sources returns the packages that get scheduling points: the submission's, with
// the course's files in it, then the external tests and the given folders.
func (x *exercise) sources() []suite.Package {
	packages := []suite.Package{{Path: x.Submission.Path, Files: slices.Concat(x.Submission.Files, x.Given)}}
	if x.hasTests() {
		packages[0].Files = append(packages[0].Files, disguised(x.Tests)...)
		if len(x.ExternalTests) > 0 {
			packages = append(packages, suite.Package{Path: x.Submission.Path + externalDir, Files: disguised(x.ExternalTests)})
		}
	}
	return append(packages, x.GivenPackages...)
}

func disguised(files []suite.File) []suite.File {
	files = slices.Clone(files)
	for i := range files {
		files[i].Name += disguise
	}
	return files
}

// fileName gives the name by which a student knows a file of the scratch module.
func fileName(file string) string {
	if strings.HasSuffix(file, "_test.go"+disguise) {
		file = strings.TrimSuffix(file, disguise)
	}
	return path.Base(file)
}

// packageOf gives the import path, in the scratch module, of the package that declares a scenario or a test.
func (x *exercise) packageOf(s suite.Scenario) string {
	if s.Test && s.Package != x.Submission.Path {
		return x.Submission.Path + externalDir
	}
	return s.Package
}

// holds reports whether a file of the scratch module is in one of the exercise's sources.
func (x *exercise) holds(file string) bool {
	return slices.ContainsFunc(x.code.Packages, func(p suite.Package) bool {
		return strings.HasSuffix("/"+path.Dir(file), "/"+scratch.Dir(p.Path))
	})
}

// isSubmitted reports whether a file of the scratch module is the student's.
func (x *exercise) isSubmitted(file string) bool {
	return slices.ContainsFunc(x.Submission.Files, func(f suite.File) bool { return file == path.Join(scratch.Dir(x.Submission.Path), f.Name) })
}

// testMainPackage gives the package that has a TestMain, or "".
func (x *exercise) testMainPackage() string {
	switch {
	case slices.ContainsFunc(x.Tests, hasTestMain):
		return x.Submission.Path
	case slices.ContainsFunc(x.ExternalTests, hasTestMain):
		return x.Submission.Path + externalDir
	}
	return ""
}

// hasTestMain tells the function that takes a *testing.M from an ordinary test of that name.
func hasTestMain(f suite.File) bool {
	tree, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution)
	return err == nil && slices.ContainsFunc(tree.Decls, func(decl ast.Decl) bool {
		function, ok := decl.(*ast.FuncDecl)
		if !ok || function.Recv != nil || function.Name.Name != "TestMain" || function.Type.Params.NumFields() != 1 {
			return false
		}
		end := function.Type.Params.List[0].Type.End() - tree.FileStart
		return strings.HasSuffix(f.Text[:end], "M")
	})
}
