version: 1
title: The bounded buffer
order: 150
allow: [sync, atomic, prim.Semaphore]
budget: {steps: 3000}
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: fifo
    title: Items come out once each, in the order they went in
    points: 30
    scenarios: &visible [Traffic, Alone, Fill, OddItems, Turnover, TwoBuffers]
    hidden: &hidden [MoreTraffic, Capacities, Tides, Crowd, LongRun]
    hints:
      - Follow the item that should have come out. Which slot did Put write it to, and which slot did Get read?
      - Put and Get work at opposite ends.
      - Keep each index below the capacity, test the condition again after every Wait, and use a slot under the same hold of the lock in which you chose it. No item can stand for "empty".
      - &two-sizes
        scenario: [TwoBuffers]
        kind: [panic]
        message: [out of range]
        say:
          - This test uses two buffers of different sizes. Does the second call of New change anything that the first one uses?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - &two
        scenario: [TwoBuffers]
        say:
          - This test uses two buffers. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
      - mistake: [if-around-wait]
        say:
          - Who runs between the wake-up and the moment when Wait returns? Is the item, or the room, still there by then?
          - A wake-up says only that the buffer has changed. Test the condition again after every Wait.
      - case: [kept nearly full]
        say:
          - One goroutine passes many items through. At which item does it go wrong, and what do your indices or counters do just then?
          - A counter that wraps jumps to another slot, unless the capacity divides its range. Keep each index below the capacity.
      - case: [two in for each one out]
        say:
          - The buffer fills while its front is in mid-ring. If your storage grows or shrinks, where does each item land?
      - scenario: [OddItems]
        say:
          - One goroutine is enough here. Was the item that should have come out overwritten, or changed on its way? Try your index arithmetic at this capacity.
          - Any int is an item, so none can stand for "empty", and each must be stored exactly.
      - message: [never put]
        say:
          - That value was not in the buffer. Which slot did Get read, why that one, and what made it think that the slot was filled?
          - Get must wait for an item, and may use a slot only once Put has finished with it.
          - Test the condition again after every Wait, and use a slot under the same hold of the lock in which you chose it.
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: capacity
    title: The buffer holds exactly its capacity
    points: 20
    scenarios: [Fill, Traffic, Turnover, TwoBuffers]
    hidden: [Capacities, Crowd]
    hints:
      - Count the calls of Put that finish in the trace. What number does your test for "full" compare with, and is that the capacity?
      - Try your test for "full" by hand at capacity 1. Does it compare with the capacity, or with the length of something that has a spare slot?
      - Two indices alone can't tell a full ring from an empty one. Keep a count or a spare slot, not half of each, and test and take the room in one step.
      - *two-sizes
      - *two
      - scenario: [Turnover, Capacities]
        say:
          - Note the capacity in this test. How much room does New really make for it, and what does your test for "full" compare with?
          - The limit is the number given to New, whatever the length or cap of your storage.
      - *large
  - id: progress
    title: A call that can finish does
    points: 25
    scenarios: [OneAtATime, Traffic, Alone, Fill, OddItems, Turnover, TwoBuffers]
    hidden: *hidden
    hints:
      - Look at where each stuck call sleeps. Does it hold something that another needs? If not, find the change that should have woken it. Was there a signal, and whom did it wake?
      - Several calls may be asleep at once, of both kinds. Does each new item wake a consumer, and each freed slot a producer?
      - Never sleep on a semaphore while holding the mutex. Signal wakes only the longest waiter, so it must be sent for every change, on a Cond where only the right kind waits.
      - *two-sizes
      - *two
      - case: [items such as, odd item]
        message: [a Get]
        say:
          - Which item is in the buffer when the call gets stuck? What does your code take that value to mean?
          - Any int is an item, so none can stand for "empty".
      - case: [300 items]
        scenario: [OneAtATime]
        say:
          - Nothing overlaps here, but the run is long. Which number in your code grows with each call, and what happens when it wraps or reaches a limit?
      - scenario: [OneAtATime, Alone]
        say:
          - One goroutine makes every call, and none should have to wait. What does the stuck call wait for? Work out your counts, and who holds the mutex, by hand.
          - A call must not sleep while there is room or an item, and a mutex can't be locked twice by one goroutine.
      - scenario: [Turnover, Capacities]
        say:
          - Note the capacity in this test. Which call made the room or the item, and what decided whether it woke anyone?
          - Each freed slot must wake a producer, and each new item a consumer, however full the buffer is.
      - *large
  - id: no-busy-wait
    title: A call that has to wait sleeps
    points: 15
    scenarios: *visible
    hidden: *hidden
    hints:
      - Find the loop that keeps running while the buffer stays full or empty.
      - Gosched and Sleep in a loop are still polling. The waiter should do nothing until it is told.
      - Block on a Cond or a semaphore, and let the call that changes the buffer wake you.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - Once Get has given a slot back, a producer may fill it at once. When do you read the item?
          - Do everything with the slots, indices and count while you hold the lock, and return a copy made there.
