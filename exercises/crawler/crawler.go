// Package crawler is a parallel web crawler. See README.md.
package crawler

// Fetcher fetches pages. Any number of goroutines may use one at once.
type Fetcher interface {
	// Fetch returns the URLs that a page links to.
	Fetch(url string) (links []string, err error)
}

// Crawl fetches each page that can be reached from start, once, and up to limit
// at a time. It returns the URLs of those that gave no error, in any order.
func Crawl(start string, limit int, fetcher Fetcher) []string {
	panic("not implemented")
}
