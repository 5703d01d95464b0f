version: 1
title: A rate limiter
order: 280
allow: [time, channels, go, sync, atomic]
budget: {steps: 2000}
baseline: [First]
criteria:
  - id: rate
    title: No call gets through without a token
    points: 35
    scenarios: &visible [Allows, Waits, TwoLimiters]
    hidden: &hidden [MoreScripts, Crowds]
    hints:
      - Work out the level of the bucket by hand after each step. Where does yours differ?
      - A full bucket gains nothing, not even part of a token, and two callers can't have the same one.
      - Refill, test and take under one hold of the lock.
      - message: [Wait returned]
        say:
          - Which token was that Wait sleeping for? Who else was counting on it?
          - Either take the token before you sleep, and let the level go below 0, or look again when you wake.
      - &two
        scenario: [TwoLimiters]
        say:
          - This test uses two limiters. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
  - id: promptness
    title: No call is kept from a token that is there
    points: 30
    scenarios: [First, Allows, Waits, TwoLimiters]
    hidden: *hidden
    requires: [rate]
    hints:
      - How long did that Wait sleep, and how long was it until the next token?
      - Work out when the token is due, and sleep until just then. Sleeping a fixed time and looking again is late.
      - message: [Allow said no]
        say:
          - Work out the level of the bucket by hand after each step. What becomes of part of a token in your code?
          - Dividing one duration by another rounds down. Keep the remainder, or count the tokens in time.
      - *two
  - id: progress
    title: Allow answers at once
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [rate]
    hints:
      - What is that Allow waiting for, and what is its holder doing?
      - Never sleep while you hold the lock. Work out how long, unlock, and then sleep.
  - id: no-busy-wait
    title: A Wait that has to wait sleeps
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [rate]
    hints:
      - Find the loop that keeps running until the token is due.
      - You can work out when that will be. Sleep until then.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [rate]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - Work out how long to sleep while you hold the lock, and keep the answer in a local variable.
