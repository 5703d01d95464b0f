// Package crawler is a parallel web crawler. See README.md.
package crawler

// Crawl fetches each page that can be reached from start, once, and up to limit
// at a time. It returns the URLs of those that gave no error, in any order.
func Crawl(start string, limit int, fetcher Fetcher) []string {
	panic("not implemented")
}
