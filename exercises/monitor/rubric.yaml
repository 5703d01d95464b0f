version: 1
title: A signal-and-wait monitor
order: 200
allow: [prim.Semaphore]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 20
    scenarios: &visible [Scripts, Alone, Repeat, TwoMonitors]
    hidden: &hidden [MoreScripts, Crowd]
    hints:
      - Think of the right to be inside as a baton. At which step do there come to be two?
      - Whoever wakes another has given the baton away, and may touch nothing until it gets it back.
      - On each way out, by Leave, Wait or Signal, signal exactly one semaphore.
      - &two
        scenario: [TwoMonitors]
        say:
          - This test uses two monitors. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: wake-up
    title: A Wait returns only for a Signal of its own
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Which Signal let this Wait through? When was it made, and on which condition?
      - A semaphore remembers a Signal that nobody waits for. A condition variable must not.
      - Give each condition its own semaphore and count of waiters, and signal only if the count is above 0.
      - *two
      - case: [Wb]
        say:
          - This test has more than one condition. On which was the Signal made, and whom did it wake?
          - Give each condition its own semaphore and count of waiters, and signal only if the count is above 0.
      - *large
  - id: signal-and-wait
    title: The woken goroutine is the next inside
    points: 20
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Who is inside straight after the Signal?
      - If the woken goroutine has to enter again, others can get in first.
      - Pass the baton without opening the door. The waiter just carries on, and the signaller sleeps on a semaphore of the monitor.
      - *two
      - *large
  - id: signaller-first
    title: A signaller resumes before a newcomer enters
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion, signal-and-wait]
    hints:
      - At the step that lets the newcomer in, a signaller is still waiting. Which method takes that step, and how could it have known?
      - There are two ways to give up the monitor, Leave and Wait. Both must know whether a signaller is waiting.
      - Count the signallers that have stepped aside, as there may be several. Open the door only when there are none.
      - *two
      - *large
  - id: progress
    title: Every call that can finish does
    points: 15
    scenarios: [OneAtATime, Scripts, Alone, Repeat, TwoMonitors]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Who had the baton last, and where did it go?
      - Wait must give up the monitor before it sleeps. And each count must match the sleepers that it stands for.
      - Raise a count before you pass the baton on, and lower it once for each sleeper that is woken.
      - *two
      - *large
  - id: no-busy-wait
    title: Whoever has to wait sleeps
    points: 5
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Find the loop that keeps running while nobody signals.
      - Leaving, entering and looking again is still polling.
      - Let Wait sleep on a semaphore that starts at 0.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which of the two goroutines is inside?
          - The counts need no lock of their own, so long as only the goroutine that is inside touches them.
          - Change a count before you signal the semaphore that lets another in, or after your own Wait on one has returned.
