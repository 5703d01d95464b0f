version: 1
title: Lamport's bakery
order: 50
allow: [atomic.load, atomic.store]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 35
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [Sizes, Crowd, LongRun]
    hints:
      - Which numbers did the two goroutines take, and what did each see of the other's?
      - A goroutine that has worked out its number, but not yet stored it, looks as if it weren't in line. And two may work out the same one.
      - Wait until the other has finished choosing before you compare, and break ties. Read each number once when taking the maximum, into a type too wide to overflow.
      - &two-sizes
        scenario: [TwoLocks]
        kind: [panic]
        message: [out of range]
        say:
          - This test uses two locks of different sizes. Does the second call of New change anything that the first one uses?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &two
        scenario: [TwoLocks]
        say:
          - This test uses two locks. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: progress
    title: If the lock is free and wanted, someone gets it
    points: 25
    scenarios: [OneAtATime, Contend, Alone, Hold, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Which goroutine does the stuck one think is ahead of it? Is that one in line at all?
      - Of two goroutines with equal numbers, exactly one must think that it is first.
      - Compare ids when the numbers are equal, skip those with no number, and give up your number in Unlock.
      - *two-sizes
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nobody else is in line. Whom does the stuck goroutine take to be ahead of it, and why?
          - Skip those with no number, and give up your number in Unlock.
      - message: ["livelock:"]
        say:
          - Each goroutine thinks that another is ahead of it. Compare their numbers.
          - Of two goroutines with equal numbers, exactly one must think that it is first.
          - Compare ids when the numbers are equal.
      - *large
  - id: first-come-first-served
    title: A waiting goroutine enters before any that asks later
    points: 30
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    engine: explore
    hints:
      - The first goroutine was already waiting when the second called Lock. What did the second see of it?
      - A newcomer's number must be greater than that of everyone who waits, so a waiter must have one on show.
      - Take your number before any waiting, from all n entries, and keep it until Unlock.
      - *two-sizes
      - *two
      - *large
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - message: [protected data]
        say:
          - The race is on the data that your lock guards. Which step of the last holder, seen by which step of the next, puts their accesses in order?
          - Only synchronizing operations order memory. The release must be one, and the way in must observe it.
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which of them is a plain read or write?
          - A variable with one writer still races with its readers.
          - Make each element of both arrays an atomic.
