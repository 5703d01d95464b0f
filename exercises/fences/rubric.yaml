version: 1
title: Fences on weak memory
order: 100
allow: [prim.Memory, prim.WeakWord]
baseline: [Alone]
uncontended: [OneAtATime]
criteria:
  - id: message-passing
    title: After Await, the message is there
    points: 20
    scenarios: [Message, TwoFlags]
    hidden: [Audience]
    hints:
      - Where is the message when the receiver loads it? It may be in a store buffer, or hidden behind a stale copy.
      - The two stores of the sender can change places, and so can the two loads of the receiver. Each side needs its own remedy.
      - One fence goes between the message and the store to the flag. The other goes after the load that finds the flag raised.
      - &two
        scenario: [TwoLocks, TwoFlags]
        say:
          - This test uses two values. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 25
    scenarios: &lock [Contend, TwoLocks]
    hidden: [LongRun]
    hints:
      - Which store is still in a buffer when the other goroutine decides to enter?
      - The proof of the algorithm needs your flag to be visible before your store to the turn, and both before you load anything.
      - A release fence orders a store before a store. Only a full fence orders a store before a load.
      - *two
      - &large
        size: large
        say:
          - This test has many goroutines or many rounds. Which fixed number in your code does it go past? Look at lengths of arrays, limits on tries or turns, and the widths of types.
          - The rule has to hold for the largest size in the README, and on the thousandth turn as on the first.
  - id: fresh-data
    title: The holder sees what the last holder stored
    points: 15
    scenarios: *lock
    hidden: [LongRun]
    requires: [mutual-exclusion]
    hints:
      - Why does the holder load an old value? Look for a waiting store, or a stale copy.
      - Handing over a lock is message passing, and the data is the message.
      - Do in Unlock what you did in Raise, and at the end of Lock what you did in Await.
      - *two
  - id: progress
    title: Every call that can finish does
    points: 10
    scenarios: [OneAtATime, Contend, Message, Alone, TwoFlags, TwoLocks]
    hidden: &hidden [Audience, LongRun]
    requires: [message-passing, mutual-exclusion]
    hints:
      - What is the waiter waiting to see, and will anyone ever store it?
      - Every store is seen in the end, with no fence. So the fault would be there on ordinary memory too.
      - Load the words afresh on every turn of the loop. Wait for the lock only while the other wants in and has the turn.
      - *two
      - scenario: [OneAtATime]
        say:
          - The other goroutine is not in Lock, and may never come. What is this one waiting for?
          - Wait for the lock only while the other wants in and has the turn.
      - message: ["livelock:"]
        say:
          - Both goroutines want in, and each gives way to the other. What could settle the tie?
          - Every store is seen in the end, with no fence. So the fault would be there on ordinary memory too.
          - Wait for the lock only while the other wants in and has the turn.
  - id: no-starvation
    title: Every goroutine that asks gets the lock
    points: 5
    scenarios: *lock
    hidden: [LongRun]
    requires: [mutual-exclusion]
    hints:
      - Follow the loop in the trace. Why does the same goroutine win every time round?
      - A goroutine that comes straight back must itself let the waiter go first.
      - Start from your solution to peterson, and add only fences.
      - *two
  - id: no-needless-fence
    title: No call pays for more order than it needs
    points: 20
    scenarios: [Costs]
    requires: [message-passing, mutual-exclusion, fresh-data, progress]
    hints:
      - For each fence, name the two accesses that it keeps in order. Would a cheaper one do?
      - A fence inside a loop is paid for on every turn, though only the last load matters.
      - Only one place has a store that must come before a load. Everywhere else a release or an acquire fence is enough, outside the loop.
  - id: race-free
    title: No data race
    points: 5
    scenarios: [Contend, Message, Alone, TwoFlags, TwoLocks]
    hidden: *hidden
    requires: [message-passing, mutual-exclusion]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses to an ordinary variable. Who else uses it?
          - The fences order the words of the simulated memory, and no others.
          - Keep every variable that changes after New in a WeakWord.
