// Package crawler is a parallel web crawler, in which one goroutine keeps the books.
package crawler

// Fetcher fetches pages. Any number of goroutines may use one at once.
type Fetcher interface {
	// Fetch returns the URLs that a page links to.
	Fetch(url string) (links []string, err error)
}

type page struct {
	url   string
	links []string
	err   error
}

// Crawl fetches each page that can be reached from start, once, and up to limit
// at a time. It returns the URLs of those that gave no error, in any order.
func Crawl(start string, limit int, fetcher Fetcher) []string {
	// Only this goroutine uses these, so they need no lock.
	seen := map[string]bool{start: true}
	waiting := []string{start}
	fetching := 0
	var found []string

	fetched := make(chan page)
	for len(waiting) > 0 || fetching > 0 {
		if len(waiting) > 0 && fetching < limit {
			go fetch(waiting[0], fetcher, fetched)
			waiting = waiting[1:]
			fetching++
			continue
		}
		p := <-fetched
		fetching--
		if p.err != nil {
			continue
		}
		found = append(found, p.url)
		for _, link := range p.links {
			// A page is marked when it is found. After its fetch would be too late.
			if !seen[link] {
				seen[link] = true
				waiting = append(waiting, link)
			}
		}
	}
	return found
}

func fetch(url string, fetcher Fetcher, fetched chan<- page) {
	links, err := fetcher.Fetch(url)
	fetched <- page{url, links, err}
}
