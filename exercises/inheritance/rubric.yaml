version: 1
title: Priority inheritance
order: 230
allow: [prim.CPU, prim.Self, prim.Thread, prim.Park, prim.SetPark, prim.Unpark, prim.Semaphore]
baseline: [Alone]
uncontended: [OneAtATime]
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
    title: Every call finishes
    points: 10
    scenarios: [OneAtATime, Inversion, Line, Equals, Alone, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Who would have to run for the waiter to get further, and why does it not?
      - A waiter that spins keeps a less urgent holder from running. One that sleeps with interrupts off stops everyone.
      - Join the queue and call SetPark with interrupts off. Then turn them on, and park.
      - *two
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - With nobody waiting, Unlock must mark the lock free.
      - kind: [deadlock]
        say:
          - Find the wake-up that was meant for the sleeper. Was there one, and what was the sleeper doing at that moment?
          - The moment that interrupts are on, the holder can run, find you in the queue and unpark you.
          - Join the queue and call SetPark with interrupts off. Then turn them on, and park.
      - *large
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
      - *two
      - message: [the holder is at priority, has been lowered]
        say:
          - Who last set the priority of the holder, and to what?
          - A waiter must raise the holder, and never lower it.
      - *large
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
      - *large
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
      - *two
      - message: [interrupts off]
        say:
          - Follow each way out of that call. On which are interrupts still off?
      - message: [the holder is at priority]
        say:
          - Who needs the holder to run at that priority?
          - Raising a holder further than its waiters holds up goroutines that have no use for the lock.
          - Lend the holder only the priority of a goroutine that is waiting for it.
      - *large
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
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Are interrupts off at both?
          - Waiters look at the holder and the queue without holding the lock.
          - Touch the fields of the lock only with interrupts off.
