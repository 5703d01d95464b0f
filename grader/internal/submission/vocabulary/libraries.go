package vocabulary

import (
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// Libraries lists the import paths that can be modelled. A test holds it equal to stdlib.Libraries.
var Libraries = strings.Fields(`
	bufio bytes cmp container/heap container/list container/ring context crypto/rand encoding encoding/base32 encoding/base64
	encoding/binary encoding/csv encoding/hex encoding/json errors flag fmt github.com/google/go-cmp/cmp
	github.com/google/go-cmp/cmp/cmpopts hash hash/adler32 hash/fnv io io/ioutil iter log log/slog maps math math/bits
	math/cmplx math/rand math/rand/v2 os os/signal path path/filepath reflect regexp runtime runtime/debug slices sort
	strconv strings sync sync/atomic testing testing/iotest testing/synctest text/tabwriter time unicode unicode/utf16
	unicode/utf8`)

// Canonical gives the word for a primitive that may also go by its import path.
func Canonical(word string) string {
	switch word {
	case "sync/atomic":
		return "atomic"
	case suite.PrimPath:
		return "prim"
	}
	return word
}

// IsImportPath reports whether a word names a library, whether or not that can be modelled.
func IsImportPath(word string) bool {
	_, fixed := fixedWords[word]
	return !fixed && (strings.Contains(word, "/") || isStandard(word))
}

// IsLibrary reports whether an import path is the standard library's, the grader's, or a dependency's.
func IsLibrary(importPath string) bool {
	return isStandard(importPath) || strings.HasPrefix(importPath, suite.KitPath+"/") || IsDependency(importPath)
}

// IsDependency reports whether a package is of a module that synclab requires for the sake of exercises' tests.
func IsDependency(importPath string) bool {
	return strings.HasPrefix(importPath, "github.com/google/go-cmp/")
}

// topLevel holds the first element of every import path in the standard library.
var topLevel = strings.Fields(`archive bufio builtin bytes cmp compress container context crypto database debug embed
	encoding errors expvar flag fmt go hash html image index io iter log maps math mime net os path plugin reflect regexp
	runtime slices sort strconv strings structs sync syscall testing text time unicode unique unsafe weak`)

// isStandard reports whether an import path lies in the standard library's part of
// the name space. A module's path need have no dot, so that can't tell.
func isStandard(importPath string) bool {
	first, _, _ := strings.Cut(importPath, "/")
	return slices.Contains(topLevel, first)
}
