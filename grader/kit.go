package grader

import "embed"

// Kit holds the source of the packages that scenarios and submissions import.
//
//go:embed check prim scenarios internal/stress/runtime internal/stress/sandbox/restrict internal/student/bench/worker
var Kit embed.FS
