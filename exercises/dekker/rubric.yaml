version: 1
title: Dekker's algorithm
order: 40
allow: [atomic.load, atomic.store]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 35
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [LongRun]
    hints:
      - What is the last thing that the second goroutine reads before it enters? Is its own flag up by then?
      - Having the turn doesn't mean that the other is outside. It may have gone in with no contest.
      - Enter only when, with your own flag raised, you have seen the other's flag down. That holds after backing off, too.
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
    points: 30
    scenarios: [OneAtATime, Contend, Alone, Hold, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Are both goroutines insisting, or both giving way? Or is one waiting for a goroutine that isn't coming?
      - When both flags are up, exactly one goroutine must lower its flag, and keep it down for a while.
      - Let the turn decide who backs off, and look at the turn only when there is a contest.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - The other goroutine is not in Lock, and may never come. What is this one waiting for?
          - Look at the turn only when there is a contest, and lower your flag in Unlock.
      - *large
  - id: no-starvation
    title: Every goroutine that asks gets in
    points: 25
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Follow the loop in the trace. What is the loser waiting to see, and does that last until it looks?
      - The other's flag may be down only for moments. The turn, once given, stays given.
      - Give the turn away on every Unlock, and after backing off wait for the turn and not for the flag.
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
          - Only the holder writes the turn, but the waiter reads it at the same time.
          - Use an atomic load or store for every access to the flags and the turn.
