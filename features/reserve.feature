Feature: Reserve Orders
  A Reserve Order shows part of its size and holds back the rest as reserve interest. Each displayed piece is a
  child order with a time of its own.

  Rule: The displayed shares rank at Priority 2 and the reserve interest at Priority 3

    @7.31(d)(1) @best
    Scenario: Only the displayed part of a Reserve Order ranks ahead of a later displayed order
      Given Order 1 rests as a Reserve Order to buy 800 at $32.40, showing 200
      And Order 2 rests as a Limit Order to buy 300 at $32.40
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 200    | $32.40  | $32.40  | 2        |
        | 2     | buy  | 300    | $32.40  | $32.40  | 2        |
        | 1     | buy  | 600    | $32.40  | none    | 3        |
      When Order 3 probes the book as a Limit Order to sell 450 at $32.40
      Then Order 3 takes 200 from Order 1 at $32.40
      And Order 3 takes 250 from Order 2 at $32.40

    @7.31(d)(1)
    Scenario: An arriving Reserve Order trades with its whole size and keeps exactly the rest
      Order 3 takes 700 shares although it shows only 200. Of its 1,600 shares, 900 are left.

      Given Order 1 rests as a Limit Order to sell 300 at $25.61
      And Order 2 rests as a Limit Order to sell 400 at $25.62
      When Order 3 arrives as a Reserve Order to buy 1600 at $25.62, showing 200
      Then Order 3 takes 300 from Order 1 at $25.61
      And Order 3 takes 400 from Order 2 at $25.62
      When Order 4 probes the book as a Limit Order to sell 2000 at $25.62
      Then Order 4 takes 900 from Order 3 at $25.62

    @7.31(d)(1) @was:reserve/reserve-interest-is-open-to-order-as-the-displayed-shares-are
    Scenario Outline: Reserve interest is open to every type of order that can take the displayed shares
      All of Order 1 works at the Away bid, which is below the midpoint and below the limit of Order 2.

      Given the Away Market quotes $43.10 x $43.18
      And Order 1 rests as a Non-Routable Limit Order to sell 300 at $43.08, showing 100
      When Order 2 arrives as <order> to buy 300 at $43.16
      Then Order 2 takes 300 from Order 1 at $43.10

      Examples:
        | order             |
        | a Limit IOC Order |
        | an MPL Order      |
        | an ALO Order      |
        | a Day ISO ALO     |

    @7.31(d)(1) @protocol(cancel)
    Scenario: One cancel removes every child order and the reserve interest
      Given Order 1 rests as a Reserve Order to buy 600 at $83.27, showing 100
      When Order 2 arrives as a Limit Order to sell 70 at $83.27
      Then Order 2 takes 70 from Order 1 at $83.27
      When a request arrives to cancel Order 1
      Then 530 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 200 at $83.27
      Then nothing trades

    @7.31(d)(1)
    Scenario: Reserve interest works no higher than the PBO, and follows it up
      Order 1 would pay $27.08. All of it, shown or not, works at the Away offer wherever that stands.

      Given the Away Market quotes $27.00 x $27.03
      And Order 1 rests as a Non-Routable Limit Order to buy 900 at $27.08, showing 100
      When Order 2 arrives as a Limit Order to sell 300 at $27.01
      Then Order 2 takes 300 from Order 1 at $27.03
      When the Away Market quotes $27.00 x $27.05
      And Order 3 probes the book as a Limit Order to sell 600 at $27.01
      Then Order 3 takes 600 from Order 1 at $27.05

    @7.31(d)(1)
    Scenario: A falling Away offer reprices the reserve interest but not the displayed shares
      The reserve interest returns to the limit as soon as the Away offer does.

      Given the Away Market quotes $64.00 x $64.09
      And Order 1 rests as a Reserve Order to buy 500 at $64.05, showing 200
      When the Away Market quotes $64.00 x $64.04
      Then the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 200    | $64.05  | $64.05  | 2        |
        | 1     | buy  | 300    | $64.04  | none    | 3        |
      When the Away Market quotes $64.00 x $64.06
      And Order 2 probes the book as a Limit Order to sell 500 at $64.02
      Then Order 2 takes 500 from Order 1 at $64.05

    @7.31(d)(1) @reading:P
    Scenario: Within one sweep, reserve interest waits behind an earlier non-displayed order
      Order 2 is not replenished until Order 3 has finished, so its hidden shares trade at Priority 3.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 200 at $15.73
      And Order 2 rests as a Reserve Order to buy 500 at $15.73, showing 100
      When Order 3 arrives as a Limit Order to sell 350 at $15.73
      Then Order 3 takes 100 from Order 2 at $15.73
      And Order 3 takes 200 from Order 1 at $15.73
      And Order 3 takes 50 from Order 2 at $15.73
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | buy  | 100    | $15.73  | $15.73  | 2        |
        | 2     | buy  | 250    | $15.73  | none    | 3        |

  Rule: The display quantity is in round lots and is replenished below one round lot

    @7.31(d)(1)(A) @without:mixed-lot-display
    Scenario: The display quantity must be in round lots, although the total need not be
      Given Order 1 rests as a Reserve Order to buy 450 at $18.36, showing 200
      When Order 2 arrives as a Reserve Order to buy 600 at $18.37, showing 250
      Then Order 2 is rejected
      When Order 3 probes the book as a Limit Order to sell 700 at $18.36
      Then Order 3 takes 450 from Order 1 at $18.36

    @7.31(d)(1)(A) @was:reserve/the-display-quantity-must-be-in-round-lots-although-the-total-need-not-be
    Scenario: A Reserve Order that would show less than a round lot is rejected
      When Order 1 arrives as a Reserve Order to buy 500 at $18.37, showing 99
      Then Order 1 is rejected

    @7.31(d)(1)(A) @7.31(d)(1)
    Scenario: A Reserve Order that would show nothing is rejected
      A Reserve Order has a displayed part as well as a hidden one.

      When Order 1 arrives as a Reserve Order to sell 500 at $18.37, showing 0
      Then Order 1 is rejected
      When Order 2 probes the book as a Limit Order to buy 100 at $18.37
      Then nothing trades

    @7.31(d)(1)(A)
    Scenario: A Reserve Order that still shows exactly one round lot is not replenished
      Only the 100 shares still showing stand ahead of Order 3.

      Given Order 1 rests as a Reserve Order to buy 900 at $41.55, showing 200
      When Order 2 arrives as a Limit Order to sell 100 at $41.55
      Then Order 2 takes 100 from Order 1 at $41.55
      Given Order 3 rests as a Limit Order to buy 300 at $41.55
      When Order 4 probes the book as a Limit Order to sell 350 at $41.55
      Then Order 4 takes 100 from Order 1 at $41.55
      And Order 4 takes 250 from Order 3 at $41.55

    @7.31(d)(1)(A) @best
    Scenario: One share under a round lot brings out the whole display quantity again
      A new child order of 200 joins the 99 shares still showing, so 299 shares stand ahead of Order 3.

      Given Order 1 rests as a Reserve Order to buy 900 at $41.55, showing 200
      When Order 2 arrives as a Limit Order to sell 101 at $41.55
      Then Order 2 takes 101 from Order 1 at $41.55
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 99     | $41.55  | $41.55  | 2        |
        | 1     | buy  | 200    | $41.55  | $41.55  | 2        |
        | 1     | buy  | 500    | $41.55  | none    | 3        |
      Given Order 3 rests as a Limit Order to buy 300 at $41.55
      When Order 4 probes the book as a Limit Order to sell 350 at $41.55
      Then Order 4 takes 299 from Order 1 at $41.55
      And Order 4 takes 51 from Order 3 at $41.55

    @7.31(d)(1)(A)
    Scenario: The last replenishment shows whatever reserve interest is left
      The last 40 shares are displayed although they are an odd lot, so they rank ahead of the older Order 1.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 500 at $69.02
      And Order 2 rests as a Reserve Order to buy 340 at $69.02, showing 300
      When Order 3 arrives as a Limit Order to sell 300 at $69.02
      Then Order 3 takes 300 from Order 2 at $69.02
      When Order 4 probes the book as a Limit Order to sell 200 at $69.02
      Then Order 4 takes 40 from Order 2 at $69.02
      And Order 4 takes 160 from Order 1 at $69.02

    @7.31(d)(1)(A) @without:mixed-lot-display
    Scenario: The display quantity is checked against the round lot of the security
      Given a round lot is 40 shares
      When Order 1 arrives as a Reserve Order to buy 400 at $312.50, showing 100
      Then Order 1 is rejected
      When Order 2 arrives as a Reserve Order to buy 400 at $312.50, showing 80
      Then Order 2 is accepted

    @7.31(d)(1)(A)
    Scenario: Replenishment waits for the round lot of the security
      Ten shares are a full round lot here, so Order 1 shows nothing new and Order 3 comes next.

      Given a round lot is 10 shares
      And Order 1 rests as a Reserve Order to buy 200 at $1204.75, showing 30
      When Order 2 arrives as a Limit Order to sell 20 at $1204.75
      Then Order 2 takes 20 from Order 1 at $1204.75
      Given Order 3 rests as a Limit Order to buy 50 at $1204.75
      When Order 4 probes the book as a Limit Order to sell 45 at $1204.75
      Then Order 4 takes 10 from Order 1 at $1204.75
      And Order 4 takes 35 from Order 3 at $1204.75

    @7.31(d)(1)(A) @reading:W
    Scenario: A Reserve Order that shows its whole size is accepted
      Given Order 1 rests as a Reserve Order to buy 300 at $10.94, showing 300
      When Order 2 probes the book as a Limit Order to sell 400 at $10.94
      Then Order 2 takes 300 from Order 1 at $10.94

    @7.31(d)(1)(A)
    Scenario: Where a round lot is one share, a Reserve Order may show one share
      Given a round lot is 1 share
      And Order 1 rests as a Reserve Order to buy 5 at $1910.00, showing 1
      And Order 2 rests as a Limit Order to buy 3 at $1910.00
      When Order 3 probes the book as a Limit Order to sell 2 at $1910.00
      Then Order 3 takes 1 from Order 1 at $1910.00
      And Order 3 takes 1 from Order 2 at $1910.00

  Rule: Each child order has a new time, and the reserve interest keeps the old one

    @7.31(d)(1)(B) @best @7.36(c)
    Scenario: A new child order goes behind the orders already displayed at its price
      Order 1 trades first, waits for Order 2, and then trades again.

      Given Order 1 rests as a Reserve Order to buy 700 at $55.44, showing 200
      And Order 2 rests as a Limit Order to buy 300 at $55.44
      When Order 3 arrives as a Limit Order to sell 200 at $55.44
      Then Order 3 takes 200 from Order 1 at $55.44
      When Order 4 arrives as a Limit Order to sell 300 at $55.44
      Then Order 4 takes 300 from Order 2 at $55.44
      When Order 5 probes the book as a Limit Order to sell 100 at $55.44
      Then Order 5 takes 100 from Order 1 at $55.44

    @7.31(d)(1)(B)
    Scenario: What is left of the old child order keeps its place when a new one is shown
      Order 1 has 40 shares in front of Order 2 and a new child order behind it.

      Given Order 1 rests as a Reserve Order to buy 500 at $12.89, showing 100
      And Order 2 rests as a Limit Order to buy 200 at $12.89
      When Order 3 arrives as a Limit Order to sell 60 at $12.89
      Then Order 3 takes 60 from Order 1 at $12.89
      When Order 4 probes the book as a Limit Order to sell 270 at $12.89
      Then Order 4 takes 40 from Order 1 at $12.89
      And Order 4 takes 200 from Order 2 at $12.89
      And Order 4 takes 30 from Order 1 at $12.89

    @7.31(d)(1)(B) @7.31(d)(1)
    Scenario: Reserve interest keeps its time of entry through a replenishment
      The reserve interest stays ahead of Order 2, so Order 1 is filled first whether or not it is replenished
      while Order 4 is trading.

      Given Order 1 rests as a Reserve Order to buy 400 at $78.31, showing 100
      And Order 2 rests as a Non-Displayed Limit Order to buy 500 at $78.31
      When Order 3 arrives as a Limit Order to sell 100 at $78.31
      Then Order 3 takes 100 from Order 1 at $78.31
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 100    | $78.31  | $78.31  | 2        |
        | 1     | buy  | 200    | $78.31  | none    | 3        |
        | 2     | buy  | 500    | $78.31  | none    | 3        |
      When Order 4 probes the book as a Limit Order to sell 350 at $78.31
      Then Order 4 takes 300 from Order 1 at $78.31
      And Order 4 takes 50 from Order 2 at $78.31

    @7.31(d)(1)(B) @reading:A
    Scenario: Reserve interest ranks ahead of a child order entered with it when both are Priority 3
      Given the Away Market quotes $27.00 x $27.03
      And Order 1 rests as a Non-Routable Limit Order to buy 300 at $27.08, showing 100
      Then the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 200    | $27.03  | none    | 3        |
        | 1     | buy  | 100    | $27.03  | $27.02  | 3        |

    @7.31(d)(1)(B) @reading:G
    Scenario: The later of two small child orders gives up its place at the next replenishment
      Order 1 shows child orders of 40 and 30 shares when its routed shares come back. The 30 rejoin the reserve
      interest, which leaves only the 40 ahead of Order 3.

      Given the Away Market quotes $41.00 x $41.05 for 1000 x 200 shares
      When Order 1 arrives as a Reserve Order to buy 330 at $41.05, showing 100
      Then 200 shares of Order 1 are routed at $41.05
      When Order 2 arrives as a Limit Order to sell 60 at $41.05
      Then Order 2 takes 60 from Order 1 at $41.05
      Given Order 3 rests as a Limit Order to buy 300 at $41.05
      When the Away Market answers the route of Order 1 with 0 shares filled
      And Order 4 arrives as a Limit Order to sell 100 at $41.05
      Then Order 4 takes 40 from Order 1 at $41.05
      And Order 4 takes 60 from Order 3 at $41.05
      When a request arrives to cancel Order 1
      Then 230 shares of Order 1 are cancelled

    @7.31(d)(1)(B) @whichever:G @whichever:A
    Scenario: Of two small child orders it is never the earlier alone that gives up its place
      Order 1 shows child orders of 40 and 30 shares when its routed shares come back. The filings do not say whether
      those replenish the order, join what it shows or give it a new time. None of these leaves just the 30 in front.

      Given the Away Market quotes $41.00 x $41.05 for 1000 x 200 shares
      When Order 1 arrives as a Reserve Order to buy 330 at $41.05, showing 100
      Then 200 shares of Order 1 are routed
      But it is also right if 330 shares of Order 1 are routed, which ends the scenario
      When the Away Market quotes $41.00 x $41.09
      And Order 2 arrives as a Limit Order to sell 60 at $41.05
      Then Order 2 takes 60 from Order 1 at $41.05
      But it is also right if nothing trades, which ends the scenario
      Given Order 3 rests as a Limit Order to buy 300 at $41.05
      When the Away Market answers the route of Order 1 with 0 shares filled
      And Order 4 probes the book as a Limit Order to sell 100 at $41.05
      Then Order 4 takes 40 from Order 1 at $41.05
      And Order 4 takes 60 from Order 3 at $41.05
      But it is also right if Order 4 takes 70 from Order 1 at $41.05 and Order 4 takes 30 from Order 3 at $41.05
      And it is also right if Order 4 takes 100 from Order 1 at $41.05
      And it is also right if Order 4 takes 100 from Order 3 at $41.05

  Rule: A routable Reserve Order may route, and any other prices its child orders by its own type

    @7.31(d)(1) @7.31(d)(1)(D)
    Scenario: An arriving Reserve Order routes its reserve interest with its display quantity
      Given the Away Market quotes $20.62 x $20.66
      When Order 1 arrives as a Reserve Order to buy 600 at $20.66, showing 100
      Then 600 shares of Order 1 are routed

    @7.31(d)(1)(D) @best
    Scenario: A replenishment that would lock the Away offer is routed
      The displayed shares stand their ground when the Away offer falls to them. New shares cannot be shown there.
      Nothing routes while a round lot is still showing.

      Given the Away Market quotes $52.00 x $52.07
      And Order 1 rests as a Reserve Order to buy 350 at $52.04, showing 200
      When the Away Market quotes $52.00 x $52.04
      And Order 2 arrives as a Limit Order to sell 100 at $52.04
      Then Order 2 takes 100 from Order 1 at $52.04
      When Order 3 arrives as a Limit Order to sell 100 at $52.04
      Then Order 3 takes 100 from Order 1 at $52.04
      And 150 shares of Order 1 are routed

    @7.31(d)(1)(D)
    Scenario: An Inside Limit Reserve Order also routes a replenishment that would lock the Away offer
      Given the Away Market quotes $52.00 x $52.07
      And Order 1 rests as an Inside Limit Order to buy 350 at $52.04, showing 200
      When the Away Market quotes $52.00 x $52.04
      And Order 2 arrives as a Limit Order to sell 200 at $52.04
      Then Order 2 takes 200 from Order 1 at $52.04
      And 150 shares of Order 1 are routed

    @7.31(d)(1)(D) @whichever:N
    Scenario: A replenishment that would cross the Away offer is routed
      Whether a sell may take an order that the Away offer has crossed is open, and so is what happens if not.

      Given Order 1 rests as a Reserve Order to buy 350 at $52.04, showing 200
      And the Away Market quotes $52.00 x $52.02
      When Order 2 arrives as a Limit Order to sell 200 at $52.04
      Then Order 2 takes 200 from Order 1 at $52.04
      And 150 shares of Order 1 are routed
      But it is also right if nothing trades
      And it is also right if Order 1 takes 200 from Order 2 at $52.04 and 150 shares of Order 1 are routed

    @7.31(d)(1)(D)
    Scenario: A replenishment one cent below the Away offer is displayed and not routed
      Given the Away Market quotes $52.00 x $52.07
      And Order 1 rests as a Reserve Order to buy 350 at $52.04, showing 200
      When the Away Market quotes $52.00 x $52.05
      And Order 2 arrives as a Limit Order to sell 200 at $52.04
      Then Order 2 takes 200 from Order 1 at $52.04
      When Order 3 probes the book as a Limit Order to sell 100 at $52.04
      Then Order 3 takes 100 from Order 1 at $52.04

    @7.31(d)(1)(B)(ii) @best @7.31(d)(1)(C)
    Scenario: A non-routable replenishment is displayed one cent below an Away offer that it locks
      The new child order is shown at $52.03. Once the Away offer falls to that price the child order works there
      too, at Priority 2, which puts it ahead of the older Order 1.

      Given the Away Market quotes $52.00 x $52.07
      And Order 1 rests as a Non-Displayed Limit Order to buy 400 at $52.03
      And Order 2 rests as a Non-Routable Limit Order to buy 350 at $52.04, showing 200
      When the Away Market quotes $52.00 x $52.04
      And Order 3 arrives as a Limit Order to sell 200 at $52.04
      Then Order 3 takes 200 from Order 2 at $52.04
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | buy  | 150    | $52.04  | $52.03  | 3        |
        | 1     | buy  | 400    | $52.03  | none    | 3        |
      When Order 4 arrives as a Limit Order to sell 50 at $52.03
      Then Order 4 takes 50 from Order 2 at $52.04
      When the Away Market quotes $52.00 x $52.03
      And Order 5 probes the book as a Limit Order to sell 100 at $52.03
      Then Order 5 takes 100 from Order 2 at $52.03

    @7.31(e)(1)(A) @7.31(e)(1)(A)(i) @with:designation-to-cancel
    Scenario: A designated Non-Routable Reserve Order trades up to the Away offer and is then cancelled
      Given the Away Market quotes $31.10 x $31.15
      And Order 1 rests as a Limit Order to sell 200 at $31.15
      And Order 2 rests as a Limit Order to sell 300 at $31.16
      When Order 3 arrives as a Non-Routable Limit Order to buy 600 at $31.18, showing 100, designated to cancel
      Then Order 3 takes 200 from Order 1 at $31.15
      And 400 shares of Order 3 are cancelled

    @7.31(e)(1)(A)(i) @7.31(d)(1)(B)(ii) @with:designation-to-cancel
    @was:reserve/a-designated-non-routable-reserve-order-trades-up-to-the-away-offer-and-is-then-cancelled
    Scenario: A designated Non-Routable Reserve Order goes when a replenishment would be repriced
      Given Order 1 rests as a Non-Routable Limit Order to buy 700 at $31.14, showing 200, designated to cancel
      When the Away Market quotes $31.10 x $31.14
      And Order 2 arrives as a Limit Order to sell 200 at $31.14
      Then Order 2 takes 200 from Order 1 at $31.14
      And 500 shares of Order 1 are cancelled

    @7.31(d)(1) @7.31(d)(1)(D) @reading:G
    Scenario: Routed shares that come back join the reserve interest
      Given the Away Market quotes $53.10 x $53.14 for 1000 x 200 shares
      When Order 1 arrives as a Reserve Order to buy 700 at $53.14, showing 100
      Then 200 shares of Order 1 are routed at $53.14
      When the Away Market answers the route of Order 1 with 50 shares filled
      And a request arrives to cancel Order 1
      Then 650 shares of Order 1 are cancelled

  Rule: A Reserve Order is a Day order and combines with few other types

    @7.31(d)(1)(C)
    Scenario: An MPL Order cannot be a Reserve Order, with or without ALO
      Given the Away Market quotes $38.20 x $38.30
      When Order 1 arrives as an MPL Order to buy 500 at $38.28, showing 100
      Then Order 1 is rejected
      When Order 2 arrives as an MPL-ALO Order to buy 600 at $38.28, showing 200
      Then Order 2 is rejected

    @7.31(d)(1)(C) @best
    Scenario: A Reserve Order cannot be IOC
      Given Order 1 rests as a Limit Order to sell 200 at $29.93
      When Order 2 arrives as a Reserve Order to buy 500 at $29.93, showing 100, designated IOC
      Then Order 2 is rejected
      When Order 3 arrives as a Non-Routable Limit Order to buy 500 at $29.93, showing 100, designated IOC
      Then Order 3 is rejected

    @7.31(d)(1)(C)
    Scenario: A Non-Displayed Limit Order cannot be a Reserve Order
      Given Order 1 rests as a Limit Order to sell 100 at $71.48
      When Order 2 arrives as a Non-Displayed Limit Order to buy 600 at $71.48, showing 200
      Then Order 2 is rejected

    @7.31(d)(1)(C)
    Scenario: A Day ISO cannot be a Reserve Order, with or without ALO
      Given Order 1 rests as a Limit Order to sell 300 at $16.05
      When Order 2 arrives as a Day ISO to buy 800 at $16.06, showing 100
      Then Order 2 is rejected
      When Order 3 arrives as a Day ISO ALO to buy 700 at $16.06, showing 200
      Then Order 3 is rejected

    @7.31(d)(1)
    Scenario: An Inside Limit Order can be a Reserve Order
      Given the Away Market quotes $47.70 x $47.76
      When Order 1 arrives as an Inside Limit Order to buy 600 at $47.72, showing 200
      Then Order 1 is accepted
      When Order 2 arrives as a Limit Order to buy 100 at $47.72
      And Order 3 arrives as a Limit Order to sell 300 at $47.72
      Then Order 3 takes 200 from Order 1 at $47.72
      And Order 3 takes 100 from Order 2 at $47.72
      When a request arrives to cancel Order 1
      Then 400 shares of Order 1 are cancelled

    @7.31(d)(1)(A) @without:mixed-lot-display
    @was:reserve/as-a-reserve-order-order-is-replenished-twice-reduced-and-cancelled
    Scenario Outline: A Reserve Order of any type must show round lots
      When Order 1 arrives as <order> to buy 600 at $35.48, showing 150
      Then Order 1 is rejected

      Examples:
        | order                      |
        | an Inside Limit Order      |
        | a Non-Routable Limit Order |

    @7.31(d)(1)(B) @7.31(d)(1)(A) @was:reserve/as-a-reserve-order-order-is-replenished-twice-reduced-and-cancelled
    Scenario Outline: Each new child of a Reserve Order of any type goes to the back of the queue
      Order 1 is replenished each time that 40 shares are left showing.

      Given Order 1 rests as <order> to buy 1100 at $35.48, showing 200
      And Order 2 rests as a Limit Order to buy 200 at $35.48
      When Order 3 arrives as a Limit Order to sell 160 at $35.48
      Then Order 3 takes 160 from Order 1 at $35.48
      Given Order 4 rests as a Limit Order to buy 100 at $35.48
      When Order 5 arrives as a Limit Order to sell 400 at $35.48
      Then Order 5 takes 40 from Order 1 at $35.48
      And Order 5 takes 200 from Order 2 at $35.48
      And Order 5 takes 160 from Order 1 at $35.48
      Given Order 6 rests as a Limit Order to buy 300 at $35.48
      When Order 7 probes the book as a Limit Order to sell 190 at $35.48
      Then Order 7 takes 40 from Order 1 at $35.48
      And Order 7 takes 100 from Order 4 at $35.48
      And Order 7 takes 50 from Order 1 at $35.48

      Examples:
        | order                      |
        | an Inside Limit Order      |
        | a Non-Routable Limit Order |

    @7.31(d)(1)(E) @was:reserve/as-a-reserve-order-order-is-replenished-twice-reduced-and-cancelled
    Scenario Outline: A reduction leaves the displayed shares of a Reserve Order of any type alone
      Given Order 1 rests as <order> to buy 700 at $35.48, showing 200
      When Order 2 arrives as a Limit Order to sell 50 at $35.48
      Then Order 2 takes 50 from Order 1 at $35.48
      When a request arrives to reduce Order 1 to 400 shares
      Then 250 shares of Order 1 are cancelled
      Given Order 3 rests as a Limit Order to buy 300 at $35.48
      When Order 4 probes the book as a Limit Order to sell 250 at $35.48
      Then Order 4 takes 150 from Order 1 at $35.48
      And Order 4 takes 100 from Order 3 at $35.48

      Examples:
        | order                      |
        | an Inside Limit Order      |
        | a Non-Routable Limit Order |

    @7.31(d)(1) @protocol(cancel) @was:reserve/as-a-reserve-order-order-is-replenished-twice-reduced-and-cancelled
    Scenario Outline: A cancel removes every part of a Reserve Order of any type
      Given Order 1 rests as <order> to buy 700 at $35.48, showing 200
      When Order 2 arrives as a Limit Order to sell 160 at $35.48
      Then Order 2 takes 160 from Order 1 at $35.48
      When a request arrives to cancel Order 1
      Then 540 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 300 at $35.48
      Then nothing trades

      Examples:
        | order                      |
        | an Inside Limit Order      |
        | a Non-Routable Limit Order |

    @7.31(d)(1)(C)
    Scenario: A Primary Pegged Order can be a Reserve Order
      Given the Away Market quotes $86.50 x $86.58
      When Order 1 arrives as a Primary Pegged Order to buy 500 at $86.54, showing 100
      Then Order 1 is accepted
      When a request arrives to cancel Order 1
      Then 500 shares of Order 1 are cancelled

    @7.31(d)(1)(C) @reading:L
    Scenario: Both parts of a Primary Pegged Reserve Order follow the Away bid
      Given the Away Market quotes $86.50 x $86.58
      And Order 1 rests as a Primary Pegged Order to buy 500 at $86.54, showing 100
      When the Away Market quotes $86.52 x $86.58
      And Order 2 probes the book as a Non-Routable Limit Order to sell 500 at $86.50
      Then Order 2 takes 500 from Order 1 at $86.52

    @7.31(d)(1)(C)
    Scenario: Only the displayed part of a Primary Pegged Reserve Order ranks ahead of a later order
      The limit of Order 1 is the Away bid, so there is no doubt about its price.

      Given the Away Market quotes $86.50 x $86.58
      And Order 1 rests as a Primary Pegged Order to buy 500 at $86.50, showing 100
      And Order 2 rests as a Limit Order to buy 200 at $86.50
      When Order 3 probes the book as a Non-Routable Limit Order to sell 250 at $86.50
      Then Order 3 takes 100 from Order 1 at $86.50
      And Order 3 takes 150 from Order 2 at $86.50

  Rule: A reduction takes the reserve interest first and the oldest child order last

    @7.31(d)(1)(E) @best
    Scenario: A reduction comes out of the reserve interest and leaves the displayed shares alone
      Order 1 shows 150 shares before the reduction and after it, so exactly 150 stand ahead of Order 3.

      Given Order 1 rests as a Reserve Order to buy 900 at $23.16, showing 200
      When Order 2 arrives as a Limit Order to sell 50 at $23.16
      Then Order 2 takes 50 from Order 1 at $23.16
      When a request arrives to reduce Order 1 to 450 shares
      Then 400 shares of Order 1 are cancelled
      Given Order 3 rests as a Limit Order to buy 300 at $23.16
      When Order 4 probes the book as a Limit Order to sell 250 at $23.16
      Then Order 4 takes 150 from Order 1 at $23.16
      And Order 4 takes 100 from Order 3 at $23.16

    @7.31(d)(1)(E)
    Scenario: A reduction takes the latest child order first
      Order 2 has an old child order of 40 at Priority 2. Its new one, of 100, is at Priority 3 because it locks
      the Away offer. The old one survives, so it trades ahead of Order 1.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $38.06
      And Order 2 rests as a Non-Routable Limit Order to buy 200 at $38.06, showing 100
      And the Away Market quotes $38.00 x $38.06
      When Order 3 arrives as a Limit Order to sell 60 at $38.06
      Then Order 3 takes 60 from Order 2 at $38.06
      When a request arrives to reduce Order 2 to 70 shares
      Then 70 shares of Order 2 are cancelled
      When Order 4 probes the book as a Limit Order to sell 50 at $38.06
      Then Order 4 takes 40 from Order 2 at $38.06
      And Order 4 takes 10 from Order 1 at $38.06

    @7.31(d)(1)(E) @reading:A
    Scenario: The child orders that survive a reduction keep their places
      The reduction removes the reserve interest and half of the new child order.

      Given Order 1 rests as a Reserve Order to buy 500 at $57.29, showing 100
      And Order 2 rests as a Limit Order to buy 200 at $57.29
      When Order 3 arrives as a Limit Order to sell 70 at $57.29
      Then Order 3 takes 70 from Order 1 at $57.29
      When a request arrives to reduce Order 1 to 80 shares
      Then 350 shares of Order 1 are cancelled
      When Order 4 probes the book as a Limit Order to sell 300 at $57.29
      Then Order 4 takes 30 from Order 1 at $57.29
      And Order 4 takes 200 from Order 2 at $57.29
      And Order 4 takes 50 from Order 1 at $57.29

  Rule: In a crossed market a non-routable replenishment stays behind the PBO

    @7.31(d)(1)(F) @best
    Scenario: In a crossed market the old child order stays put and the new one steps back
      The 40 shares still showing keep Priority 2. The new child order is shown a cent below the PBO, which ranks
      it at Priority 3 behind Order 1. The sellers are ISOs because the Away bid is higher.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $70.05
      And Order 2 rests as a Non-Routable Limit Order to buy 200 at $70.05, showing 100
      And the Away Market quotes $70.07 x $70.05
      When Order 3 arrives as a Day ISO to sell 60 at $70.05
      Then Order 3 takes 60 from Order 2 at $70.05
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | buy  | 40     | $70.05  | $70.05  | 2        |
        | 1     | buy  | 300    | $70.05  | none    | 3        |
        | 2     | buy  | 100    | $70.05  | $70.04  | 3        |
      When Order 4 probes the book as a Day ISO to sell 90 at $70.05
      Then Order 4 takes 40 from Order 2 at $70.05
      And Order 4 takes 50 from Order 1 at $70.05
      When Order 5 probes the book as a Day ISO to sell 350 at $70.05
      Then Order 5 takes 250 from Order 1 at $70.05
      And Order 5 takes 100 from Order 2 at $70.05

    @7.31(d)(1)(F)
    Scenario: A child order made in a crossed market is displayed at its limit once that clears
      Back at Priority 2, the child order trades ahead of the older Order 1.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 500 at $26.45
      And Order 2 rests as a Non-Routable Limit Order to buy 400 at $26.45, showing 200
      And the Away Market quotes $26.46 x $26.45
      When Order 3 arrives as a Day ISO to sell 200 at $26.45
      Then Order 3 takes 200 from Order 2 at $26.45
      When the Away Market quotes $26.42 x $26.46
      And Order 4 probes the book as a Limit Order to sell 100 at $26.45
      Then Order 4 takes 100 from Order 2 at $26.45

    @7.31(d)(1)(F) @7.36(a)(6)
    Scenario: After the market uncrosses, a non-routable child order takes an offer at its limit
      The child order is shown at $45.24 and works there while the Away offer locks it. It moves up to its limit
      when that offer lifts.

      Given Order 1 rests as a Non-Routable Limit Order to buy 400 at $45.25, showing 200
      And the Away Market quotes $45.27 x $45.25
      When Order 2 arrives as a Day ISO to sell 200 at $45.25
      Then Order 2 takes 200 from Order 1 at $45.25
      Given the Away Market quotes $45.20 x $45.24
      And Order 3 rests as a Limit Order to sell 300 at $45.25
      When the Away Market quotes $45.20 x $45.28
      Then Order 1 takes 200 from Order 3 at $45.25

    @7.31(d)(1)(F) @with:alo-reserve
    Scenario: After the market uncrosses, an ALO child order stays behind an offer at its limit
      The same orders end differently with ALO, because taking Order 3 would bring no price improvement.

      Given Order 1 rests as an ALO Reserve Order to buy 400 at $45.25, showing 200
      And the Away Market quotes $45.27 x $45.25
      When Order 2 arrives as a Day ISO to sell 200 at $45.25
      Then Order 2 takes 200 from Order 1 at $45.25
      Given the Away Market quotes $45.20 x $45.24
      And Order 3 rests as a Limit Order to sell 300 at $45.25
      When the Away Market quotes $45.20 x $45.28
      Then nothing trades
      When Order 4 probes the book as a Limit Order to sell 100 at $45.22
      Then Order 4 takes 100 from Order 1 at $45.24

    @7.31(d)(1)(F) @with:alo-reserve
    Scenario: After the market uncrosses, an ALO child order locks a hidden offer without taking it
      Given Order 1 rests as an ALO Reserve Order to buy 400 at $45.25, showing 200
      And the Away Market quotes $45.27 x $45.25
      When Order 2 arrives as a Day ISO to sell 200 at $45.25
      Then Order 2 takes 200 from Order 1 at $45.25
      When the Away Market quotes $45.20 x $45.24
      And Order 3 arrives as a Non-Displayed Limit Order to sell 300 at $45.25
      And the Away Market quotes $45.20 x $45.28
      Then nothing trades
      When Order 4 probes the book as a Limit Order to sell 100 at $45.22
      Then Order 4 takes 100 from Order 1 at $45.25

    @7.31(d)(1)(F) @whichever:N
    Scenario: A Reserve Order crossed by the Away offer ends up with child orders at two prices
      The old child order keeps its price of $33.65. The new one works at the Away offer.

      Given Order 1 rests as a Non-Routable Limit Order to buy 200 at $33.65, showing 100
      And the Away Market quotes $33.58 x $33.62
      When Order 2 arrives as a Limit Order to sell 70 at $33.65
      Then Order 2 takes 70 from Order 1 at $33.65
      But it is also right if nothing trades, which ends the scenario
      And it is also right if Order 1 takes 70 from Order 2 at $33.65, which ends the scenario
      When Order 3 probes the book as a Limit Order to sell 90 at $33.60
      Then Order 3 takes 30 from Order 1 at $33.65
      And Order 3 takes 60 from Order 1 at $33.62

    @7.31(d)(1)(F) @whichever:N @with:alo-reserve
    Scenario: An ALO Reserve Order crossed by the Away offer also ends up with child orders at two prices
      Given Order 1 rests as an ALO Reserve Order to buy 200 at $33.65, showing 100
      And the Away Market quotes $33.58 x $33.62
      When Order 2 arrives as a Limit Order to sell 70 at $33.65
      Then Order 2 takes 70 from Order 1 at $33.65
      But it is also right if nothing trades, which ends the scenario
      And it is also right if Order 1 takes 70 from Order 2 at $33.65, which ends the scenario
      When Order 3 probes the book as a Limit Order to sell 90 at $33.60
      Then Order 3 takes 30 from Order 1 at $33.65
      And Order 3 takes 60 from Order 1 at $33.62

  Rule: SR-NYSE-2023-40 lets an ALO Order be a Reserve Order

    @7.31(d)(1)(C) @without:alo-reserve
    Scenario: An ALO Reserve Order is rejected where the rule does not offer it
      The 2022 filings wrote this bar into the rule and said that it was already the practice.

      Given Order 1 rests as a Limit Order to sell 300 at $19.42
      When Order 2 arrives as an ALO Reserve Order to buy 700 at $19.43, showing 100
      Then Order 2 is rejected

    @7.31(d)(1)(C) @7.31(e)(2)(A) @with:alo-reserve
    Scenario: An ALO Reserve Order is accepted and takes with its whole size for price improvement
      Given Order 1 rests as a Limit Order to sell 300 at $19.42
      When Order 2 arrives as an ALO Reserve Order to buy 700 at $19.43, showing 100
      Then Order 2 takes 300 from Order 1 at $19.42
      When Order 3 probes the book as a Limit Order to sell 500 at $19.43
      Then Order 3 takes 400 from Order 2 at $19.43

    @7.31(d)(1)(C) @with:alo-reserve
    @was:reserve/an-alo-reserve-order-is-accepted-and-takes-with-its-whole-size-for-price-improvement
    Scenario: Only the displayed part of an ALO Reserve Order ranks ahead of a later displayed order
      Given Order 1 rests as an ALO Reserve Order to buy 400 at $19.43, showing 100
      And Order 2 rests as a Limit Order to buy 200 at $19.43
      When Order 3 probes the book as a Limit Order to sell 300 at $19.43
      Then Order 3 takes 100 from Order 1 at $19.43
      And Order 3 takes 200 from Order 2 at $19.43

    @7.31(d)(1)(A) @without:mixed-lot-display @with:alo-reserve
    @was:reserve/an-alo-reserve-order-is-replenished-reduced-and-cancelled-as-any-reserve-order-is
    Scenario: An ALO Reserve Order must show round lots
      When Order 1 arrives as an ALO Reserve Order to buy 600 at $35.48, showing 150
      Then Order 1 is rejected

    @7.31(d)(1)(B) @7.31(d)(1)(A) @with:alo-reserve
    @was:reserve/an-alo-reserve-order-is-replenished-reduced-and-cancelled-as-any-reserve-order-is
    Scenario: Each new child of an ALO Reserve Order goes to the back of the queue
      Order 1 is replenished each time that 40 shares are left showing.

      Given Order 1 rests as an ALO Reserve Order to buy 1100 at $35.48, showing 200
      And Order 2 rests as a Limit Order to buy 200 at $35.48
      When Order 3 arrives as a Limit Order to sell 160 at $35.48
      Then Order 3 takes 160 from Order 1 at $35.48
      Given Order 4 rests as a Limit Order to buy 100 at $35.48
      When Order 5 arrives as a Limit Order to sell 400 at $35.48
      Then Order 5 takes 40 from Order 1 at $35.48
      And Order 5 takes 200 from Order 2 at $35.48
      And Order 5 takes 160 from Order 1 at $35.48
      Given Order 6 rests as a Limit Order to buy 300 at $35.48
      When Order 7 probes the book as a Limit Order to sell 190 at $35.48
      Then Order 7 takes 40 from Order 1 at $35.48
      And Order 7 takes 100 from Order 4 at $35.48
      And Order 7 takes 50 from Order 1 at $35.48

    @7.31(d)(1)(E) @with:alo-reserve
    @was:reserve/an-alo-reserve-order-is-replenished-reduced-and-cancelled-as-any-reserve-order-is
    Scenario: A reduction leaves the displayed shares of an ALO Reserve Order alone
      Given Order 1 rests as an ALO Reserve Order to buy 700 at $35.48, showing 200
      When Order 2 arrives as a Limit Order to sell 50 at $35.48
      Then Order 2 takes 50 from Order 1 at $35.48
      When a request arrives to reduce Order 1 to 400 shares
      Then 250 shares of Order 1 are cancelled
      Given Order 3 rests as a Limit Order to buy 300 at $35.48
      When Order 4 probes the book as a Limit Order to sell 250 at $35.48
      Then Order 4 takes 150 from Order 1 at $35.48
      And Order 4 takes 100 from Order 3 at $35.48

    @7.31(d)(1) @protocol(cancel) @with:alo-reserve
    @was:reserve/an-alo-reserve-order-is-replenished-reduced-and-cancelled-as-any-reserve-order-is
    Scenario: A cancel removes every part of an ALO Reserve Order
      Given Order 1 rests as an ALO Reserve Order to buy 700 at $35.48, showing 200
      When Order 2 arrives as a Limit Order to sell 160 at $35.48
      Then Order 2 takes 160 from Order 1 at $35.48
      When a request arrives to cancel Order 1
      Then 540 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 300 at $35.48
      Then nothing trades

    @7.31(d)(1) @7.31(e)(2)(A) @with:alo-reserve
    Scenario: An ALO Reserve Order takes beyond its display quantity, but not beyond the Away offer
      Given the Away Market quotes $31.10 x $31.15
      And Order 1 rests as a Limit Order to sell 200 at $31.14
      And Order 2 rests as a Limit Order to sell 150 at $31.15
      And Order 3 rests as a Limit Order to sell 300 at $31.16
      When Order 4 arrives as an ALO Reserve Order to buy 900 at $31.18, showing 100
      Then Order 4 takes 200 from Order 1 at $31.14
      And Order 4 takes 150 from Order 2 at $31.15

    @7.31(d)(1)(B)(ii) @7.31(e)(2)(B)(ii) @with:alo-reserve
    Scenario: A new child of an ALO Reserve Order works at an Away offer that it locks
      It is displayed at $52.03, but a seller at that price gets $52.04.

      Given Order 1 rests as an ALO Reserve Order to buy 350 at $52.04, showing 200
      When the Away Market quotes $52.00 x $52.04
      And Order 2 arrives as a Limit Order to sell 200 at $52.04
      Then Order 2 takes 200 from Order 1 at $52.04
      When Order 3 probes the book as a Limit Order to sell 50 at $52.03
      Then Order 3 takes 50 from Order 1 at $52.04

    @7.31(d)(1)(B)(ii) @7.31(e)(2)(B)(i) @with:alo-reserve @whichever:P @whichever:Q
    Scenario: A new child of an ALO Reserve Order steps back from a displayed offer as the first did
      Whichever part of Order 3 takes, nothing of it is displayed at $60.81. A locked PBBO would reject Order 4.

      Given the Away Market quotes $60.70 x $60.78
      And Order 1 rests as a Limit Order to sell 300 at $60.81
      And Order 2 rests as a Limit Order to sell 100 at $60.79
      And Order 3 rests as an ALO Reserve Order to buy 500 at $60.81, showing 100
      When the Away Market quotes $60.70 x $60.90
      Then Order 3 takes 100 from Order 2 at $60.79
      When Order 4 probes the book as an MPL-IOC Order to buy 100 at $60.81
      Then 100 shares of Order 4 are cancelled

    @7.31(d)(1)(C) @7.31(e)(2) @7.31(e)(2)(B)(i) @with:alo-reserve
    Scenario: No part of an ALO Reserve Order takes a displayed order that it only locks
      Order 1 is still whole when Order 3 arrives. With it gone, Order 2 trades at its limit.

      Given Order 1 rests as a Limit Order to sell 300 at $60.81
      When Order 2 arrives as an ALO Reserve Order to buy 500 at $60.81, showing 100
      Then nothing trades
      When Order 3 arrives as a Limit Order to buy 300 at $60.81
      Then Order 3 takes 300 from Order 1 at $60.81
      When Order 4 probes the book as a Limit Order to sell 500 at $60.80
      Then Order 4 takes 500 from Order 2 at $60.81

    @7.31(e)(2)(C) @with:alo-reserve
    Scenario: All of an ALO Reserve Order that locks only a hidden offer works at its limit
      Given Order 1 rests as a Non-Displayed Limit Order to sell 200 at $23.55
      And Order 2 rests as an ALO Reserve Order to buy 500 at $23.55, showing 100
      When Order 3 probes the book as a Limit Order to sell 500 at $23.53
      Then Order 3 takes 500 from Order 2 at $23.55

    @7.31(e)(2)(E)(i) @with:alo-reserve
    Scenario: All of an ALO Reserve Order follows a rising Away offer
      Given the Away Market quotes $49.00 x $49.03
      And Order 1 rests as an ALO Reserve Order to buy 500 at $49.09, showing 100
      When the Away Market quotes $49.00 x $49.05
      And Order 2 probes the book as a Limit Order to sell 500 at $49.02
      Then Order 2 takes 500 from Order 1 at $49.05

    @7.31(d)(1) @with:alo-reserve @reading:Q
    Scenario: The reserve interest of an ALO Reserve Order works at a limit that locks an offer
      The child order steps back a cent, so for once the reserve interest has the better price.

      Given Order 1 rests as a Limit Order to sell 300 at $60.81
      And Order 2 rests as an ALO Reserve Order to buy 500 at $60.81, showing 100
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | buy  | 400    | $60.81  | none    | 3        |
        | 2     | buy  | 100    | $60.80  | $60.80  | 2        |
        | 1     | sell | 300    | $60.81  | $60.81  | 2        |
      When Order 3 probes the book as a Limit Order to sell 200 at $60.80
      Then Order 3 takes 200 from Order 2 at $60.81

    @7.31(e)(2) @with:alo-reserve
    Scenario: An ALO Reserve Order designated to cancel goes in full if it cannot show its limit
      Order 1 would lock the Away offer. Order 2, one cent lower, can be displayed and stays.

      Given the Away Market quotes $73.10 x $73.14
      When Order 1 arrives as an ALO Reserve Order to buy 600 at $73.14, showing 200, designated to cancel
      Then 600 shares of Order 1 are cancelled
      Given Order 2 rests as an ALO Reserve Order to buy 400 at $73.13, showing 100, designated to cancel
      When Order 3 probes the book as a Limit Order to sell 500 at $73.13
      Then Order 3 takes 400 from Order 2 at $73.13

    @7.31(d)(1)(B)(ii) @7.31(e)(2) @with:alo-reserve
    Scenario: An ALO Reserve Order designated to cancel goes when a replenishment would be repriced
      The shares on display may stay when the Away offer locks them. The next child order would have to be shown
      a cent lower.

      Given Order 1 rests as an ALO Reserve Order to buy 700 at $14.58, showing 200, designated to cancel
      When the Away Market quotes $14.55 x $14.58
      And Order 2 arrives as a Limit Order to sell 200 at $14.58
      Then Order 2 takes 200 from Order 1 at $14.58
      And 500 shares of Order 1 are cancelled

    @7.31(e)(2) @with:alo-reserve
    Scenario: A non-displayed ALO Order still cannot be a Reserve Order
      A Reserve Order needs a displayed part.

      Given Order 1 rests as a Limit Order to sell 100 at $81.33
      When Order 2 arrives as a non-displayed ALO Order to buy 400 at $81.35, showing 100
      Then Order 2 is rejected
