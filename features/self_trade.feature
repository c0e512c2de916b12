Feature: Self-trade prevention
  No filing describes it. By NYSE's gateway specification, two orders of one participant do not trade if both carry
  an instruction, and that of the arriving or repriced order says what happens instead. An engine need not offer it.

  Rule: The four instructions

    @gateway(self_trade) @best
    Scenario: Cancel Newest cancels the arriving order and leaves the resting one
      Given Order 1 rests as a Limit Order to sell 300 at $40.10, for participant A, with Cancel Newest
      When Order 2 arrives as a Limit Order to buy 200 at $40.10, for participant A, with Cancel Newest
      Then 200 shares of Order 2 are cancelled
      When Order 3 probes the book as a Limit Order to buy 500 at $40.10
      Then Order 3 takes 300 from Order 1 at $40.10

    @gateway(self_trade) @best
    Scenario: Cancel Oldest cancels the whole resting order, and the arriving one rests
      Given Order 1 rests as a Limit Order to sell 300 at $17.25, for participant A, with Cancel Oldest
      When Order 2 arrives as a Limit Order to buy 200 at $17.25, for participant A, with Cancel Oldest
      Then 300 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 500 at $17.25
      Then Order 3 takes 200 from Order 2 at $17.25

    @gateway(self_trade)
    Scenario: Cancel Both cancels both orders in full, whatever their sizes
      Given Order 1 rests as a Limit Order to sell 300 at $63.80, for participant A, with Cancel Both
      When Order 2 arrives as a Limit Order to buy 200 at $63.80, for participant A, with Cancel Both
      Then 300 shares of Order 1 are cancelled
      And 200 shares of Order 2 are cancelled
      And the book is empty

    @gateway(self_trade)
    Scenario: Decrement and Cancel cancels a smaller arriving order, and takes as much off the resting one
      Given Order 1 rests as a Limit Order to sell 500 at $28.44, for participant A, with Decrement and Cancel
      When Order 2 arrives as a Limit Order to buy 200 at $28.44, for participant A, with Decrement and Cancel
      Then 200 shares of Order 1 are cancelled
      And 200 shares of Order 2 are cancelled
      When Order 3 probes the book as a Limit Order to buy 900 at $28.44
      Then Order 3 takes 300 from Order 1 at $28.44

    @gateway(self_trade)
    Scenario: Decrement and Cancel cancels a smaller resting order, and takes as much off the arriving one
      Given Order 1 rests as a Limit Order to sell 200 at $28.44, for participant A, with Decrement and Cancel
      When Order 2 arrives as a Limit Order to buy 500 at $28.44, for participant A, with Decrement and Cancel
      Then 200 shares of Order 1 are cancelled
      And 200 shares of Order 2 are cancelled
      When Order 3 probes the book as a Limit Order to sell 900 at $28.44
      Then Order 3 takes 300 from Order 2 at $28.44

    @gateway(self_trade)
    Scenario: Decrement and Cancel cancels two orders of equal size
      Given Order 1 rests as a Limit Order to sell 200 at $28.44, for participant A, with Decrement and Cancel
      When Order 2 arrives as a Limit Order to buy 200 at $28.44, for participant A, with Decrement and Cancel
      Then 200 shares of Order 1 are cancelled
      And 200 shares of Order 2 are cancelled
      And the book is empty

  Rule: What is left of the arriving order

    @gateway(self_trade)
    Scenario: Under Cancel Newest earlier trades stand, and nothing of the arriving order stays
      Order 4 neither goes on to Order 3 nor rests.

      Given Order 1 rests as a Limit Order to sell 100 at $55.01, for participant B, with Cancel Newest
      And Order 2 rests as a Limit Order to sell 200 at $55.02, for participant A, with Cancel Newest
      And Order 3 rests as a Limit Order to sell 100 at $55.03, for participant B, with Cancel Newest
      When Order 4 arrives as a Limit Order to buy 700 at $55.03, for participant A, with Cancel Newest
      Then Order 4 takes 100 from Order 1 at $55.01
      And 600 shares of Order 4 are cancelled
      When Order 5 probes the book as a Limit Order to sell 100 at $55.00
      Then nothing trades

    @gateway(self_trade)
    Scenario: Under Cancel Both nothing of the arriving order goes on to the next offer
      Given Order 1 rests as a Limit Order to sell 200 at $55.02, for participant A, with Cancel Both
      And Order 2 rests as a Limit Order to sell 100 at $55.03, for participant B, with Cancel Both
      When Order 3 arrives as a Limit Order to buy 700 at $55.03, for participant A, with Cancel Both
      Then 200 shares of Order 1 are cancelled
      And 700 shares of Order 3 are cancelled
      When Order 4 probes the book as a Limit Order to sell 100 at $55.00
      Then nothing trades

    @gateway(self_trade)
    Scenario: Under Cancel Oldest the arriving order clears each of its own and goes on trading
      Given Order 1 rests as a Limit Order to sell 200 at $82.61, for participant A, with Cancel Oldest
      And Order 2 rests as a Limit Order to sell 300 at $82.62, for participant A, with Cancel Oldest
      And Order 3 rests as a Limit Order to sell 400 at $82.63, for participant B, with Cancel Oldest
      When Order 4 arrives as a Limit Order to buy 100 at $82.63, for participant A, with Cancel Oldest
      Then 200 shares of Order 1 are cancelled
      And 300 shares of Order 2 are cancelled
      And Order 4 takes 100 from Order 3 at $82.63

    @gateway(self_trade)
    Scenario: Under Decrement and Cancel the arriving order goes on trading with what it keeps
      Given Order 1 rests as a Limit Order to sell 200 at $11.90, for participant A, with Decrement and Cancel
      And Order 2 rests as a Limit Order to sell 900 at $11.91, for participant B, with Decrement and Cancel
      When Order 3 arrives as a Limit Order to buy 500 at $11.91, for participant A, with Decrement and Cancel
      Then 200 shares of Order 1 are cancelled
      And 200 shares of Order 3 are cancelled
      And Order 3 takes 300 from Order 2 at $11.91

    @gateway(self_trade) @term(IOC)
    Scenario: What Cancel Oldest leaves of an IOC order is cancelled as usual
      Given Order 1 rests as a Limit Order to sell 300 at $17.25, for participant A, with Cancel Oldest
      When Order 2 arrives as a Limit IOC Order to buy 200 at $17.25, for participant A, with Cancel Oldest
      Then 300 shares of Order 1 are cancelled
      And 200 shares of Order 2 are cancelled

  Rule: Which orders it acts between, and whose instruction decides

    @gateway(self_trade)
    Scenario: Orders of different participants trade, whatever their instructions
      Given Order 1 rests as a Limit Order to sell 300 at $36.07, for participant B, with Cancel Both
      When Order 2 arrives as a Limit Order to buy 200 at $36.07, for participant A, with Cancel Both
      Then Order 2 takes 200 from Order 1 at $36.07

    @gateway(self_trade)
    Scenario: Orders of one participant trade if the resting one has no instruction
      Given Order 1 rests as a Limit Order to sell 300 at $36.07, for participant A
      When Order 2 arrives as a Limit Order to buy 200 at $36.07, for participant A, with Cancel Both
      Then Order 2 takes 200 from Order 1 at $36.07

    @gateway(self_trade)
    Scenario: Orders of one participant trade if the arriving one has no instruction
      Given Order 1 rests as a Limit Order to sell 300 at $36.07, for participant A, with Cancel Both
      When Order 2 arrives as a Limit Order to buy 200 at $36.07, for participant A
      Then Order 2 takes 200 from Order 1 at $36.07

    @gateway(self_trade)
    Scenario: The instruction of the arriving order decides, not that of the resting one
      Given Order 1 rests as a Limit Order to sell 300 at $49.33, for participant A, with Cancel Oldest
      When Order 2 arrives as a Limit Order to buy 200 at $49.33, for participant A, with Cancel Newest
      Then 200 shares of Order 2 are cancelled

    @gateway(self_trade)
    Scenario: An order that is filled before it reaches its participant's own leaves that alone
      Given Order 1 rests as a Limit Order to sell 200 at $70.18, for participant B, with Cancel Both
      And Order 2 rests as a Limit Order to sell 300 at $70.19, for participant A, with Cancel Both
      When Order 3 arrives as a Limit Order to buy 200 at $70.19, for participant A, with Cancel Both
      Then Order 3 takes 200 from Order 1 at $70.18

    @gateway(self_trade)
    Scenario: The instruction of an older order decides when it is the one repriced
      Given the Away Market quotes $12.00 x $12.04
      And Order 1 rests as a Non-Routable Limit Order to buy 300 at $12.10, for participant A, with Cancel Oldest
      And Order 2 rests as a Limit Order to sell 200 at $12.07, for participant A, with Cancel Both
      When the Away Market quotes $12.00 x $12.07
      Then 200 shares of Order 2 are cancelled

    @gateway(self_trade) @with:non-display-remove
    Scenario: The instruction of an arriving ALO Order decides although the resting order would be the taker
      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $20.03, with Non-Display Remove, for participant A, with Cancel Both
      When Order 2 arrives as an ALO Order to sell 200 at $20.03, for participant A, with Cancel Newest
      Then 200 shares of Order 2 are cancelled

    @gateway(self_trade)
    Scenario: A hidden order is protected as a displayed one is
      Given Order 1 rests as a Non-Displayed Limit Order to sell 300 at $40.10, for participant A, with Cancel Newest
      When Order 2 arrives as a Limit Order to buy 200 at $40.12, for participant A, with Cancel Newest
      Then 200 shares of Order 2 are cancelled

    @gateway(self_trade)
    Scenario: Cancel Oldest cancels the reserve interest with the displayed shares
      Given Order 1 rests as a Reserve Order to sell 500 at $23.71, showing 100, for participant A, with Cancel Oldest
      When Order 2 arrives as a Limit Order to buy 100 at $23.71, for participant A, with Cancel Oldest
      Then 500 shares of Order 1 are cancelled

    @gateway(self_trade) @gateway(replace)
    Scenario: A replacement is the newest order, although the order that it replaces was older
      Given Order 1 rests as a Limit Order to buy 200 at $58.40, for participant A, with Cancel Newest
      And Order 2 rests as a Limit Order to sell 300 at $58.44, for participant A, with Cancel Newest
      When Order 3 replaces Order 1 as a Limit Order to buy 200 at $58.44, for participant A, with Cancel Newest
      Then 200 shares of Order 1 are cancelled
      And 200 shares of Order 3 are cancelled
