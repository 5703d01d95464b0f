version: 1
title: A two-phase lock on a futex
order: 120
allow: [atomic, prim.FutexWait, prim.FutexWake]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 25
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [Crowd]
    hints:
      - Find the step after which the second goroutine believes that it has the lock. What did that step prove?
      - FutexWait also returns when the word has changed, and a newcomer can take the lock before a woken goroutine runs.
      - A return from FutexWait is only a reason to try again. Enter when one atomic operation has both found the lock free and taken it.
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
      - Find the last Unlock in the trace. Did it wake anyone, and what did the word hold then, and when the sleeper last went to sleep?
      - Unlock knows only what the lock tells it. Does a waiter leave its mark before it sleeps, and can someone else wipe that mark out?
      - A goroutine that has slept cannot know that it was the only sleeper, so it must leave the mark in place when it takes the lock. Release first, and wake afterwards.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - Unlock must leave the word as Lock expects to find a free one.
      - case: [3 goroutines]
        say:
          - Two goroutines had to wait. After the first of them has taken the lock, what tells its Unlock of the second?
          - A goroutine that has slept cannot know that it was the only sleeper, so it must leave the mark in place when it takes the lock.
      - *large
  - id: no-busy-wait
    title: A waiter goes to sleep in the end
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find the loop that keeps running while the lock is held.
      - The first phase must end. And FutexWait returns at once unless the word holds exactly the value that you pass.
      - Pass FutexWait the value that you have just seen in the word, or put there.
  - id: fast-path
    title: No futex call when nobody else wants the lock
    points: 25
    scenarios: [Uncontended]
    hidden: [LongQuiet]
    requires: [mutual-exclusion, progress, no-busy-wait]
    hints:
      - Which futex call in the trace had nobody to wait for, or nobody to wake?
      - With only free and held, Unlock cannot tell whether anyone sleeps.
      - Add a third state, or a count of waiters, and wake only if it says so. See that it is back to normal when all have left.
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
          - A waiter does not hold the lock, so the lock protects nothing that it touches.
          - Make every variable that waiters use an atomic, or fold it into the futex word.
