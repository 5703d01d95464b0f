version: 1
title: A parallel crawler
order: 260
given: [fakeweb]
allow: [channels, go, sync, atomic]
budget: {steps: 2000}
baseline: [TestOneLink]
criteria:
  - id: finds-all
    title: Every page that can be reached is returned
    points: 25
    tests: [TestOneLink, TestTree, TestBrokenLinks, TestStartsAfresh]
    hidden-tests: [TestChain]
    hints:
      - When does Crawl decide that it has finished? What is still going on at that moment?
      - Count a piece of work before you start its goroutine, and count it off only after its links have been counted.
      - test: [TestStartsAfresh]
        kind: [fail]
        say:
          - This test crawls twice. What does the second call find left over from the first?
      - kind: [deadlock]
        say:
          - What is Crawl waiting for, and who should have told it? Follow a page that gives an error too.
  - id: fetches-once
    title: No page is fetched twice
    points: 20
    tests: [TestCycle, TestTwoWaysToOnePage, TestBrokenLinkTwice]
    hidden-tests: [TestAllLinkToAll]
    requires: [finds-all]
    hints:
      - Two goroutines find the same link. When does each look it up, and when is it marked?
      - Look a page up and mark it in one step, before its fetch begins.
      - mistake: [check-then-act]
        say:
          - What does the other goroutine do between your test of the page and your marking it?
          - Look a page up and mark it under one hold of the lock, before its fetch begins.
  - id: progress
    title: Crawl returns
    points: 15
    scenarios: &visible [SlowPages, QuickPages]
    hidden: &hidden [LargeWebs]
    requires: [finds-all]
    hints:
      - What does each stuck goroutine hold, and what does it wait for?
      - Hold one of the limit's places only while Fetch runs, and never while you wait for other pages.
      - size: large
        say:
          - This web has many pages. If the workers feed their own queue, who empties it once it is full?
          - No fixed buffer is large enough. Keep the waiting pages in a slice, or give each a goroutine.
  - id: parallel
    title: As many fetches run at once as the limit allows
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [finds-all]
    hints:
      - What keeps that page waiting? Is a lock held during Fetch, or must a whole level finish first?
      - Start a fetch whenever a page is waiting and there is a place for it.
      - message: [at once]
        say:
          - What counts the fetches that are under way?
          - Take a place before each Fetch, and give it back afterwards. A buffered channel can hold the places.
  - id: no-leak
    title: No goroutine is left behind
    points: 10
    engine: explore
    scenarios: *visible
    hidden: *hidden
    requires: [finds-all]
    hints:
      - The report says where each goroutine is stuck. What would tell it that the crawl is over?
      - A range over a channel ends only when the channel is closed.
  - id: no-busy-wait
    title: Waiting for a fetch takes no work
    points: 5
    scenarios: *visible
    hidden: *hidden
    requires: [finds-all]
    hints:
      - Find the loop that keeps running while a fetch is under way.
      - Block on a channel, a WaitGroup or a Cond, and let the fetch that ends wake you.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [finds-all]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - A look-up in a map is an access, and so is an append. Guard both, or leave them to one goroutine.
      - {kind: [fail, deadlock, livelock], say: []}
