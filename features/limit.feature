Feature: Limit Orders
  The order types of Rule 7.31 are all built on the Limit Order. These scenarios cover what the filings take for
  granted about it: its price, its size, its time in force and the steps in which it may be priced.

  Rule: A Limit Order trades at its limit or better, and the rest is displayed

    @term(Limit)
    Scenario: A Limit Order rests at its limit until an order meets it there
      Given Order 1 rests as a Limit Order to buy 300 at $42.17
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 300    | $42.17  | $42.17  | 2        |
      When Order 2 arrives as a Limit Order to sell 300 at $42.17
      Then Order 2 takes 300 from Order 1 at $42.17
      And the book is empty

    @term(Limit) @7.36(a)(6)
    Scenario: A trade takes place at the price of the resting order
      Order 2 would accept $33.21. It is the Aggressing Order, so it gets the better price that Order 1 bid.

      Given Order 1 rests as a Limit Order to buy 400 at $33.28
      When Order 2 arrives as a Limit Order to sell 100 at $33.21
      Then Order 2 takes 100 from Order 1 at $33.28

    @term(Limit) @best @7.36(c)
    Scenario: A Limit Order sweeps as far as its limit and displays the rest there
      Order 3 is one cent beyond the limit of Order 4. The unfilled shares rest at that limit and not at the price
      of the last trade.

      Given Order 1 rests as a Limit Order to sell 200 at $54.31
      And Order 2 rests as a Limit Order to sell 100 at $54.33
      And Order 3 rests as a Limit Order to sell 500 at $54.36
      When Order 4 arrives as a Limit Order to buy 700 at $54.35
      Then Order 4 takes 200 from Order 1 at $54.31
      And Order 4 takes 100 from Order 2 at $54.33
      When Order 5 probes the book as a Limit Order to sell 600 at $54.32
      Then Order 5 takes 400 from Order 4 at $54.35
      And the book is:
        | order | side | shares | working | display | priority |
        | 5     | sell | 200    | $54.32  | $54.32  | 2        |
        | 3     | sell | 500    | $54.36  | $54.36  | 2        |

    @term(Limit) @7.36(c) @term(MPV)
    Scenario: Prices a few cents apart are never treated as equal
      Rounding to ten cents would make these orders trade, and binary arithmetic tends to turn $4.35 into $4.34.

      Given Order 1 rests as a Limit Order to sell 200 at $4.35
      When Order 2 arrives as a Limit Order to buy 300 at $4.31
      Then nothing trades
      When Order 3 arrives as a Limit Order to buy 100 at $4.34
      Then nothing trades
      When Order 4 arrives as a Limit Order to sell 400 at $4.31
      Then Order 4 takes 100 from Order 3 at $4.34
      And Order 4 takes 300 from Order 2 at $4.31

    @term(Limit)
    Scenario: Odd lots and mixed lots trade share for share, down to the last one
      Given Order 1 rests as a Limit Order to buy 138 at $96.52
      When Order 2 arrives as a Limit Order to sell 37 at $96.50
      Then Order 2 takes 37 from Order 1 at $96.52
      When Order 3 arrives as a Limit Order to sell 100 at $96.52
      Then Order 3 takes 100 from Order 1 at $96.52
      When Order 4 arrives as a Limit Order to sell 2 at $96.52
      Then Order 4 takes 1 from Order 1 at $96.52
      And the book is:
        | order | side | shares | working | display | priority |
        | 4     | sell | 1      | $96.52  | $96.52  | 2        |

    @term(Limit)
    Scenario: A displayed Limit Order stays at its limit while an Away Market crosses or locks it
      Without Proactive if Locked/Crossed, the order neither routes nor moves.

      Given the Away Market quotes $44.00 x $44.06
      And Order 1 rests as a Limit Order to buy 300 at $44.03
      When the Away Market quotes $44.00 x $44.02
      Then nothing trades
      When the Away Market quotes $44.00 x $44.03
      And Order 2 probes the book as a Limit Order to sell 200 at $44.01
      Then Order 2 takes 200 from Order 1 at $44.03

    @term(Limit) @reading:N
    Scenario: A displayed Limit Order still trades at its limit while an Away Market crosses it
      Given the Away Market quotes $44.00 x $44.06
      And Order 1 rests as a Limit Order to buy 300 at $44.03
      When the Away Market quotes $44.00 x $44.02
      And Order 2 arrives as a Limit Order to sell 200 at $44.01
      Then Order 2 takes 200 from Order 1 at $44.03

  Rule: An IOC order never rests

    @term(IOC)
    Scenario: An IOC order that is filled across two prices has nothing cancelled
      Given Order 1 rests as a Limit Order to sell 100 at $67.08
      And Order 2 rests as a Limit Order to sell 400 at $67.09
      When Order 3 arrives as a Limit IOC Order to buy 500 at $67.10
      Then Order 3 takes 100 from Order 1 at $67.08
      And Order 3 takes 400 from Order 2 at $67.09

    @term(IOC) @best
    Scenario: An IOC order takes what it can, and the remainder is cancelled
      Order 3 would trade with the remainder if it had been left on the book.

      Given Order 1 rests as a Limit Order to sell 200 at $14.92
      When Order 2 arrives as a Limit IOC Order to buy 700 at $14.92
      Then Order 2 takes 200 from Order 1 at $14.92
      And 500 shares of Order 2 are cancelled
      When Order 3 probes the book as a Limit Order to sell 100 at $14.92
      Then nothing trades

    @term(IOC)
    Scenario: An IOC order that finds nothing within its limit is accepted and cancelled in full
      Order 1 finds an empty book, and Order 3 is one cent short.

      When Order 1 arrives as a Limit IOC Order to buy 400 at $28.56
      Then 400 shares of Order 1 are cancelled
      Given Order 2 rests as a Limit Order to sell 200 at $28.56
      When Order 3 arrives as a Limit IOC Order to buy 30 at $28.55
      Then nothing trades
      And 30 shares of Order 3 are cancelled

  Rule: Limit prices come in steps of the minimum price variation

    @term(MPV) @best
    Scenario: A limit price in fractions of a cent is rejected above one dollar
      Half a cent must not buy Order 2 a place in front of Order 1.

      Given Order 1 rests as a Limit Order to buy 200 at $11.40
      When Order 2 arrives as a Limit Order to buy 300 at $11.405
      Then Order 2 is rejected
      When Order 3 probes the book as a Limit Order to sell 400 at $11.40
      Then Order 3 takes 200 from Order 1 at $11.40

    @term(MPV) @7.36(c) @term(Limit)
    Scenario: Below one dollar a hundredth of a cent is a better price
      Given Order 1 rests as a Limit Order to buy 500 at $0.6214
      And Order 2 rests as a Limit Order to buy 300 at $0.6215
      And Order 3 rests as a Limit Order to sell 200 at $0.6216
      When Order 4 arrives as a Limit Order to sell 400 at $0.6214
      Then Order 4 takes 300 from Order 2 at $0.6215
      And Order 4 takes 100 from Order 1 at $0.6214

    @term(MPV)
    Scenario: Below one dollar a price finer than a hundredth of a cent is rejected
      Given Order 1 rests as a Limit Order to sell 600 at $0.3870
      When Order 2 arrives as a Limit Order to buy 200 at $0.38705
      Then Order 2 is rejected

    @term(MPV)
    Scenario: The price step changes at exactly one dollar
      $0.9999 and $1.00 are neighbouring prices. The next price up is $1.01.

      Given Order 1 rests as a Limit Order to buy 300 at $0.9999
      And Order 2 rests as a Limit Order to sell 200 at $1.00
      When Order 3 arrives as a Limit Order to buy 400 at $1.0001
      Then Order 3 is rejected
      When Order 4 arrives as a Limit Order to buy 100 at $1.01
      Then Order 4 takes 100 from Order 2 at $1.00
      When Order 5 arrives as a Limit Order to sell 250 at $0.9999
      Then Order 5 takes 250 from Order 1 at $0.9999
      When Order 6 arrives as a Limit Order to sell 100 at $1.0099
      Then Order 6 is rejected

  Rule: An order that cannot be honoured is rejected and changes nothing

    @protocol(order) @best
    Scenario: An order that repeats the id of a resting order is rejected
      The first order keeps its own size and price.

      Given Order 1 rests as a Limit Order to buy 200 at $39.60
      When Order 1 arrives as a Limit Order to buy 500 at $39.62
      Then Order 1 is rejected
      When Order 2 probes the book as a Limit Order to sell 300 at $39.60
      Then Order 2 takes 200 from Order 1 at $39.60

    @protocol(order)
    Scenario: An order that repeats the id of a resting order is rejected even if it could trade
      Given Order 1 rests as a Limit Order to buy 200 at $39.60
      And Order 2 rests as a Limit Order to sell 300 at $39.64
      When Order 1 arrives as a Limit Order to buy 100 at $39.64
      Then Order 1 is rejected
      When Order 3 probes the book as a Limit Order to buy 400 at $39.64
      Then Order 3 takes 300 from Order 2 at $39.64

    @protocol(order) @reading:Z
    Scenario: An id stays used after its order has been filled
      Given Order 1 rests as a Limit Order to buy 100 at $76.14
      When Order 2 arrives as a Limit Order to sell 300 at $76.14
      Then Order 2 takes 100 from Order 1 at $76.14
      When Order 1 arrives as a Limit Order to buy 200 at $76.14
      Then Order 1 is rejected

    @protocol(order)
    Scenario: An order for no shares is rejected, and an order for one share is not
      Given Order 1 rests as a Limit Order to sell 200 at $23.87
      When Order 2 arrives as a Limit Order to buy 0 at $23.87
      Then Order 2 is rejected
      When Order 3 arrives as a Limit Order to buy 1 at $23.87
      Then Order 3 takes 1 from Order 1 at $23.87

    @protocol(order)
    Scenario: An order priced at zero is rejected on either side
      A price of zero does not stand for a market order.

      Given Order 1 rests as a Limit Order to buy 200 at $6.45
      When Order 2 arrives as a Limit Order to sell 100 at $0.00
      Then Order 2 is rejected
      When Order 3 arrives as a Limit Order to buy 300 at $0.00
      Then Order 3 is rejected

  Rule: The filings name Inside Limit and Primary Pegged Orders without defining them

    @term(Limit) @reading:G
    Scenario: An Inside Limit Order trades, routes and rests as a Limit Order does
      Given the Away Market quotes $57.00 x $57.05 for 1000 x 200 shares
      And Order 1 rests as a Limit Order to sell 100 at $57.04
      When Order 2 arrives as an Inside Limit Order to buy 700 at $57.05
      Then Order 2 takes 100 from Order 1 at $57.04
      And 200 shares of Order 2 are routed at $57.05
      When Order 3 probes the book as a Limit Order to sell 500 at $57.05
      Then Order 3 takes 400 from Order 2 at $57.05

    @term(Limit) @reading:L
    Scenario: A Primary Pegged Order follows the Away bid as far as its limit
      The sellers cannot route, so each trade shows the price at which Order 1 is working. The last Away bid is
      above its limit, and only an ISO can reach it there.

      Given the Away Market quotes $34.10 x $34.20
      And Order 1 rests as a Primary Pegged Order to buy 600 at $34.14
      When Order 2 probes the book as a Non-Routable Limit Order to sell 100 at $34.10
      Then Order 2 takes 100 from Order 1 at $34.10
      When the Away Market quotes $34.12 x $34.20
      And Order 3 probes the book as a Non-Routable Limit Order to sell 200 at $34.10
      Then Order 3 takes 200 from Order 1 at $34.12
      When the Away Market quotes $34.15 x $34.20
      And Order 4 probes the book as a Day ISO to sell 300 at $34.10
      Then Order 4 takes 300 from Order 1 at $34.14

    @term(Limit) @reading:L
    Scenario: A Primary Pegged Order does not follow a better bid on the Exchange
      Given the Away Market quotes $34.10 x $34.20
      And Order 1 rests as a Limit Order to buy 100 at $34.12
      And Order 2 rests as a Primary Pegged Order to buy 300 at $34.14
      When Order 3 probes the book as a Non-Routable Limit Order to sell 200 at $34.10
      Then Order 3 takes 100 from Order 1 at $34.12
      And Order 3 takes 100 from Order 2 at $34.10

    @term(Limit) @reading:L
    Scenario: A Primary Pegged Order does not trade through the Away offer even when the Away quote is crossed
      Given Order 1 rests as a Limit Order to sell 100 at $10.04
      And the Away Market quotes $10.04 x $10.02
      When Order 2 arrives as a Primary Pegged Order to buy 100 at $10.04
      Then nothing trades

    @term(Limit) @reading:L
    Scenario: A Primary Pegged Order is cancelled or rejected when there is no Away bid
      Given the Away Market quotes $61.30 x $61.36
      And Order 1 rests as a Primary Pegged Order to buy 300 at $61.33
      When the Away Market quotes no bid x $61.36
      Then 300 shares of Order 1 are cancelled
      When Order 2 arrives as a Primary Pegged Order to buy 200 at $61.33
      Then Order 2 is rejected
