version: 1
title: Test-and-set with bounded waiting
order: 70
allow: [atomic.load, atomic.store, atomic.swap, atomic.cas]
need: [[atomic.swap, atomic.cas]]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 25
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [Sizes, Crowd, LongRun]
    hints:
      - Each of the two goroutines had a reason to leave its loop. Find both reasons in the trace. Who wrote the value that each relied on?
      - What a swap returns is news for its caller alone. Can another goroutine see or overwrite the place where you keep it?
      - Unlock either hands the lock to one waiter or frees it, never both. Whatever belongs to one call must be a local variable.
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
    points: 20
    scenarios: [OneAtATime, Contend, Alone, Hold, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - The lock looks taken, yet nobody is inside. What did the last Unlock do with it, and was what it read still true?
      - Was the goroutine that Unlock chose really waiting, or is its mark left over from an earlier call?
      - There are two ways into the critical section, and both must leave the goroutine's mark cleared. With no waiter, Unlock must free the lock.
      - *two-sizes
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nobody else wants the lock, yet it looks taken. What did the last Unlock do with it?
          - Was the goroutine that Unlock chose really waiting, or is its mark left over from an earlier call?
          - There are two ways into the critical section, and both must leave the goroutine's mark cleared. With no waiter, Unlock must free the lock.
      - message: [in Unlock]
        say:
          - Unlock itself never returns. Which ids does its loop visit, and what would end it?
      - *large
  - id: no-starvation
    title: Every goroutine that asks gets in
    points: 20
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Follow the loop in the trace. The loser always tries at the wrong moment, so Unlock has to help. Does it learn that this id is waiting, and if so, is that kept until it chooses?
      - Any loop that retries a swap or a compare-and-swap can lose for ever, even one that only draws a ticket. The winner has to help.
      - Let waiters announce themselves with a plain atomic store, and let Unlock choose among them in an order that reaches every id up to n-1.
      - *two-sizes
      - *two
      - case: [" of "]
        say:
          - The lock is made for more goroutines than take part. List the ids that Unlock looks at for this n. Is the starving one among them?
          - The scan, and whatever holds the marks, must reach every id up to n-1, for every n.
      - *large
  - id: bounded-waiting
    title: A waiting goroutine is overtaken at most n-1 times
    points: 25
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find where the goroutine starts waiting, which is its first repeated operation. Can Unlock see it from then on? If so, why is it passed over?
      - Announce yourself before you retry anything. Then check where Unlock starts looking, and whether it can see all 16 ids.
      - If each Unlock looks round the circle, starting just after its own id, how many can be served before a given waiter?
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
          - Waiters don't hold the lock, so the lock doesn't protect anything that they read or write.
          - Make each element that Unlock and a waiter share an atomic, and touch nothing plain after passing the lock on.
