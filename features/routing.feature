Feature: Routing to an Away Market
  The filings treat a Limit Order as eligible to route, but the routing itself is set out in Rule 7.37, which they
  do not quote. Only the plainest cases are binding.

  Rule: A Limit Order that reaches the Away offer is sent there

    @term(Limit)
    Scenario: A Limit Order routes at the Away offer and rests one cent below it
      Given the Away Market quotes $22.00 x $22.05
      When Order 1 arrives as a Limit Order to buy 300 at $22.05
      Then 300 shares of Order 1 are routed
      Given Order 2 rests as a Limit Order to buy 200 at $22.04
      When Order 3 probes the book as a Limit Order to sell 400 at $22.04
      Then Order 3 takes 200 from Order 2 at $22.04

    @term(Limit)
    Scenario: A Limit Order routes to a better Away offer instead of paying more here
      Order 1 is within the limit of Order 2, but the Away Market has enough shares one cent cheaper.

      Given the Away Market quotes $48.10 x $48.15
      And Order 1 rests as a Limit Order to sell 500 at $48.16
      When Order 2 arrives as a Limit Order to buy 200 at $48.18
      Then nothing trades
      And 200 shares of Order 2 are routed

    @term(Limit)
    Scenario: An odd lot also routes to a better Away offer instead of paying more here
      Given the Away Market quotes $48.10 x $48.15
      And Order 1 rests as a Limit Order to sell 500 at $48.16
      When Order 2 arrives as a Limit Order to buy 80 at $48.18
      Then 80 shares of Order 2 are routed

    @term(IOC) @whichever:G
    Scenario: An IOC order does not pay more here than the Away offer
      Whether it routes is open, but 17 CFR 242.611(a) bars the trade with Order 1.

      Given the Away Market quotes $77.30 x $77.35
      And Order 1 rests as a Limit Order to sell 200 at $77.36
      When Order 2 arrives as a Limit IOC Order to buy 300 at $77.38
      Then 300 shares of Order 2 are cancelled
      But it is also right if 300 shares of Order 2 are routed

    @term(Limit) @reading:G
    Scenario: An order trades here at the Away price before it routes the rest at that price
      Given the Away Market quotes $65.20 x $65.26
      And Order 1 rests as a Limit Order to sell 100 at $65.26
      When Order 2 arrives as a Limit Order to buy 400 at $65.29
      Then Order 2 takes 100 from Order 1 at $65.26
      And 300 shares of Order 2 are routed at $65.26

    @term(Limit) @reading:G
    Scenario: An order routes no more than the Away size, then goes on trading here
      With the Away offer used up, Order 2 can pay the higher price of Order 1 and display what is left.

      Given the Away Market quotes $35.00 x $35.05 for 1000 x 200 shares
      And Order 1 rests as a Limit Order to sell 100 at $35.06
      When Order 2 arrives as a Limit Order to buy 700 at $35.07
      Then 200 shares of Order 2 are routed at $35.05
      And Order 2 takes 100 from Order 1 at $35.06
      When Order 3 probes the book as a Limit Order to sell 500 at $35.07
      Then Order 3 takes 400 from Order 2 at $35.07

    @term(Limit) @reading:G
    Scenario: Routed shares count against the Away size until the next quote
      Order 1 leaves 200 of the 500 shares for Order 2. The repeated quote makes all 500 available again.

      Given the Away Market quotes $19.50 x $19.54 for 1000 x 500 shares
      When Order 1 arrives as a Limit Order to buy 300 at $19.54
      Then 300 shares of Order 1 are routed at $19.54
      When Order 2 arrives as a Limit Order to buy 600 at $19.54
      Then 200 shares of Order 2 are routed at $19.54
      When the Away Market quotes $19.50 x $19.54 for 1000 x 500 shares
      And Order 3 arrives as a Limit Order to buy 400 at $19.54
      Then 400 shares of Order 3 are routed at $19.54

    @term(IOC) @reading:G
    Scenario: An IOC order neither routes nor trades through the Away offer
      Order 3 takes the shares at the Away price and leaves those one cent above it.

      Given the Away Market quotes $77.30 x $77.35
      And Order 1 rests as a Limit Order to sell 100 at $77.35
      And Order 2 rests as a Limit Order to sell 200 at $77.36
      When Order 3 arrives as a Limit IOC Order to buy 500 at $77.38
      Then Order 3 takes 100 from Order 1 at $77.35
      And 400 shares of Order 3 are cancelled

    @term(Limit)
    Scenario: An order takes a better price here, then routes what is left
      Given the Away Market quotes $31.20 x $31.26
      And Order 1 rests as a Limit Order to sell 100 at $31.25
      When Order 2 arrives as a Limit Order to buy 400 at $31.26
      Then Order 2 takes 100 from Order 1 at $31.25
      And 300 shares of Order 2 are routed

    @term(Limit) @reading:G
    Scenario: An Away quote for one share is routed to, and a quote for none is no quote
      Given the Away Market quotes $12.00 x $12.05 for 1000 x 1 shares
      When Order 1 arrives as a Limit Order to buy 200 at $12.05
      Then 1 share of Order 1 is routed at $12.05
      When the Away Market quotes $12.00 x $12.06 for 1000 x 0 shares
      And Order 2 arrives as a Limit Order to buy 300 at $12.06
      Then nothing trades

  Rule: The Away Market answers each route once

    @protocol(route_result) @best
    Scenario: Shares filled at the Away Market are gone
      Order 1 is finished. It has nothing left to trade, to cancel or to be answered.

      Given the Away Market quotes $43.60 x $43.64
      When Order 1 arrives as a Limit Order to buy 300 at $43.64
      Then 300 shares of Order 1 are routed
      When the Away Market answers the route of Order 1 with 300 shares filled
      And Order 2 arrives as a Limit Order to sell 100 at $43.64
      Then nothing trades
      When the Away Market answers the route of Order 1 with 300 shares filled
      Then the request for Order 1 is rejected
      When a request arrives to cancel Order 1
      Then the request for Order 1 is rejected

    @protocol(route_result)
    Scenario: An answer for one share more than was routed is rejected and leaves the route open
      Given the Away Market quotes $9.41 x $9.44
      When Order 1 arrives as a Limit Order to buy 400 at $9.45
      Then 400 shares of Order 1 are routed
      When the Away Market answers the route of Order 1 with 401 shares filled
      Then the request for Order 1 is rejected
      When the Away Market answers the route of Order 1 with 400 shares filled
      Then the book is empty

    @protocol(route_result)
    Scenario: An answer for an order that never routed is rejected
      Given Order 1 rests as a Limit Order to buy 200 at $30.77
      When the Away Market answers the route of Order 1 with 100 shares filled
      Then the request for Order 1 is rejected
      When the Away Market answers the route of Order 6 with 100 shares filled
      Then the request for Order 6 is rejected
      When Order 2 probes the book as a Limit Order to sell 300 at $30.77
      Then Order 2 takes 200 from Order 1 at $30.77

    @protocol(route_result) @reading:G
    Scenario: Returned shares trade with an order that arrived while they were away
      The shares that come back arrive anew, so Order 1 is the taker and pays the price of Order 2.

      Given the Away Market quotes $56.10 x $56.15 for 1000 x 500 shares
      When Order 1 arrives as a Limit Order to buy 500 at $56.16
      Then 500 shares of Order 1 are routed at $56.15
      Given Order 2 rests as a Limit Order to sell 400 at $56.14
      When the Away Market answers the route of Order 1 with 200 shares filled
      Then Order 1 takes 300 from Order 2 at $56.14

    @protocol(route_result) @reading:G
    Scenario: Returned shares route again if the Away offer is still within their limit
      Given the Away Market quotes $88.00 x $88.04
      When Order 1 arrives as a Limit Order to buy 400 at $88.06
      Then 400 shares of Order 1 are routed at $88.04
      When the Away Market quotes $88.00 x $88.06
      And the Away Market answers the route of Order 1 with 100 shares filled
      Then 300 shares of Order 1 are routed at $88.06

    @protocol(route_result) @reading:G
    Scenario: An order with two open routes has the older one answered first
      Order 1 routes 200 shares on arrival and 150 more when it is replenished. An answer for 200 shares fits the
      first route only.

      Given the Away Market quotes $51.00 x $51.05 for 1000 x 200 shares
      When Order 1 arrives as a Reserve Order to buy 450 at $51.05, showing 100
      Then 200 shares of Order 1 are routed at $51.05
      When the Away Market quotes $51.00 x $51.05
      And Order 2 arrives as a Limit Order to sell 100 at $51.05
      Then Order 2 takes 100 from Order 1 at $51.05
      And 150 shares of Order 1 are routed at $51.05
      When the Away Market answers the route of Order 1 with 200 shares filled
      And the Away Market answers the route of Order 1 with 200 shares filled
      Then the request for Order 1 is rejected
      When the Away Market answers the route of Order 1 with 150 shares filled
      Then nothing trades

  Rule: Cancels and reductions act on the shares that are here

    @protocol(cancel) @protocol(route_result) @reading:G
    Scenario: A cancel removes resting shares at once and routed shares when they return
      Given the Away Market quotes $40.20 x $40.24 for 1000 x 200 shares
      When Order 1 arrives as a Limit Order to buy 700 at $40.24
      Then 200 shares of Order 1 are routed at $40.24
      When a request arrives to cancel Order 1
      Then 500 shares of Order 1 are cancelled
      When the Away Market answers the route of Order 1 with 50 shares filled
      Then 150 shares of Order 1 are cancelled
      And the book is empty

    @protocol(cancel) @protocol(route_result)
    Scenario: A cancel of an order that is wholly away takes effect when its shares return
      Order 1 is not finished, so the request is not rejected. It has no resting shares to remove yet.

      Given the Away Market quotes $13.70 x $13.73
      When Order 1 arrives as a Limit Order to buy 300 at $13.73
      Then 300 shares of Order 1 are routed
      When a request arrives to cancel Order 1
      Then nothing trades
      When the Away Market answers the route of Order 1 with 100 shares filled
      Then 200 shares of Order 1 are cancelled

    @protocol(reduce) @protocol(route_result) @reading:G
    Scenario: A reduction counts only resting shares and leaves routed shares alone
      Order 1 has 400 shares here and 200 away. It ends with the 100 that it kept and the 200 that came back.

      Given the Away Market quotes $62.40 x $62.45 for 1000 x 200 shares
      When Order 1 arrives as a Limit Order to buy 600 at $62.45
      Then 200 shares of Order 1 are routed at $62.45
      When a request arrives to reduce Order 1 to 500 shares
      Then the request for Order 1 is rejected
      When a request arrives to reduce Order 1 to 100 shares
      Then 300 shares of Order 1 are cancelled
      When the Away Market answers the route of Order 1 with 0 shares filled
      And Order 2 probes the book as a Limit Order to sell 700 at $62.45
      Then Order 2 takes 300 from Order 1 at $62.45
