Feature: Non-Displayed Limit Orders
  A Non-Displayed Limit Order is never shown and never leaves the Exchange. A buy works at its limit unless the
  PBO is lower, and it gives way to displayed orders at the same price.

  @7.31(d)(2) @7.31(d)(2)(A)
  Scenario: A non-displayed buy below the PBO works at its limit
    A sell one cent above the limit misses it. A sell below the limit trades at the limit.

    Given the Away Market quotes $12.00 x $12.10
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $12.04
    When Order 2 probes the book as a Limit Order to sell 200 at $12.05
    Then nothing trades
    When Order 3 probes the book as a Limit Order to sell 120 at $12.02
    Then Order 3 takes 120 from Order 1 at $12.04
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 180    | $12.04  | none    | 3        |
      | 2     | sell | 200    | $12.05  | $12.05  | 2        |

  @7.31(d)(2) @best @7.36(c)
  Scenario: A non-displayed buy gives way to a later displayed buy at the same price
    Priority category is compared before time.

    Given Order 1 rests as a Non-Displayed Limit Order to buy 80 at $27.50
    And Order 2 rests as a Limit Order to buy 200 at $27.50
    When Order 3 probes the book as a Limit Order to sell 250 at $27.50
    Then Order 3 takes 200 from Order 2 at $27.50
    And Order 3 takes 50 from Order 1 at $27.50

  @7.31(d)(2) @7.31(d)(2)(A)
  Scenario: An arriving non-displayed buy takes the sells up to its limit and rests unseen
    Each displayed offer is the PBO only until it has been taken, so none of them stops the order short.

    Given Order 1 rests as a Limit Order to sell 100 at $41.20
    And Order 2 rests as a Limit Order to sell 150 at $41.22
    And Order 3 rests as a Limit Order to sell 200 at $41.23
    When Order 4 arrives as a Non-Displayed Limit Order to buy 400 at $41.22
    Then Order 4 takes 100 from Order 1 at $41.20
    And Order 4 takes 150 from Order 2 at $41.22
    And the book is:
      | order | side | shares | working | display | priority |
      | 4     | buy  | 150    | $41.22  | none    | 3        |
      | 3     | sell | 200    | $41.23  | $41.23  | 2        |

  @7.31(d)(2)
  Scenario: A Non-Displayed Limit Order designated IOC is rejected
    The order type is offered only as a Day order.

    Given Order 1 rests as a Limit Order to sell 100 at $19.30
    When Order 2 arrives as a Non-Displayed Limit Order to buy 200 at $19.30, designated IOC
    Then Order 2 is rejected
    And nothing trades

  @term(MPV)
  Scenario: A Non-Displayed Limit Order cannot be priced in fractions of a cent either
    When Order 1 arrives as a Non-Displayed Limit Order to buy 200 at $19.305
    Then Order 1 is rejected

  @7.31(d)(2)(A) @best @7.31(d)(2)
  Scenario: A non-displayed buy priced above the PBO does not route, and works at the PBO
    Given the Away Market quotes $15.00 x $15.05
    When Order 1 arrives as a Non-Displayed Limit Order to buy 400 at $15.06
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 400    | $15.05  | none    | 3        |
    When Order 2 probes the book as a Limit Order to sell 150 at $15.02
    Then Order 2 takes 150 from Order 1 at $15.05

  @7.31(d)(2)(A)
  Scenario: An arriving non-displayed buy takes a sell at the Away offer but not one above it
    Buying from Order 2 would trade through the Away offer. The rest of Order 3 stays here and works at that
    offer.

    Given the Away Market quotes $36.00 x $36.04
    And Order 1 rests as a Non-Displayed Limit Order to sell 120 at $36.04
    And Order 2 rests as a Limit Order to sell 200 at $36.05
    When Order 3 arrives as a Non-Displayed Limit Order to buy 500 at $36.08
    Then Order 3 takes 120 from Order 1 at $36.04

  @7.31(d)(2)(A) @7.36(c)
  Scenario: Non-displayed buys held to the PBO rank by time, whatever their limits
    Both orders work at $22.06, so the higher limit of Order 2 earns it nothing.

    Given the Away Market quotes $22.00 x $22.06
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $22.06
    And Order 2 rests as a Non-Displayed Limit Order to buy 300 at $22.15
    When Order 3 probes the book as a Limit Order to sell 160 at $22.03
    Then Order 3 takes 100 from Order 1 at $22.06
    And Order 3 takes 60 from Order 2 at $22.06

  @7.31(d)(2)(A)
  Scenario: A resting non-displayed buy follows the PBO down
    Once the PBO is $18.04, a sell at $18.05 is out of reach although it is within the limit.

    Given the Away Market quotes $18.00 x $18.10
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $18.07
    When the Away Market quotes $18.00 x $18.04
    And Order 2 probes the book as a Limit Order to sell 200 at $18.05
    Then nothing trades
    When Order 3 probes the book as a Limit Order to sell 100 at $18.02
    Then Order 3 takes 100 from Order 1 at $18.04

  @7.31(d)(2)(A)
  Scenario: A resting non-displayed buy follows the PBO up, as far as its limit
    The first move takes the working price to $64.06. The second would take it past the limit, so it stops at
    $64.08.

    Given the Away Market quotes $64.00 x $64.03
    And Order 1 rests as a Non-Displayed Limit Order to buy 500 at $64.08
    When the Away Market quotes $64.00 x $64.06
    And Order 2 probes the book as a Limit Order to sell 100 at $64.01
    Then Order 2 takes 100 from Order 1 at $64.06
    When the Away Market quotes $64.00 x $64.12
    And Order 3 probes the book as a Limit Order to sell 200 at $64.01
    Then Order 3 takes 200 from Order 1 at $64.08

  @7.31(d)(2)(A)
  Scenario: Below $1.00 a non-displayed buy works at the PBO too, and at its limit once there is none
    Given the Away Market quotes $0.5000 x $0.5010
    And Order 1 rests as a Non-Displayed Limit Order to buy 900 at $0.5011
    When Order 2 probes the book as a Limit Order to sell 200 at $0.5005
    Then Order 2 takes 200 from Order 1 at $0.5010
    When the Away Market quotes $0.5000 x no offer
    And Order 3 probes the book as a Limit Order to sell 300 at $0.5005
    Then Order 3 takes 300 from Order 1 at $0.5011

  @7.31(d)(2)(A)
  Scenario: A non-displayed buy follows the PBO down even when that crosses the PBBO
    The seller is an ISO because the Away bid is higher.
    Given the Away Market quotes $18.00 x $18.10
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $18.07
    When the Away Market quotes $18.06 x $18.04
    And Order 2 probes the book as a Day ISO to sell 100 at $18.04
    Then Order 2 takes 100 from Order 1 at $18.04

  @7.36(a)(6) @7.31(d)(2)(A)
  Scenario: A resting non-displayed buy becomes the taker when the PBO rises to a sell on the book
    The first move leaves Order 2 a cent short. The second brings its working price to Order 1, which makes it an
    Aggressing Order.

    Given the Away Market quotes $30.00 x $30.04
    And Order 1 rests as a Non-Displayed Limit Order to sell 150 at $30.06
    And Order 2 rests as a Non-Displayed Limit Order to buy 400 at $30.09
    When the Away Market quotes $30.00 x $30.05
    Then nothing trades
    When the Away Market quotes $30.00 x $30.06
    Then Order 2 takes 150 from Order 1 at $30.06

  @7.36(a)(6) @7.31(d)(2)(A)
  Scenario: A repriced non-displayed buy takes a sell that arrived after it, at the sell's price
    Order 1 is the older order, but it is the one whose working price moves, so it removes liquidity.

    Given the Away Market quotes $47.00 x $47.03
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $47.08
    And Order 2 rests as a Limit Order to sell 200 at $47.05
    When the Away Market quotes $47.00 x $47.10
    Then Order 1 takes 200 from Order 2 at $47.05
    When Order 3 probes the book as a Limit Order to sell 60 at $47.06
    Then Order 3 takes 60 from Order 1 at $47.08

  @7.31(d)(2)(A) @1.1(r) @7.36(c) @reading:A
  Scenario: Non-displayed buys follow the PBO only as far as the Exchange's own offer
    Order 3 becomes the PBO. Both buys work at $18.04, so the higher limit of Order 2 does not put it first.

    Given the Away Market quotes $18.00 x $18.02
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $18.05
    And Order 2 rests as a Non-Displayed Limit Order to buy 300 at $18.06
    And Order 3 rests as a Limit Order to sell 600 at $18.04
    When the Away Market quotes $18.00 x $18.08
    Then Order 1 takes 200 from Order 3 at $18.04
    And Order 2 takes 300 from Order 3 at $18.04

  @7.31(d)(2)(A) @7.36(c) @reading:A
  Scenario: A repriced non-displayed buy goes behind an order already working at its new price
    Order 1 was entered first, but its working time starts again when it drops to $55.05.

    Given the Away Market quotes $55.00 x $55.10
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $55.08
    And Order 2 rests as a Non-Displayed Limit Order to buy 100 at $55.05
    When the Away Market quotes $55.00 x $55.05
    And Order 3 probes the book as a Limit Order to sell 130 at $55.02
    Then Order 3 takes 100 from Order 2 at $55.05
    And Order 3 takes 30 from Order 1 at $55.05

  @7.36(a)(6) @reading:C
  Scenario: Buys that become Aggressing together take in order of their new rank
    The new offer frees both buys to work at their limits, which puts Order 2 ahead.

    Given the Away Market quotes $73.00 x $73.04
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $73.07
    And Order 2 rests as a Non-Displayed Limit Order to buy 100 at $73.09
    And Order 3 rests as a Non-Displayed Limit Order to sell 150 at $73.06
    When the Away Market quotes $73.00 x $73.12
    Then Order 2 takes 100 from Order 3 at $73.06
    And Order 1 takes 50 from Order 3 at $73.06

  @7.36(a)(6) @reading:A @reading:C
  Scenario: Of a buy and a sell repriced into each other at once, the later order takes
    The crossed quote holds the buy at $24.04 and the sell at $24.06. Both return to their limits when it clears.

    Given the Away Market quotes $24.06 x $24.04
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $24.08
    And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $24.03
    When the Away Market quotes $24.00 x $24.10
    Then Order 2 takes 200 from Order 1 at $24.08

  @7.31(d)(2)(A) @1.1(r) @reading:C
  Scenario: The Exchange's own offer holds a non-displayed buy down after the Away offer rises
    Order 2 locks Order 1 and is displayed, so the PBO stays at $38.05 when the Away offer leaves. The working
    price of Order 1 does not move, and it does not take.

    Given the Away Market quotes $38.00 x $38.05
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $38.08
    And Order 2 rests as an ALO Order to sell 200 at $38.05
    When the Away Market quotes $38.00 x $38.10
    Then nothing trades
    When Order 3 probes the book as a Limit Order to sell 100 at $38.03
    Then Order 3 takes 100 from Order 1 at $38.05
