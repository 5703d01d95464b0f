package vm

// Partial says that from here on a model offers fewer behaviours than Go, so that
// the search is not complete. The reason is shown to the reader.
func Partial(reason string) {}
