package grader

import "embed"

// Kit holds the source of the packages that scenarios and submissions import.
//
//go:embed check prim scenarios internal
var Kit embed.FS
