package stdlib

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// plain lists the packages that need no model, since Go's own source can run: pure Go, with cheap
// initialisers, and with no init function, since none is taken.
var plain = map[string]bool{
	"bufio": true, "io": true, "io/ioutil": true, "path": true, "unicode/utf16": true,
	"math/cmplx": true, "encoding/hex": true, "hash": true, "hash/fnv": true, "hash/adler32": true,
	"text/tabwriter": true, "internal/byteorder": true, "internal/stringslite": true,
	"encoding": true, "encoding/base32": true, "encoding/base64": true, "encoding/binary": true, "encoding/csv": true,
	"encoding/json": true, "path/filepath": true, "internal/filepathlite": true, "testing/iotest": true,
}

// Plain reports whether a package is taken from GOROOT with its function bodies.
func Plain(importPath string) bool { return plain[importPath] }

// Libraries lists, in order, the packages that a program can import and the machine can run.
func Libraries() []string {
	found := maps.Clone(plain)
	found["github.com/google/go-cmp/cmp"] = true // see KitStandIn
	found["github.com/google/go-cmp/cmp/cmpopts"] = true
	_ = fs.WalkDir(std, "_std", func(name string, _ fs.DirEntry, _ error) error { // an embedded tree has no errors
		if path.Ext(name) == ".go" {
			found[strings.TrimPrefix(path.Dir(name), "_std/")] = true
		}
		return nil
	})
	return slices.DeleteFunc(slices.Sorted(maps.Keys(found)), func(importPath string) bool {
		return strings.HasPrefix(importPath, "synclab/") || slices.Contains(strings.Split(importPath, "/"), "internal")
	})
}
