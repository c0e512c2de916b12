Feature: Replacing an order
  No rule text describes a replacement. NYSE's gateway specification says that it is a new order, with a new id and
  time, so all that the rule says of an arriving order holds for it. An engine need not offer it.

  Rule: A replacement cancels the old order and arrives as a new one

    @gateway(replace) @best
    Scenario: A replacement takes the old order off the book and rests at its own price and size
      Given Order 1 rests as a Limit Order to buy 300 at $26.10
      When Order 2 replaces Order 1 as a Limit Order to buy 200 at $26.08
      Then 300 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 600 at $26.08
      Then Order 3 takes 200 from Order 2 at $26.08

    @gateway(replace)
    Scenario: A replacement at a new price goes behind the orders already there
      Given Order 1 rests as a Limit Order to buy 100 at $44.31
      And Order 2 rests as a Limit Order to buy 200 at $44.30
      When Order 3 replaces Order 1 as a Limit Order to buy 100 at $44.30
      Then 100 shares of Order 1 are cancelled
      When Order 4 probes the book as a Limit Order to sell 250 at $44.30
      Then Order 4 takes 200 from Order 2 at $44.30
      And Order 4 takes 50 from Order 3 at $44.30

    @gateway(replace)
    Scenario: A replacement for more shares loses its place, although the price is the same
      Given Order 1 rests as a Limit Order to buy 100 at $9.75
      And Order 2 rests as a Limit Order to buy 200 at $9.75
      When Order 3 replaces Order 1 as a Limit Order to buy 400 at $9.75
      Then 100 shares of Order 1 are cancelled
      When Order 4 probes the book as a Limit Order to sell 250 at $9.75
      Then Order 4 takes 200 from Order 2 at $9.75
      And Order 4 takes 50 from Order 3 at $9.75

    @gateway(replace)
    Scenario: The old order's fills are not counted again in its replacement
      Only the 300 unfilled shares are cancelled, and the replacement is for its own 400, no more and no fewer.

      Given Order 1 rests as a Limit Order to buy 500 at $61.22
      When Order 2 arrives as a Limit Order to sell 200 at $61.22
      Then Order 2 takes 200 from Order 1 at $61.22
      When Order 3 replaces Order 1 as a Limit Order to buy 400 at $61.21
      Then 300 shares of Order 1 are cancelled
      When Order 4 probes the book as a Limit Order to sell 900 at $61.21
      Then Order 4 takes 400 from Order 3 at $61.21

    @gateway(replace)
    Scenario: A replacement can be replaced in its turn
      Given Order 1 rests as a Limit Order to buy 300 at $18.40
      When Order 2 replaces Order 1 as a Limit Order to buy 300 at $18.41
      Then 300 shares of Order 1 are cancelled
      When Order 3 replaces Order 2 as a Limit Order to buy 500 at $18.39
      Then 300 shares of Order 2 are cancelled
      When Order 4 probes the book as a Limit Order to sell 900 at $18.39
      Then Order 4 takes 500 from Order 3 at $18.39

    @gateway(replace) @protocol(cancel)
    Scenario: After a replacement it is the new id that can be cancelled
      Given Order 1 rests as a Limit Order to buy 300 at $73.05
      When Order 2 replaces Order 1 as a Limit Order to buy 200 at $73.04
      Then 300 shares of Order 1 are cancelled
      When a request arrives to cancel Order 1
      Then the request for Order 1 is rejected
      When a request arrives to cancel Order 2
      Then 200 shares of Order 2 are cancelled

  Rule: A replacement that is refused changes nothing

    @gateway(replace)
    Scenario: An order that has been filled cannot be replaced
      Given Order 1 rests as a Limit Order to buy 200 at $35.60
      When Order 2 arrives as a Limit Order to sell 200 at $35.60
      Then Order 2 takes 200 from Order 1 at $35.60
      When Order 3 replaces Order 1 as a Limit Order to buy 300 at $35.61
      Then the request for Order 1 is rejected
      When Order 4 probes the book as a Limit Order to sell 100 at $35.60
      Then nothing trades

    @gateway(replace)
    Scenario: An order that was never entered cannot be replaced
      When Order 2 replaces Order 1 as a Limit Order to buy 300 at $35.61
      Then the request for Order 1 is rejected
      When Order 3 probes the book as a Limit Order to sell 100 at $35.60
      Then nothing trades

    @gateway(replace)
    Scenario: An invalid replacement leaves the old order in its place
      Given Order 1 rests as a Limit Order to buy 300 at $52.17
      And Order 2 rests as a Limit Order to buy 200 at $52.17
      When Order 3 replaces Order 1 as a Limit Order to buy 300 at $52.175
      Then the request for Order 1 is rejected
      When Order 4 probes the book as a Limit Order to sell 400 at $52.17
      Then Order 4 takes 300 from Order 1 at $52.17
      And Order 4 takes 100 from Order 2 at $52.17

    @gateway(replace) @protocol(order)
    Scenario: A replacement cannot take the id of another open order
      Given Order 1 rests as a Limit Order to buy 300 at $14.80
      And Order 2 rests as a Limit Order to buy 200 at $14.79
      When Order 2 replaces Order 1 as a Limit Order to buy 500 at $14.81
      Then the request for Order 1 is rejected
      When Order 3 probes the book as a Limit Order to sell 900 at $14.79
      Then Order 3 takes 300 from Order 1 at $14.80
      And Order 3 takes 200 from Order 2 at $14.79

  Rule: What the rule says of an arriving order holds for a replacement

    @gateway(replace) @term(Limit)
    Scenario: A replacement that reaches the other side takes at the resting price
      Given Order 1 rests as a Limit Order to buy 300 at $87.10
      And Order 2 rests as a Limit Order to sell 100 at $87.13
      When Order 3 replaces Order 1 as a Limit Order to buy 300 at $87.15
      Then 300 shares of Order 1 are cancelled
      And Order 3 takes 100 from Order 2 at $87.13
      When Order 4 probes the book as a Limit Order to sell 500 at $87.10
      Then Order 4 takes 200 from Order 3 at $87.15

    @gateway(replace) @best @7.31(e)(2)(B)(i)
    Scenario: A replaced ALO Order does not take a displayed offer at its new limit
      Given Order 1 rests as an ALO Order to buy 300 at $20.00
      And Order 2 rests as a Limit Order to sell 100 at $20.05
      When Order 3 replaces Order 1 as an ALO Order to buy 300 at $20.05
      Then 300 shares of Order 1 are cancelled
      And nothing trades
      And Order 3 is displayed at $20.04
      When Order 4 probes the book as a Limit Order to sell 200 at $20.00
      Then Order 4 takes 200 from Order 3 at $20.04

    @gateway(replace) @7.31(e)(2)(A)
    Scenario: A replaced ALO Order takes an offer below its new limit
      Given Order 1 rests as an ALO Order to buy 300 at $20.00
      And Order 2 rests as a Limit Order to sell 100 at $20.05
      When Order 3 replaces Order 1 as an ALO Order to buy 300 at $20.06
      Then 300 shares of Order 1 are cancelled
      And Order 3 takes 100 from Order 2 at $20.05

    @gateway(replace) @7.31(d)(1)
    Scenario: A repriced Reserve Order keeps its reserve interest
      Only 100 shares stand ahead of Order 3, and the other 400 are still there behind it.

      Given Order 1 rests as a Reserve Order to buy 500 at $32.40, showing 100
      When Order 2 replaces Order 1 as a Reserve Order to buy 500 at $32.42, showing 100
      Then 500 shares of Order 1 are cancelled
      Given Order 3 rests as a Limit Order to buy 200 at $32.42
      When Order 4 probes the book as a Limit Order to sell 300 at $32.42
      Then Order 4 takes 100 from Order 2 at $32.42
      And Order 4 takes 200 from Order 3 at $32.42
      When Order 5 probes the book as a Limit Order to sell 900 at $32.40
      Then Order 5 takes 400 from Order 2 at $32.42

    @gateway(replace) @7.31(d)(2)
    Scenario: A repriced Non-Displayed Limit Order stays hidden
      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $27.48
      When Order 2 replaces Order 1 as a Non-Displayed Limit Order to buy 300 at $27.50
      Then 300 shares of Order 1 are cancelled
      Given Order 3 rests as a Limit Order to buy 200 at $27.50
      When Order 4 probes the book as a Limit Order to sell 250 at $27.50
      Then Order 4 takes 200 from Order 3 at $27.50
      And Order 4 takes 50 from Order 2 at $27.50

    @gateway(replace) @7.31(e)(1)(A)(ii)(a)
    Scenario: A Non-Routable Limit Order that is repriced through the Away offer works at that offer
      Given the Away Market quotes $20.00 x $20.05
      And Order 1 rests as a Non-Routable Limit Order to buy 300 at $20.01
      When Order 2 replaces Order 1 as a Non-Routable Limit Order to buy 300 at $20.09
      Then 300 shares of Order 1 are cancelled
      And Order 2 works at $20.05
      When Order 3 probes the book as a Limit Order to sell 200 at $20.02
      Then Order 3 takes 200 from Order 2 at $20.05

    @gateway(replace) @7.31(d)(3)
    Scenario: A repriced MPL Order still works at the midpoint
      Given the Away Market quotes $21.00 x $21.08
      And Order 1 rests as an MPL Order to buy 500 at $21.05
      When Order 2 replaces Order 1 as an MPL Order to buy 500 at $21.07
      Then 500 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 200 at $21.01
      Then Order 3 takes 200 from Order 2 at $21.04

    @gateway(replace) @7.16(f)(5)(A)
    Scenario: A short sale that is repriced to the NBB moves to the Permitted Price
      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 600 at $87.44
      And Order 2 rests as a Limit Order to sell short 300 at $87.50
      When Order 3 replaces Order 2 as a Limit Order to sell short 300 at $87.44
      Then 300 shares of Order 2 are cancelled
      When Order 4 probes the book as a Limit Order to buy 100 at $87.47
      Then Order 4 takes 100 from Order 3 at $87.45

    @gateway(replace) @7.31(e)(2)(E)(i) @reading:P
    Scenario: The book comes to rest between the cancel and the arrival
      With Order 1 gone, Order 2 returns to its limit before Order 3 arrives there.

      Given Order 1 rests as a Limit Order to sell 100 at $21.30
      And Order 2 rests as an ALO Order to buy 300 at $21.30
      When Order 3 replaces Order 1 as a Limit Order to sell 200 at $21.30
      Then 100 shares of Order 1 are cancelled
      And Order 3 takes 200 from Order 2 at $21.30
