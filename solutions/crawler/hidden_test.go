package crawler

import (
	"slices"
	"strings"
	"testing"

	"example.com/synclab/exercises/crawler/fakeweb"
)

// crawlAll crawls a web in which every page can be reached from the first.
func crawlAll(t *testing.T, limit int, lines ...string) {
	t.Helper()
	var urls []string
	for _, line := range lines {
		url, _, _ := strings.Cut(line, ":")
		urls = append(urls, url)
	}
	web := fakeweb.New(lines...)
	got := Crawl(urls[0], limit, web)
	for _, url := range urls {
		if !slices.Contains(got, url) {
			t.Errorf("page %s is missing from %v", url, got)
		}
		if web.Fetches(url) > 1 {
			t.Errorf("page %s was fetched %d times", url, web.Fetches(url))
		}
	}
	if len(got) > len(urls) {
		t.Errorf("Crawl returned %v, from a web of %d pages", got, len(urls))
	}
}

func TestChain(t *testing.T) { crawlAll(t, 4, "a: b", "b: c", "c: d", "d:") }

func TestAllLinkToAll(t *testing.T) { crawlAll(t, 3, "a: b c", "b: c", "c: b") }
