version: 1
title: Load-linked and store-conditional
order: 90
allow: [prim.Word]
need: [[prim.Word.StoreConditional]]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 45
    scenarios: &visible [Contend, Alone, Hold, TwoLocks]
    hidden: &hidden [Crowd]
    hints:
      - Find the step after which the second goroutine believes that it has the lock. What did that step prove?
      - A StoreConditional that succeeds says only that the word is unchanged since your last LoadLinked. One that fails has stored nothing.
      - Enter only when a LoadLinked has found the lock free and the StoreConditional that follows it has succeeded.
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
    points: 40
    scenarios: [OneAtATime, Contend, Alone, Hold, TwoLocks]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Look at each StoreConditional that fails. Why does it fail, and what does your code conclude?
      - A failure may be spurious, and it uses up the link. A waiter that keeps storing breaks the links of the others.
      - After any failure start again from LoadLinked. Store nothing while the lock is held by another, and release it with a plain Store.
      - *two
      - *large
  - id: race-free
    title: No data race
    points: 15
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
          - The report shows two accesses. Which of them is to an ordinary variable?
          - An ordinary variable is safe only between getting the lock and releasing it.
          - Keep all that waiters look at in a prim.Word, and make the release the last thing that Unlock does.
