version: 1
title: The lost update
order: 10
allow: [atomic.load, atomic.store, atomic.cas]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: no-lost-update
    title: Every Inc counts exactly once
    points: 45
    scenarios: &visible [Contend, Alone, Watch, TwoCounters]
    hidden: &hidden [Unlucky, Crowd]
    hints:
      - Two goroutines read the counter. What does each of them write?
      - Your write is right only if the counter still holds what you read. Which operation writes on that condition?
      - Compare-and-swap tells you whether it wrote. If it didn't, your increment has yet to happen, however many times you have tried.
      - &two
        scenario: [TwoCounters]
        say:
          - This test uses two counters. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - case: [against]
        say:
          - One call keeps losing to the other goroutine. How does it leave its loop, and has it counted by then?
          - A call may lose any number of times. It is done only when its compare-and-swap has succeeded.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: unique-results
    title: Each Inc returns the value that it made
    points: 25
    scenarios: *visible
    hidden: *hidden
    requires: [no-lost-update]
    hints:
      - Where does the number that Inc returns come from?
      - By the time you read the counter again, others may have moved it on.
      - When your compare-and-swap succeeds, you already know the value that it wrote.
      - *two
      - *large
  - id: progress
    title: Calls finish
    points: 20
    scenarios: [OneAtATime, Contend, Alone, Watch, TwoCounters]
    hidden: *hidden
    requires: [no-lost-update]
    hints:
      - Look at the compare-and-swap that keeps failing. What does it expect, and what does the counter hold?
      - The counter never goes back to an old value.
      - Each new try needs a new read.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
      - *large
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [no-lost-update]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which of them is a plain read or write?
          - A plain read races with an atomic write, even if a compare-and-swap checks it afterwards.
          - Use an atomic load wherever you read the counter, in Value too.
