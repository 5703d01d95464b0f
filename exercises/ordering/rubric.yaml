version: 1
title: Ordering and rendezvous
order: 140
allow: [prim.Semaphore]
baseline: [InTurn]
uncontended: [OneAtATime]
criteria:
  - id: order
    title: The second statement runs after the first has finished
    points: 30
    scenarios: [Sequence, InTurn]
    hidden: [TwoSequences]
    hints:
      - What let Second past its Wait?
      - A unit in the semaphore should mean "the first statement has finished". Is that true at the start, and at your Signal?
      - Start with no unit, signal after the one statement, and wait before the other.
      - &two
        scenario: [TwoSequences]
        say:
          - This test uses two sequences. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: rendezvous
    title: Neither leaves a meeting before the other has arrived
    points: 30
    scenarios: [Rendezvous]
    hidden: [MoreMeetings]
    hints:
      - Whose Signal did the early leaver take, and for which meeting was it meant?
      - A fast goroutine may be back for the next meeting before the slow one has left this one.
      - A rendezvous is two sequences, one in each direction, and each needs a semaphore of its own.
      - *large
  - id: progress
    title: A call that can finish does
    points: 20
    scenarios: [OneAtATime, Sequence, InTurn, Rendezvous]
    hidden: &hidden [TwoSequences, MoreMeetings]
    requires: [order, rendezvous]
    hints:
      - Who was meant to signal the semaphore that the stuck goroutine waits on? Where is it now?
      - If both wait for news of the other before giving their own, there is no news.
      - Say that you have arrived before you wait. First has nothing to wait for at all.
      - *two
      - scenario: [Sequence, InTurn]
        say:
          - Who was meant to signal the semaphore that the stuck goroutine waits on, and on which semaphore did it?
          - First has nothing to wait for at all.
      - *large
  - id: no-busy-wait
    title: A call that has to wait sleeps
    points: 10
    scenarios: &visible [Sequence, InTurn, Rendezvous]
    hidden: *hidden
    requires: [order, rendezvous]
    hints:
      - Find the loop that keeps running while the other goroutine is away.
      - Looking at a variable again and again is polling, even under a lock.
      - A semaphore that starts at 0 can be the flag itself.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [order, rendezvous]
    hints:
      - message: [protected data]
        say:
          - The race is on the data of the two goroutines, which your code should put in order. What lets the later one go on, and had the earlier one finished by then?
          - Signal only when what the other waits for is over.
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Is there a Signal after one and a Wait before the other?
          - A plain flag orders nothing, even if it only skips a Wait.
          - Neither type needs any field but semaphores.
