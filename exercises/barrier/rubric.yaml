version: 1
title: A reusable barrier
order: 145
allow: [sync, atomic, prim.Semaphore, channels]
budget: {steps: 3000}
baseline: [Once]
criteria:
  - id: no-early-exit
    title: Nobody leaves a round before all have come
    points: 35
    scenarios: &visible [Once, Rounds, Late, TwoBarriers]
    hidden: &hidden [MoreRounds]
    hints:
      - What lets that goroutine through? For which round was it meant?
      - A quick goroutine can be back before a slow one has left. Nothing that is left over from one round may count in the next.
      - Give each round something of its own to wait for, or keep the entrance shut until everyone has left.
      - &two
        scenario: [TwoBarriers]
        say:
          - This test uses two barriers. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays and the widths of types.
          - The rule has to hold for 16 goroutines, and in the thousandth round as in the first.
  - id: progress
    title: Once all have come, all go on
    points: 35
    scenarios: *visible
    hidden: *hidden
    requires: [no-early-exit]
    hints:
      - Find the last arrival of the round. Whom does it wake, and what does each see when it runs?
      - Every waiter must be woken. By the time one runs, the count may have been reset, and the next round begun.
      - Wait for the round to change, and not for the count to have some value.
      - *two
      - *large
  - id: no-busy-wait
    title: A goroutine that is early sleeps
    points: 15
    scenarios: [Rounds, Late, TwoBarriers]
    hidden: *hidden
    requires: [no-early-exit]
    hints:
      - Find the loop that keeps running until the last goroutine comes.
      - Block on a Cond, a semaphore or a channel, and let the last goroutine wake you.
  - id: race-free
    title: No data race
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [no-early-exit]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - Even a quick look at the count is an access. Decide who is last while you hold the lock, and keep the answer in a local variable.
