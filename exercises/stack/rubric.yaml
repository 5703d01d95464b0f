version: 1
title: Treiber's stack
order: 240
allow: [atomic]
budget: {steps: 2000}
baseline: [Alone]
criteria:
  - id: linearizable
    title: The results fit some order of the calls
    points: 45
    scenarios: &visible [Alone, Contend, OddItems, Repeat, TwoStacks]
    hidden: &hidden [MoreContention, LongRun]
    hints:
      - Find the two calls that overlap. What did one of them read that the other had changed by the time it acted?
      - A call must take effect in one compare-and-swap, which fails if anything that it relied on has changed. Then it starts again from a new load.
      - A compare-and-swap sees only that the pointer is the same. Never change a node that has been on the stack, nor use it again.
      - message: [returned no item]
        say:
          - The stack was not empty. Did that Pop give up too soon, or had an earlier call lost the item?
          - A compare-and-swap that fails says only that another call was quicker. Load again and try again, as often as it takes.
          - A Store overwrites whatever another call has done since your Load. Make each change with one compare-and-swap.
      - scenario: [Alone, OddItems]
        say:
          - One goroutine is enough here. Draw the list after each call.
          - Any int is an item, so none can stand for "empty", and equal items are still two items.
      - scenario: [TwoStacks]
        say:
          - This test uses two stacks. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
  - id: progress
    title: Some call always finishes
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [linearizable]
    hints:
      - Follow the loop that never ends. What is different from one try to the next?
      - After a compare-and-swap fails, the value that it expected is stale. Load it again inside the loop.
  - id: lock-free
    title: A stalled goroutine holds nobody up
    points: 25
    engine: explore
    scenarios: *visible
    hidden: *hidden
    requires: [linearizable]
    hints:
      - One goroutine goes round a loop while nobody else moves. What is it waiting for, and who could change that?
      - A flag or a mark that others wait to see cleared is a lock, whatever it is called.
      - Prepare the change in private, and publish it in one compare-and-swap. A try may fail only because another call has succeeded.
  - id: race-free
    title: No data race
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [linearizable]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Who else can still hold a pointer to that node?
          - Fill in a node before you publish it, and never write to it afterwards. A slower Pop may be reading it even after yours has removed it.
