version: 1
title: The ticket lock
order: 80
allow: [atomic.load, atomic.store, atomic.add]
need: [[atomic.add]]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 35
    scenarios: &visible [Contend, Alone, Hold, TwoLocks, Sixteen]
    hidden: &hidden [Crowd, LongRun]
    hints:
      - Which ticket does each of the two goroutines think it has?
      - Reading the dispenser and advancing it must be one step, and a ticket is private to the call that drew it.
      - Take your ticket from what Add returns, keep it in a local variable, and wait until exactly that ticket is served.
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
    scenarios: [OneAtATime, Contend, Alone, Hold, TwoLocks, Sixteen]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Which ticket is being served, and who holds it?
      - Go's Add returns the new value, where the textbook's fetch-and-add returns the old one.
      - Every ticket must be drawn by exactly one caller and served in turn, starting with the first. Both counters must wrap at the same place.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nobody else wants the lock. Which ticket has this goroutine drawn, and which is being served?
          - Go's Add returns the new value, where the textbook's fetch-and-add returns the old one.
          - Every ticket must be served in turn, starting with the first.
      - *large
  - id: first-come-first-served
    title: A waiting goroutine enters before any that asks later
    points: 30
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    engine: explore
    hints:
      - The first goroutine was already waiting when the second called Lock. What records its place, and which step passes over it?
      - A goroutine that waits before it draws, or hands its ticket back, has no place in line.
      - Draw once, first of all, and then only read until your turn comes.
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
          - Only the holder writes the number being served, but the waiters read it at the same time.
          - Use atomic operations for both counters, in Unlock too.
