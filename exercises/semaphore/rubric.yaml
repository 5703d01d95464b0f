version: 1
title: Build a semaphore
order: 130
allow: [sync, atomic]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: counting
    title: A Wait finishes only by taking a unit
    points: 25
    scenarios: [CountingScripts, Alone, CountingGuard, TwoCounting]
    hidden: [MoreCounting]
    hints:
      - Count the units in the trace, from the first value on. Which test lets a Wait through with none left for it?
      - Between a Signal and the moment when the woken goroutine runs, a newcomer may call Wait.
      - A Signal either stores its unit or gives it to one waiter, never both.
      - &two
        scenario: [TwoCounting, TwoBinary]
        say:
          - This test uses two semaphores. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - mistake: [if-around-wait]
        say:
          - Who runs between the Signal and the moment when the woken Wait goes on? Is the unit still there by then?
          - A Signal either stores its unit or gives it to one waiter, never both.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: binary
    title: A binary semaphore stores at most one unit
    points: 15
    scenarios: [BinaryScripts, BinaryGuard, TwoBinary]
    hidden: [MoreBinary]
    requires: [counting]
    hints:
      - What value did the semaphore begin with? How many calls of Signal came while nobody was waiting, and how many calls of Wait got through?
      - A Signal that finds the value at 1 changes nothing.
      - Look for a waiter first. Only if there is none, set the value to 1, all under one hold of the mutex.
      - *two
      - *large
  - id: progress
    title: A Wait finishes when there is a unit for it
    points: 20
    scenarios: [OneAtATime, CountingScripts, BinaryScripts, Alone, CountingGuard, BinaryGuard, TwoCounting, TwoBinary]
    hidden: &hidden [MoreCounting, MoreBinary]
    requires: [counting]
    hints:
      - Find the Signal that was meant for the sleeper. What became of its unit?
      - Two calls of Signal can come before the first woken goroutine has run. Each must serve a different waiter, on a binary semaphore too.
      - Let Signal itself take the waiter off the queue, and let Wait join the queue and sleep under one hold of the mutex.
      - *two
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here. Work out the value by hand after each call. Where does yours differ?
          - A Signal that finds no waiter must store its unit, and a Wait that finds a unit must not sleep.
      - *large
  - id: first-come-first-served
    title: The longest waiter is served first
    points: 20
    scenarios: &visible [CountingScripts, BinaryScripts, Alone, CountingGuard, BinaryGuard, TwoCounting, TwoBinary]
    hidden: *hidden
    requires: [counting]
    hints:
      - Who was woken by the Signal, and who got its unit?
      - If Signal adds to the value and then wakes someone, a newcomer can take the unit first.
      - When anyone waits, hand the unit straight to the front of the queue, and leave the value at 0.
      - *two
      - *large
  - id: no-busy-wait
    title: A Wait that has to wait sleeps
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [counting]
    hints:
      - Find the loop that keeps running while there is no unit.
      - Unlocking, yielding and locking again is still polling.
      - Cond.Wait releases the mutex and sleeps in one step.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [counting]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - Even a quick look at the value or the queue is an access.
          - Hold the mutex from the first look to the last change, in Signal as well as in Wait.
