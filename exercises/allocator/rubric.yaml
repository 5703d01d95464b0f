version: 1
title: Shortest request first
order: 220
allow: [sync]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine has the resource
    points: 25
    scenarios: &visible [Contend, Alone, Order, TwoAllocators]
    hidden: &hidden [MoreOrders, Crowd]
    hints:
      - Why did each of the two goroutines think that the resource was its own?
      - In Go a signalled goroutine doesn't run at once. A newcomer may enter the monitor first, and two waiters may have the same time.
      - Either keep the resource busy while you hand it to one particular request, or have every woken goroutine test again.
      - &two
        scenario: [TwoAllocators]
        say:
          - This test uses two allocators. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: shortest-first
    title: The shortest waiting request is served next
    points: 35
    scenarios: [Order]
    hidden: [MoreOrders]
    requires: [mutual-exclusion]
    hints:
      - Both requests were waiting at the Release. What chose between them, and did it look at their times?
      - Signal wakes the longest waiter, whatever its time.
      - Keep the waiting requests in a list of your own, and let the resource go only to the shortest of them.
      - case: [and late]
        say:
          - Was the goroutine that got the resource woken by Release, or did it just arrive?
          - A newcomer that finds the resource free must not ignore those who wait.
          - Keep the waiting requests in a list of your own, and let the resource go only to the shortest of them.
      - *large
  - id: progress
    title: If the resource is free and wanted, someone gets it
    points: 20
    scenarios: [OneAtATime, Contend, Alone, Order, TwoAllocators]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Which goroutine did Release wake, and what did it do next?
      - A goroutine that wakes, finds that it isn't the shortest and sleeps again has used up the Signal.
      - Wake the right request on a Cond of its own, or wake them all. Take exactly one request off the list for each that is served, even when times are equal.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - With nobody waiting, Release must mark the resource free.
      - *large
  - id: no-busy-wait
    title: A call that has to wait sleeps
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find the loop that keeps running while the resource is in use.
      - Leaving the monitor and entering it again is polling. So are waiters that keep waking each other.
      - Sleep on a Cond, and signal only when the resource is released.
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
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - Having the resource is not the same as being in the monitor. Others call Acquire meanwhile.
          - Hold the mutex for the whole of both methods.
