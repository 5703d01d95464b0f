version: 1
title: Peterson's algorithm
order: 30
allow: [atomic.load, atomic.store]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 30
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [LongRun]
    hints:
      - Find the load that lets the second goroutine out of its loop. Who wrote that value, and when?
      - What can the other goroutine conclude between your two stores? And when both want in, does your write to the turn favour you or the other?
      - The other must be able to see that you want in before you settle the tie, and whoever settles it last must be the one who waits. Each lock needs a turn of its own.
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
      - What is this goroutine waiting to see, and will the other ever store it? It may never call Lock again.
      - A turn alone makes you wait for someone who isn't interested. Flags alone make both wait when both are.
      - Wait only while both things hold, that the other wants in and that the tie went its way. Check that Unlock withdraws your own interest.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - The other goroutine is not in Lock, and may never come. What is this one waiting for?
          - A turn alone makes you wait for someone who isn't interested. And does Unlock withdraw your own interest?
          - Wait only while both things hold, that the other wants in and that the tie went its way.
      - message: ["livelock:"]
        say:
          - Both goroutines want in, and each gives way to the other. What could settle the tie?
          - Flags alone make both wait when both are interested. Something must favour exactly one.
          - Wait only while both things hold, that the other wants in and that the tie went its way.
      - *large
  - id: no-starvation
    title: Every goroutine that asks gets in
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Follow the loop in the trace. Why does the same goroutine win every time round?
      - A waiter may look only at the worst moments. A brief gap between the other's Unlock and its next Lock is no help.
      - A goroutine that comes straight back must itself do something that lets the waiter go first, whichever id it has.
      - *two
      - *large
  - id: bounded-waiting
    title: A waiting goroutine is overtaken at most once
    points: 20
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - The waiter may be very slow. What does the other goroutine see of it meanwhile, and what stops it from entering again and again?
      - Can the other goroutine see, at every moment of your wait, that you are waiting?
      - Don't withdraw your interest while you wait. Let the newcomer give way, at the start of its own Lock.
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
          - The textbook assumes that loads and stores happen in order. Go promises that only for sync/atomic.
          - Use an atomic load or store for every access to a variable that both goroutines use, in Unlock too.
