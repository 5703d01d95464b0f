version: 1
title: A conditional critical region
order: 210
allow: [prim.Semaphore]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: A statement has the region to itself
    points: 20
    scenarios: &visible [Scripts, Alone, Buffer, TwoRegions]
    hidden: &hidden [MoreScripts, Crowd]
    requires: [guard-holds]
    hints:
      - Which semaphore should have kept the second goroutine out, and who signalled it?
      - A guard reads the shared data, so it needs the region just as a statement does.
      - On leaving, either open the region to all or hand it to one waiter, never both.
      - &two
        scenario: [TwoRegions]
        say:
          - This test uses two regions. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: guard-holds
    title: A statement runs once, while its guard is true
    points: 25
    scenarios: *visible
    hidden: *hidden
    hints:
      - When was this guard last tested, and what has run since?
      - Between the wake-up of a waiter and its statement, another goroutine may get in and make the guard false again.
      - Either test again after every wake-up, or hand the region straight to a waiter whose guard you have just found true.
      - *two
      - *large
  - id: progress
    title: A call whose guard is true finishes
    points: 30
    scenarios: [OneAtATime, Scripts, Alone, Buffer, TwoRegions]
    hidden: *hidden
    requires: [mutual-exclusion, guard-holds]
    hints:
      - Find the statement that made the guard of the sleeper true. Whose guards were tested after it?
      - The first waiter may have a false guard, and a later one a true guard. One statement can also free several waiters in turn.
      - After every statement, each waiter must have its guard tested, until one is true. Take care that no wake-up goes to the wrong sleeper.
      - *two
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - Every way out of When must open the region or hand it on.
      - *large
  - id: no-busy-wait
    title: A call whose guard is false sleeps
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion, guard-holds]
    hints:
      - Follow the loop in the trace. What has changed between two tests of the same guard?
      - Only a statement can change a guard. A test that fails is no reason to have everyone test again.
      - Give each waiter a semaphore of its own, and wake it only after a statement.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion, guard-holds]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which of the two goroutines has the region?
          - Your list or count of waiters is shared data too.
          - Finish with the list before you signal the semaphore that lets another in.
