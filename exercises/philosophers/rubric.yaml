version: 1
title: The dining philosophers
order: 190
allow: [sync, atomic, prim.Semaphore, channels, go]
budget: {steps: 2000}
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: Neighbours never eat together
    points: 25
    scenarios: &visible [Contend, Alone, Pairs, TwoTables]
    hidden: &hidden [Sizes, AllPairs, Crowd, MoreTables, LongRun]
    hints:
      - Note the size of the table in this test. What should have kept the second neighbour out, and did an earlier step leave it open?
      - Check the edges. Philosopher n-1 sits next to 0 for every n, and at n = 2 the left and right neighbours are the same philosopher.
      - Work out neighbours from the n given to this table's New. And wake a waiter exactly once, since a semaphore remembers a spare Signal.
      - &two-sizes
        scenario: [TwoTables, MoreTables]
        kind: [panic]
        message: [out of range]
        say:
          - This test uses two tables of different sizes. Does the second call of New change anything that the first one uses?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &two
        scenario: [TwoTables, MoreTables]
        say:
          - This test uses two tables. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: concurrency
    title: Philosophers who are no neighbours can eat together
    points: 20
    scenarios: [Pairs]
    hidden: [AllPairs]
    requires: [mutual-exclusion]
    hints:
      - These two share no fork. What else is the hungry one waiting for?
      - Whatever a philosopher holds for the whole meal should matter only to its two neighbours.
      - A lock for the whole table may be held while you decide or pick up, but not while you eat.
      - case: [of 7, of 8, of 9, of 1]
        say:
          - These two share no fork at a table of this size. Which forks does your code give each of them?
          - Work out forks and neighbours from the n given to New.
  - id: progress
    title: If someone is hungry and nobody eats, someone gets to
    points: 25
    scenarios: [OneAtATime, Contend, Alone, Pairs, TwoTables]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Draw who holds which fork, and who wants which. What shape is it, and what would ever break it?
      - If all do the same thing in step, all get the same result. Putting a fork back and retrying, even after a random pause, can stay in step for ever.
      - Make the circle impossible. Either not everyone reaches the same way first, or not everyone may reach at once.
      - *two-sizes
      - *two
      - case: [300 meals]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nobody else is hungry. What is this philosopher waiting for, and who had it last?
          - PutDown must give back exactly what PickUp took, at every size of table.
      - mistake: [lock-order]
        say:
          - Draw who holds which fork, and who wants which. What shape is it, and what would ever break it at a table of this size?
          - Make the circle impossible. Either not everyone reaches the same way first, or not everyone may reach at once.
      - size: large
        kind: [deadlock]
        say:
          - Draw who holds which fork, and who wants which. Does whatever should break that circle work at a table of this size?
      - kind: [livelock]
        say:
          - Follow the loop in the trace. What would ever put these philosophers out of step?
          - Putting a fork back and retrying, even after a random pause, can stay in step for ever.
          - Make the circle impossible. Either not everyone reaches the same way first, or not everyone may reach at once.
      - *large
  - id: no-starvation
    title: Every hungry philosopher eats
    points: 20
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Follow the loop in the trace. Are the starving philosopher's two neighbours ever both idle when it looks?
      - If you wait until both forks are free and claim nothing meanwhile, two neighbours can overlap their meals for ever.
      - A hungry philosopher needs a claim that later arrivals respect, such as a fork in hand or a place in line.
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
          - The report shows two accesses. Which lock does each philosopher hold at that moment?
          - Philosophers who are no neighbours run at the same time, so forks don't protect what the whole table shares, such as a map or a count.
          - Read and write shared state under one lock, in PutDown too, and keep it in the Table and not in package variables.
