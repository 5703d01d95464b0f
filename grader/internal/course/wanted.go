package course

import "example.com/synclab/grader/internal/submission/source"

// Wanted describes an exercise to the search for work that is out of place.
func Wanted(e *Exercise) source.Wanted {
	return source.Wanted{Name: e.Name, Package: e.Package, Stub: e.Stub, Gives: e.Gives, Relocate: e.Relocate}
}
