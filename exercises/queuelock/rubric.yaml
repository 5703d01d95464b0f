version: 1
title: A lock with a queue of sleepers
order: 110
allow: [atomic, prim.Self, prim.Park, prim.Unpark, prim.SetPark, prim.Thread]
deny: [prim.Thread.Priority, prim.Thread.SetPriority]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 25
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [Crowd]
    hints:
      - Why does each of the two goroutines believe that the lock is its own?
      - A woken goroutine may be slow to run. What does a newcomer see meanwhile?
      - Unlock either marks the lock free or hands it to a waiter, never both. Test and change the mark under the guard.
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
      - Follow the last Unlock. Did it unpark the goroutine that is now asleep? If not, why not? If so, what was the sleeper doing at that moment?
      - From the moment that you release the guard, the holder can find you in the queue and unpark you.
      - Say that you are about to park while you still hold the guard. Then release the guard, and only then park.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - With nobody in the queue, Unlock must mark the lock free. Every path must release the guard.
      - kind: [livelock]
        say:
          - Who holds what the spinning goroutine wants, and what is that one doing?
          - A goroutine that sleeps with the guard keeps out the very Unlock that would wake it.
          - Say that you are about to park while you still hold the guard. Then release the guard, and only then park.
      - *large
  - id: first-come-first-served
    title: The longest sleeper is next
    points: 20
    scenarios: [Line]
    hidden: [LongLine]
    requires: [mutual-exclusion]
    hints:
      - Whom did Unlock wake, and who got in?
      - If a woken goroutine has to compete for the lock again, a newcomer can beat it.
      - Hand the lock straight to the front of the queue, and leave it marked as held.
      - *large
  - id: no-busy-wait
    title: A waiter sleeps
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find the loop that keeps running while the holder stays inside.
      - Spinning on the guard is brief only if nobody keeps the guard while asleep or in the critical section.
      - A goroutine that finds the lock held joins the queue, releases the guard and parks.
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
          - The report shows two accesses. Does each goroutine hold the guard at that moment?
          - Holding the lock does not protect the queue, since waiters change it without the lock.
          - Hold the guard from the first look at the queue or the mark to the last change, in Unlock too.
