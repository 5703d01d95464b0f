version: 1
title: Transfers between accounts
order: 195
allow: [sync, atomic]
baseline: [TestOneTransfer]
criteria:
  - id: balances
    title: Money moves in one step, and only if it is there
    points: 35
    tests: [TestOneTransfer, TestNoOverdraft, TestTwoPayOne, TestMoneyIsNeverOnItsWay, TestRefusalIsNeverSeen]
    hidden-tests: [TestChain]
    hints:
      - What does the other goroutine do between two steps of the transfer? Which locks does the transfer hold just then?
      - Hold both accounts from the test of the balance until the money has arrived.
      - test: [TestOneTransfer]
        kind: [fail]
        say:
          - One goroutine is enough here. Test the balance first, then ask approve once, and move the money only if it says yes.
  - id: no-deadlock
    title: Transfers never wait for each other for ever
    points: 35
    tests: [TestOpposite, TestCircle, TestToItself, TestOpenedTogether]
    hidden-tests: [TestOppositeAsBalancesCross, TestCircleBackwards, TestOppositeFarApart]
    requires: [balances]
    hints:
      - Which account does each transfer hold, and which does it want?
      - Goroutines can't wait in a circle if all take their locks in one order.
      - test: [TestToItself]
        say:
          - Here from and to are one account. What happens at your second Lock, and to a balance that is read twice?
      - mistake: [lock-order]
        say:
          - Draw who holds which account, and who wants which. Why did the two transfers choose different orders?
          - Every transfer must agree on which of two accounts comes first, whichever way the money goes.
          - Give each account a number that never changes, and that no other has, even one opened at the same moment.
      - kind: [livelock]
        say:
          - Each transfer takes one lock, fails to get the other, and starts again. What keeps them from doing so in step for ever?
          - Luck is no guarantee. Have all transfers take their locks in one order.
  - id: concurrency
    title: A slow transfer holds up only its own accounts
    points: 15
    tests: [TestOthersGoOn]
    hidden-tests: [TestManyGoOn]
    requires: [balances]
    hints:
      - Which lock is held while approve runs? Does it belong to those two accounts alone?
      - Give each account a lock of its own.
  - id: race-free
    title: No data race
    points: 15
    tests: [TestSharing]  # a race in any other test counts too
    requires: [balances]
    hints:
      - mistake: [plain-variable, none]
        say:
          - The report shows two accesses. Which lock does each goroutine hold at that moment?
          - Reading a balance is an access too, and two goroutines may call Open at once.
      - {kind: [fail, deadlock, livelock], say: []}
