version: 1
title: A weighted semaphore
order: 270
allow: [context, channels, go, sync, atomic]
budget: {steps: 2000}
baseline: [Alone]
criteria:
  - id: capacity
    title: No more units are held than there are
    points: 25
    scenarios: &visible [Queues, Alone, Guards, Cancels, TwoSemaphores]
    hidden: &hidden [MoreQueues, MoreCancels]
    hints:
      - Count the units in the trace. Where are some given back that were never taken, or promised to two callers?
      - Take a waiter's units for it in the same hold of the lock in which you choose it. One that gives up returns them only if it was given them.
      - &two
        scenario: [TwoSemaphores]
        say:
          - This test uses two semaphores. Does anything that one of them writes belong to the other as well?
          - A package variable is shared by every value. Keep all state in the value that you are asked to make.
  - id: progress
    title: The first waiter gets its units once they are free
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [capacity]
    hints:
      - Find the Release that freed those units. Whom did it wake, and why did it stop there?
      - One Release may have enough for several waiters. Serve the front of the queue for as long as it fits.
      - *two
  - id: first-come-first-served
    title: Nobody gets ahead of an earlier waiter
    points: 15
    scenarios: *visible
    hidden: *hidden
    requires: [capacity]
    hints:
      - The later call found enough units free. What else should it have looked at?
      - While anyone waits, a newcomer joins the queue, and only the front of the queue is served.
      - *two
  - id: cancellation
    title: A cancelled Acquire leaves as if it had never come
    points: 25
    scenarios: *visible
    hidden: *hidden
    requires: [capacity]
    hints:
      - Where is that Acquire waiting? Could it hear of the cancellation there?
      - Wait in a select that also has ctx.Done(), and return ctx.Err(). If something else wakes the waiter, it must not get in between the test and the sleep.
      - message: [at the front]
        say:
          - Follow the cancelled call. Had it been given units just as it left? Was it keeping anyone else waiting?
          - A select may take ctx.Done() though the grant is ready too. Take the lock again, and see whether you have been served.
          - If you have, keep the units and return nil, or give them back. If not, leave the queue, and serve whoever is now at its front.
  - id: no-busy-wait
    title: An Acquire that has to wait sleeps
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [capacity]
    hints:
      - Find the loop that keeps running while the units are taken.
      - Give each waiter a channel, and select on that and ctx.Done(), with no default.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [capacity]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - A waiter that has been cancelled holds no lock. It must take it again before it looks at the queue or its own request.
