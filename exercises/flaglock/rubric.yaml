version: 1
title: Mend the flag lock
order: 20
allow: [atomic]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 50
    scenarios: &visible [Contend, Alone, Hold, TwoLocks, Sixteen]
    hidden: &hidden [Crowd, LongRun]
    hints:
      - Why does Lock return for the second goroutine, and does that prove that nobody else is on the way in?
      - Between seeing the lock free and marking it taken, anyone may run. And is there any way out of Lock, such as a limit on tries or a slot that two share, that doesn't mean "I took it"?
      - Look in sync/atomic for an operation that writes the flag and tells you what it held, in one step. Leave Lock only when that says you were first.
      - &two
        scenario: [TwoLocks]
        say:
          - This test uses two locks. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - min-steps: 60
        size: small
        say:
          - This run is long. What in your code counts the tries or the rounds, and what happens when that count reaches a limit or wraps?
          - A holder may stay inside for any length of time, so no number of failed tries proves anything.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: progress
    title: If the lock is free and wanted, someone gets it
    points: 30
    scenarios: [OneAtATime, Contend, Alone, Hold, TwoLocks, Sixteen]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Look at the value that the stuck goroutine is waiting for. Who was meant to write it, and what did they do instead?
      - Every path through Unlock must free the lock or pass it on, even when a newcomer is halfway through Lock.
      - Check what happens when a compare-and-swap fails, and that all of a lock's state is in the Lock value and none in package variables.
      - *two
      - case: [300 rounds]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
          - Unlock must leave the lock as Lock expects to find a free one.
      - message: ["livelock:"]
        say:
          - Nobody is inside, yet every try fails. What does a failed try do to the lock, and how does that look to the other goroutine?
          - A try that fails should leave the lock as it found it.
      - *large
  - id: race-free
    title: No data race
    points: 20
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
          - If one goroutine uses a variable atomically, all who use it at the same time must. That goes for Unlock too.
          - The atomic write that frees the lock is also what publishes the holder's work, so it must be Unlock's last access to anything shared.
