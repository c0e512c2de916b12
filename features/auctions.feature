@exchange:nyse
Feature: Who takes part in an Auction
  Rule 7.31 says which orders join an Auction. Its price and allocation belong to Rule 7.35, which the filings do
  not quote, so each scenario names the price. The NYSE National notice says nothing of Auctions.

  Rule: Non-Displayed Limit Orders and MPL Orders sit out

    @7.31(d)(2)
    Scenario: A Non-Displayed Limit Order sits out an Auction and trades after it
      Order 1 is older and better priced than Order 2, but the Auction passes it by.

      Given orders are gathering for an Auction
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $55.02
      And Order 2 rests as a Limit Order to buy 200 at $55.00
      And Order 3 rests as a Limit Order to sell 200 at $55.00
      When the Auction is held at $55.00
      Then Order 2 buys 200 from Order 3 in the Auction at $55.00
      When Order 4 probes the book as a Limit Order to sell 400 at $55.01
      Then Order 4 takes 300 from Order 1 at $55.02

    @7.31(d)(3)
    Scenario: An MPL Order sits out an Auction held at the midpoint and trades after it
      Given the Away Market quotes $71.00 x $71.06
      And orders are gathering for an Auction
      And Order 1 rests as an MPL Order to buy 400 at $71.06
      And Order 2 rests as a Limit Order to buy 300 at $71.03
      And Order 3 rests as a Limit Order to sell 300 at $71.03
      When the Auction is held at $71.03
      Then Order 2 buys 300 from Order 3 in the Auction at $71.03
      When Order 4 probes the book as a Limit Order to sell 100 at $71.02
      Then Order 4 takes 100 from Order 1 at $71.03

    @7.31(d)(3)
    Scenario: Neither an MPL Order nor an MPL-ALO Order fills an imbalance in an Auction
      There is no protected bid after the Auction, so both go on waiting beside the unsold shares of Order 4.

      Given orders are gathering for an Auction
      And Order 1 rests as an MPL Order to buy 200 at $17.66
      And Order 2 rests as an MPL-ALO Order to buy 300 at $17.65
      And Order 3 rests as a Limit Order to buy 100 at $17.60
      And Order 4 rests as a Limit Order to sell 700 at $17.60
      When the Auction is held at $17.60
      Then Order 3 buys 100 from Order 4 in the Auction at $17.60

    @7.31(d)(2) @7.31(d)(3) @with:non-display-remove
    Scenario: Non-Display Remove does not bring a hidden order into an Auction
      Given orders are gathering for an Auction
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $55.02, with Non-Display Remove
      And Order 2 rests as an MPL Order to buy 100 at $55.02, with Non-Display Remove
      And Order 3 rests as a Limit Order to buy 200 at $55.00
      And Order 4 rests as an ALO Order to sell 200 at $55.00
      When the Auction is held at $55.00
      Then Order 3 buys 200 from Order 4 in the Auction at $55.00

  Rule: An ALO Order takes part as if it were not ALO

    @7.31(e)(2)(G) @best
    Scenario: An ALO Order trades in an Auction without price improvement
      In continuous trading Order 2 would step back from Order 1.

      Given orders are gathering for an Auction
      And Order 1 rests as a Limit Order to sell 300 at $48.75
      And Order 2 rests as an ALO Order to buy 300 at $48.75
      When the Auction is held at $48.75
      Then Order 2 buys 300 from Order 1 in the Auction at $48.75
      And the book is empty

    @7.31(e)(2)(G)
    Scenario: Two ALO Orders trade in an Auction, and one priced a cent short does not
      Given orders are gathering for an Auction
      And Order 1 rests as an ALO Order to buy 400 at $92.29
      And Order 2 rests as an ALO Order to sell 500 at $92.30
      And Order 3 rests as an ALO Order to buy 200 at $92.30
      When the Auction is held at $92.30
      Then Order 3 buys 200 from Order 2 in the Auction at $92.30

    @7.31(e)(2)(G)
    Scenario: What an Auction leaves of an ALO Order is priced as an ALO Order
      The remaining 300 shares cross the Away offer. They work at that offer and do not route.

      Given the Away Market quotes $36.10 x $36.14
      And orders are gathering for an Auction
      And Order 1 rests as an ALO Order to buy 500 at $36.17
      And Order 2 rests as a Limit Order to sell 200 at $36.12
      When the Auction is held at $36.13
      Then Order 1 buys 200 from Order 2 in the Auction at $36.13
      When Order 3 probes the book as a Limit Order to sell 400 at $36.12
      Then Order 3 takes 300 from Order 1 at $36.14

    @7.31(e)(2)(A) @only:nyse-pre-2022-25
    Scenario: Before 2022, an ALO Order that did not trade in an Auction is still an ALO Order
      Freed by the Away offer, Order 1 stops short of the displayed offer at its limit.
      Given the Away Market quotes $36.10 x $36.14
      And orders are gathering for an Auction
      And Order 1 rests as an ALO Order to buy 500 at $36.17
      And the Auction is held at $36.13
      And Order 2 rests as a Limit Order to sell 100 at $36.17
      When the Away Market quotes $36.10 x $36.20
      Then nothing trades

    @7.31(e)(2)(G) @with:designation-to-cancel
    Scenario: Since 2022, the ALO designation is still ignored for the Auction only
      SR-NYSE-2022-25 moved this rule without changing its substance.

      Given the Away Market quotes $36.10 x $36.14
      And orders are gathering for an Auction
      And Order 1 rests as an ALO Order to buy 500 at $36.17
      And the Auction is held at $36.13
      And Order 2 rests as a Limit Order to sell 100 at $36.17
      When the Away Market quotes $36.10 x $36.20
      Then nothing trades

    @7.31(e)(2)(G) @whichever:J @with:alo-reserve
    Scenario: An ALO Reserve Order trades in an Auction without price improvement
      Given orders are gathering for an Auction
      And Order 1 rests as a Limit Order to sell 100 at $27.40
      And Order 2 rests as an ALO Reserve Order to buy 300 at $27.40, showing 100
      When the Auction is held at $27.40
      Then Order 2 buys 100 from Order 1 in the Auction at $27.40

  Rule: An Auction does not change what an order is

    @7.31(d)(1) @whichever:J
    Scenario: A Reserve Order entered before an Auction still shows only part of its size after it
      The reserve interest is Priority 3, however the Auction orders the two displayed bids in time.

      Given orders are gathering for an Auction
      And Order 1 rests as a Reserve Order to buy 500 at $27.40, showing 100
      And Order 2 rests as a Limit Order to buy 100 at $27.40
      And the Auction is held at $27.40
      When Order 3 probes the book as a Limit Order to sell 200 at $27.40
      Then Order 3 takes 100 from Order 1 at $27.40
      And Order 3 takes 100 from Order 2 at $27.40
      But it is also right if Order 3 takes 100 from Order 2 at $27.40 and Order 3 takes 100 from Order 1 at $27.40

  Rule: Allocation and the return to continuous trading are left open

    @term(Limit) @reading:J
    Scenario: An Auction fills orders by limit price and then by time, all at one price
      Given orders are gathering for an Auction
      And Order 1 rests as a Limit Order to buy 200 at $64.50
      And Order 2 rests as a Limit Order to buy 400 at $64.50
      And Order 3 rests as a Limit Order to buy 100 at $64.53
      And Order 4 rests as a Limit Order to sell 450 at $64.48
      When the Auction is held at $64.50
      Then Order 3 buys 100 from Order 4 in the Auction at $64.50
      And Order 1 buys 200 from Order 4 in the Auction at $64.50
      And Order 2 buys 150 from Order 4 in the Auction at $64.50

    @7.31(d)(2) @reading:J
    Scenario: An order that sat out an Auction trades with what the Auction leaves
      The remaining orders enter the book in time order, so Order 3 takes and Order 1 sets the price.

      Given orders are gathering for an Auction
      And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $13.27
      And Order 2 rests as a Limit Order to buy 100 at $13.25
      And Order 3 rests as a Limit Order to sell 500 at $13.25
      When the Auction is held at $13.25
      Then Order 2 buys 100 from Order 3 in the Auction at $13.25
      And Order 3 takes 200 from Order 1 at $13.27

    @7.31(d)(1) @reading:J
    Scenario: A Reserve Order takes part in an Auction with all its shares, by its time of entry
      Given orders are gathering for an Auction
      And Order 1 rests as a Reserve Order to buy 300 at $27.40, showing 100
      And Order 2 rests as a Limit Order to buy 200 at $27.40
      And Order 3 rests as a Limit Order to sell 300 at $27.40
      When the Auction is held at $27.40
      Then Order 1 buys 300 from Order 3 in the Auction at $27.40

    @7.31(e)(2)(G) @reading:J @with:non-displayed-alo
    Scenario: A non-displayed ALO Order sits out an Auction
      Given orders are gathering for an Auction
      And Order 1 rests as a non-displayed ALO Order to buy 300 at $44.62
      And Order 2 rests as a Limit Order to buy 200 at $44.60
      And Order 3 rests as a Limit Order to sell 200 at $44.60
      When the Auction is held at $44.60
      Then Order 2 buys 200 from Order 3 in the Auction at $44.60

    @term(IOC) @reading:J
    Scenario: An IOC order sent while orders are gathering is cancelled
      Given orders are gathering for an Auction
      And Order 1 rests as a Limit Order to sell 300 at $80.15
      When Order 2 arrives as a Limit IOC Order to buy 200 at $80.15
      Then 200 shares of Order 2 are cancelled
      When the Auction is held at $80.15
      Then nothing trades

    @7.16(f)(5)(A) @reading:I @reading:J
    Scenario: A short sale sits out an Auction at the NBB during a Short Sale Period
      Given the Away Market quotes $28.00 x $28.06
      And a Short Sale Period begins
      And orders are gathering for an Auction
      And Order 1 rests as a Limit Order to sell short 200 at $27.98
      And Order 2 rests as a Limit Order to buy 300 at $28.00
      When the Auction is held at $28.00
      Then nothing trades
