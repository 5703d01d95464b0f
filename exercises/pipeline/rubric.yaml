version: 1
title: Fan out, fan in
order: 250
allow: [channels, go, context, sync, atomic]
budget: {steps: 2000}
baseline: [OneItem]
criteria:
  - id: delivery
    title: Each result comes out once
    points: 25
    scenarios: [OneItem, Flows, Trickles, Parallel]
    hidden: [MoreFlows, MoreParallel]
    hints:
      - Follow that item through the trace. Who received it, and what became of it?
      - A receive from a closed channel gives 0 at once. Only its second value tells that from an item.
      - message: [closed too soon]
        say:
          - Who closes the output, and how does it know that every worker has finished?
          - Count each worker before you start it. A Wait that runs before an Add has nothing to wait for.
      - &closing
        kind: [panic]
        message: [closed channel]
        say:
          - Who closed that channel, and who was still using it?
          - Close the output in one place, after every goroutine that sends on it has ended.
  - id: progress
    title: Results come out, and then the channel is closed
    points: 15
    scenarios: [OneItem, Flows, Trickles, Parallel]
    hidden: [MoreFlows, MoreParallel]
    requires: [delivery]
    hints:
      - Where is each of your goroutines waiting? Is one of them waiting for one input while another has an item?
      - message: [never closed]
        say:
          - Who should close the output, and what is it still waiting for? Does anyone, if there is no input at all?
      - *closing
  - id: parallel
    title: As many calls of f run at once as there are workers
    points: 10
    scenarios: [Parallel]
    hidden: [MoreParallel]
    requires: [delivery]
    hints:
      - Which goroutines call f, and how many of them are there?
      - Start as many goroutines as there are workers, and let them all receive from the one input.
      - *closing
  - id: cancellation
    title: A cancellation closes the channel
    points: 15
    scenarios: [Cancels]
    hidden: [MoreCancels]
    requires: [delivery]
    hints:
      - Where is each of your goroutines waiting? Could it hear of the cancellation there?
      - A range over a channel waits for that channel alone. Receive in a select that also has ctx.Done().
      - message: [result of no item]
        say:
          - Where did that value come from? Look at what your code does after a select has taken ctx.Done().
      - *closing
  - id: no-leak
    title: No goroutine is left behind
    points: 20
    engine: explore
    scenarios: &visible [Cancels, Flows, Trickles, Parallel]
    hidden: &hidden [MoreCancels, MoreFlows, MoreParallel]
    requires: [delivery]
    hints:
      - The report says where each goroutine is stuck. Who would have to act for it to go on, and will they?
      - After a cancellation nobody may receive again, and without one ctx.Done() is never ready. Every wait needs a way out in both cases.
      - Put each send, and each receive, in a select that also has ctx.Done(). A buffer only puts the block off.
      - *closing
  - id: no-busy-wait
    title: An idle stage sleeps
    points: 5
    engine: explore
    scenarios: *visible
    hidden: *hidden
    requires: [delivery]
    hints:
      - Find the loop that keeps running while no item comes.
      - A select with a default never waits, and nor does one with a case for a closed channel.
  - id: race-free
    title: No data race
    points: 10
    scenarios: *visible
    hidden: *hidden
    requires: [delivery]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. What makes one of them happen before the other?
          - A variable declared outside a go statement is shared. And a close races with a send that has not finished.
