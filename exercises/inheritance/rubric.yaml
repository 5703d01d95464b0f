version: 1
title: Priority inheritance
order: 230
allow: [prim.CPU, prim.Self, prim.Thread, prim.Park, prim.SetPark, prim.Unpark, prim.Semaphore]
baseline: [Alone]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 10
    scenarios: &visible [Inversion, Line, Equals, Alone, TwoLocks]
    hidden: &hidden [MoreRanks, Crowd]
    hints:
      - Why does each of the two goroutines believe that the lock is its own?
      - With interrupts on, a more urgent goroutine can arrive between any two steps.
      - Test and change the holder with interrupts off. Unlock either frees the lock or hands it to one waiter, never both.
  - id: progress
    title: Every call finishes
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Who would have to run for the waiter to get further, and why does it not?
      - A waiter that spins keeps a less urgent holder from running. One that sleeps with interrupts off stops everyone.
      - Join the queue and call SetPark with interrupts off. Then turn them on, and park.
  - id: no-inversion
    title: A less urgent bystander never holds up a waiter
    points: 40
    scenarios: [Inversion, Line, TwoLocks]
    hidden: [MoreRanks, Crowd]
    engine: explore
    requires: [mutual-exclusion, progress, no-needless-boost]
    hints:
      - When the bystander runs, whom is the urgent goroutine waiting for, and at what priority is that one?
      - A waiter must raise the holder, and never lower it. A holder that drops its priority too soon loses the processor before it has woken anyone.
      - With interrupts off, let Lock lend its priority if that is higher. Let Unlock hand over and restore within one stretch with interrupts off.
  - id: highest-first
    title: The most urgent waiter is next
    points: 15
    scenarios: [Line]
    hidden: *hidden
    engine: explore
    requires: [mutual-exclusion]
    hints:
      - Which waiters were there at the Unlock, and which one got the lock?
      - A semaphore wakes in order of arrival, so the choice has to be yours.
      - Keep each waiter with its priority, and wake exactly the one that you choose.
  - id: no-needless-boost
    title: A priority is lent only while it is needed
    points: 15
    scenarios: [Line, Inversion, Equals, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Where does the priority in the message come from, and who should have taken it back?
      - After a loan, Priority no longer says what the holder had. And raising every holder to the top holds up goroutines that have no use for the lock.
      - Note the priority of each caller when it calls Lock, and put that back in Unlock. Leave both calls with interrupts on.
  - id: no-busy-wait
    title: A waiter sleeps
    points: 5
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find the loop that keeps running while the holder sleeps.
      - Yielding is no help, since the scheduler picks the most urgent goroutine again.
      - Park the waiter, or let it wait on a semaphore of its own.
  - id: race-free
    title: No data race
    points: 5
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - The report shows two accesses. Are interrupts off at both?
      - Waiters look at the holder and the queue without holding the lock.
      - Touch the fields of the lock only with interrupts off.
