version: 1
title: Masking interrupts
order: 60
allow: [prim.CPU]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 30
    scenarios: &flat [Contend, Alone, Parallel]
    hidden: [Crowd]
    hints:
      - Find the place where the trace changes columns. Were interrupts on or off?
      - With interrupts on, a goroutine can lose the processor between any two steps.
      - Either keep interrupts off from Lock to Unlock, or test and set a flag within one stretch with interrupts off.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: nesting
    title: Releasing an inner lock leaves the outer one held
    points: 25
    scenarios: [Nested]
    hidden: [DeepNest]
    requires: [mutual-exclusion]
    hints:
      - What does the Unlock of the inner lock do to the outer one?
      - Locks on one processor share one mask, and EnableInterrupts does not count.
      - DisableInterrupts says whether interrupts were on. Keep that in the lock, and let Unlock put back what Lock found.
      - *large
  - id: mask-restored
    title: Unlock leaves interrupts as Lock found them
    points: 20
    scenarios: [AlreadyOff, Nested, Contend]
    hidden: &hidden [Crowd, DeepNest]
    requires: [mutual-exclusion]
    hints:
      - Were interrupts on before the Lock, and are they on after the Unlock?
      - Where do you keep what Lock found? Can another Lock overwrite it before your Unlock reads it?
      - Give each lock its own note of whether interrupts were on, and turn them on only if they were.
      - *large
  - id: progress
    title: Every call finishes
    points: 15
    scenarios: [OneAtATime, Contend, Alone, AlreadyOff, Nested]
    hidden: *hidden
    requires: [mutual-exclusion]
    hints:
      - Who has the processor at the end of the trace, and who would have to run for it to get further?
      - While interrupts are off nobody else runs, so nothing that you wait for can change.
      - Never wait with interrupts off, and turn them on again on every path.
      - scenario: [OneAtATime]
        say:
          - Nothing competes here, so no schedule is to blame. What is the stuck call waiting for, and which earlier step should have brought that about?
      - *large
  - id: race-free
    title: No data race
    points: 10
    scenarios: *flat
    hidden: [Crowd]
    requires: [mutual-exclusion]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Are interrupts off at both?
          - The moment that interrupts are on, another goroutine may be in Lock.
          - Turn interrupts off before you touch the fields of the lock, and touch none after turning them on.
