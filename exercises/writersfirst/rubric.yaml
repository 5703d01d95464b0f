version: 1
title: Writers first
order: 170
allow: [sync, atomic, prim.Semaphore, channels, go]
deny: [sync.RWMutex]
budget: {steps: 3000}
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: A writer is inside alone
    points: 25
    scenarios: &visible [Contend, Alone, Share, Queue, TwoLocks]
    hidden: &hidden [Casts, LongQueue, Crowd, LongRun]
    hints:
      - Find the step at which the second goroutine decides that it may enter. What does it test, what does it not, and is that still true when it enters?
      - Signal only makes a waiter runnable. Before it has the mutex again, someone else may enter.
      - Test the condition again after every Wait, and record your entry under the same hold of the mutex as the test. With semaphores, no reader may pass until the first has shut writers out.
      - &two
        scenario: [TwoLocks]
        say:
          - This test uses two locks. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - mistake: [if-around-wait]
        say:
          - Who runs between the wake-up and the moment when Wait returns? May the woken goroutine still enter by then?
          - Signal only makes a waiter runnable. Before it has the mutex again, someone else may enter.
          - Test the condition again after every Wait, and record your entry under the same hold of the mutex as the test.
      - case: ["14 ", "15 "]
        say:
          - This test has up to 16 goroutines at once. Can your count of readers, and every test of it, tell that many from none?
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: concurrency
    title: Readers can be inside together
    points: 15
    scenarios: [Share]
    requires: [mutual-exclusion]
    hints:
      - There is no writer. What is the stuck reader waiting for, and who holds it?
      - A reader must hold nothing while it reads that another reader needs, and all 16 goroutines may be readers.
      - Count the readers, so that only the first one in and the last one out deal with writers.
      - *large
  - id: progress
    title: If the lock is free and wanted, someone gets it
    points: 15
    scenarios: [OneAtATime, Contend, Alone, Share, Queue, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - For each stuck goroutine, ask who was meant to wake it. Has that already happened, or is the waker stuck too?
      - A Cond forgets a Signal that comes between a waiter's test and its Wait. What keeps the signaller out of that gap?
      - Change what a waiter tests only with the Cond's mutex held, wake everyone who may now go on, and never sleep holding something that an exit call needs.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - Each exit call must undo all that its entry call did, in the lock that the others see.
      - message: [in RUnlock, in Unlock]
        say:
          - An exit call is stuck. Who holds what it needs, and is that goroutine waiting for this very call to finish?
          - Never sleep while holding something that an exit call needs.
      - message: [are blocked for ever]
        say:
          - Several goroutines are stuck. Does one hold what another needs? Or could one go on now, but was not among those woken?
          - If none holds what another needs, look for a wake-up that reached fewer of them than could go on.
      - *large
  - id: writer-priority
    title: No reader enters while a writer waits
    points: 30
    scenarios: [Queue]
    hidden: [LongQueue]
    requires: [mutual-exclusion]
    hints:
      - A writer is asleep in Lock. What could the reader have looked at to find that out?
      - One line for everyone is not enough, since a reader that came before the second writer would go before it.
      - Count the writers that are waiting or writing. The first one shuts readers out, and only the last one lets them in again.
      - *large
  - id: no-busy-wait
    title: A call that has to wait sleeps
    points: 5
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find the loop that keeps running while the lock is held by someone else.
      - Gosched and Sleep in a loop are still polling. The waiter should do nothing until it is told.
      - Block on a semaphore, a Cond or a channel, and let the goroutine that changes things wake you.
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
          - Readers run side by side, so the read lock doesn't protect the count of readers.
          - Change the count and test it under one hold of its mutex, on the way out as well as on the way in.
