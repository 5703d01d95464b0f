package synclab

import "embed"

// Sources holds the program's own source, from which it writes handouts and
// bundles with no checkout beside it.
//
//go:embed go.mod go.sum all:cmd all:grader
var Sources embed.FS
