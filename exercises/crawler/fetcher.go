package crawler

// Fetcher fetches pages. Any number of goroutines may use one at once.
type Fetcher interface {
	// Fetch returns the URLs that a page links to.
	Fetch(url string) (links []string, err error)
}
