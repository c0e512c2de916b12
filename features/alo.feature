Feature: ALO Orders
  An ALO Order is a Non-Routable Limit Order meant to add liquidity. It takes only at a price better than its
  limit, and otherwise finds a price at which it can rest. The 2022 filings describe their rewrite of these
  paragraphs as no change in behaviour, so most scenarios hold in every rulebook.

  @7.31(e)(2) @best @7.31(e)(2)(D)
  Scenario: An ALO Order that reaches no offer rests at its limit and provides liquidity
    Its limit is one MPV below the displayed offer, so there is nothing to step back from.

    Given Order 1 rests as a Limit Order to sell 100 at $20.01
    And Order 2 rests as an ALO Order to buy 300 at $20.00
    When Order 3 arrives as a Limit Order to sell 200 at $19.97
    Then Order 3 takes 200 from Order 2 at $20.00

  @7.31(e)(2)(B)(i) @best @7.31(e)(2) @7.31(e)(2)(B)
  Scenario: An ALO Order does not take a displayed offer at its limit, and rests one MPV lower
    A trade at the limit would bring no price improvement.

    Given Order 1 rests as a Limit Order to sell 100 at $20.00
    When Order 2 arrives as an ALO Order to buy 300 at $20.00
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 300    | $19.99  | $19.99  | 2        |
      | 1     | sell | 100    | $20.00  | $20.00  | 2        |
    When Order 3 probes the book as a Limit Order to sell 200 at $19.97
    Then Order 3 takes 200 from Order 2 at $19.99

  @7.31(e)(2)(A) @best @7.31(e)(2)
  Scenario: An ALO Order takes a displayed offer one MPV below its limit
    One cent of price improvement is enough. The trade prints at the resting order's price.

    Given Order 1 rests as a Limit Order to sell 500 at $19.99
    When Order 2 arrives as an ALO Order to buy 300 at $20.00
    Then Order 2 takes 300 from Order 1 at $19.99

  @7.31(e)(2)(B) @best @7.31(e)(2)(A) @7.31(e)(2)(B)(i)
  Scenario: An ALO Order takes each better offer, then steps back from the one at its limit
    Given Order 1 rests as a Limit Order to sell 200 at $46.12
    And Order 2 rests as a Limit Order to sell 100 at $46.10
    And Order 3 rests as a Limit Order to sell 400 at $46.15
    When Order 4 arrives as an ALO Order to buy 800 at $46.15
    Then Order 4 takes 100 from Order 2 at $46.10
    And Order 4 takes 200 from Order 1 at $46.12
    When Order 5 probes the book as a Limit Order to sell 600 at $46.11
    Then Order 5 takes 500 from Order 4 at $46.14

  @7.31(e)(2)(D) @best @7.31(e)(2)(A)
  Scenario: After taking, an ALO Order that locks nothing rests at its limit and no higher
    The next offer is five cents above the limit. The order does not move up to meet it.

    Given Order 1 rests as a Limit Order to sell 100 at $13.42
    And Order 2 rests as a Limit Order to sell 200 at $13.50
    When Order 3 arrives as an ALO Order to buy 500 at $13.45
    Then Order 3 takes 100 from Order 1 at $13.42
    When Order 4 probes the book as a Limit Order to sell 300 at $13.40
    Then Order 4 takes 300 from Order 3 at $13.45

  @7.31(e)(2)(A)
  Scenario: An ALO Order takes hidden and displayed offers below its limit in order of rank
    Given Order 1 rests as a Non-Displayed Limit Order to sell 300 at $27.64
    And Order 2 rests as a Limit Order to sell 200 at $27.64
    And Order 3 rests as a Non-Displayed Limit Order to sell 100 at $27.63
    When Order 4 arrives as an ALO Order to buy 500 at $27.65
    Then Order 4 takes 100 from Order 3 at $27.63
    And Order 4 takes 200 from Order 2 at $27.64
    And Order 4 takes 200 from Order 1 at $27.64

  @7.31(e)(2)(A) @7.31(e)(2)(B)(ii)
  Scenario: An ALO Order takes an offer at the Away offer but not one above it
    Both offers improve on its limit, but Order 2 is beyond the Away Market. The remainder works at the Away offer
    and is not routed.

    Given the Away Market quotes $58.00 x $58.06
    And Order 1 rests as a Limit Order to sell 100 at $58.06
    And Order 2 rests as a Limit Order to sell 200 at $58.07
    When Order 3 arrives as an ALO Order to buy 600 at $58.10
    Then Order 3 takes 100 from Order 1 at $58.06
    When Order 4 probes the book as a Limit Order to sell 300 at $58.03
    Then Order 4 takes 300 from Order 3 at $58.06

  @7.31(e)(2)(A)
  Scenario: An ALO Order measures price improvement against the other order's working price
    Order 1 is displayed at $36.21, the ALO Order's limit, but it works at the Away bid a cent lower.

    Given the Away Market quotes $36.20 x $36.30
    And Order 1 rests as a Non-Routable Limit Order to sell 400 at $36.18
    When Order 2 arrives as an ALO Order to buy 300 at $36.21
    Then Order 2 takes 300 from Order 1 at $36.20

  @7.31(e)(2)(A) @7.31(e)(2)(B)(i)
  Scenario: One ALO Order takes another only for price improvement
    Order 2 locks Order 1 and steps back. Order 3 crosses it by a cent and takes.

    Given Order 1 rests as an ALO Order to sell 500 at $74.30
    When Order 2 arrives as an ALO Order to buy 100 at $74.30
    Then nothing trades
    When Order 3 arrives as an ALO Order to buy 200 at $74.31
    Then Order 3 takes 200 from Order 1 at $74.30

  @7.31(e)(2)(B)(i)
  Scenario: An ALO Order steps back from a displayed offer of a single share
    The size of the displayed order does not matter, although an odd lot is not a protected quote.

    Given Order 1 rests as a Limit Order to sell 1 at $11.48
    And Order 2 rests as an ALO Order to buy 200 at $11.48
    When Order 3 probes the book as a Limit Order to sell 100 at $11.45
    Then Order 3 takes 100 from Order 2 at $11.47

  @7.31(e)(2)(B)(i)
  Scenario: An ALO Order that steps back queues behind the bids already at its new price
    Its higher limit gives it no advantage there. It is ahead of a bid that comes later.

    Given Order 1 rests as a Limit Order to sell 900 at $29.80
    And Order 2 rests as a Limit Order to buy 100 at $29.79
    And Order 3 rests as an ALO Order to buy 200 at $29.80
    And Order 4 rests as a Limit Order to buy 400 at $29.79
    When Order 5 probes the book as a Limit Order to sell 350 at $29.79
    Then Order 5 takes 100 from Order 2 at $29.79
    And Order 5 takes 200 from Order 3 at $29.79
    And Order 5 takes 50 from Order 4 at $29.79

  @7.31(e)(2)(B)(i) @1.1(r)
  Scenario: An ALO Order that steps back is displayed at its new price and sets the PBB
    The PBBO becomes $15.05 x $15.06, so two MPL Orders meet at $15.055.

    Given the Away Market quotes $15.00 x $15.10
    And Order 1 rests as a Limit Order to sell 300 at $15.06
    And Order 2 rests as an ALO Order to buy 200 at $15.06
    And Order 3 rests as an MPL Order to buy 400 at $15.06
    When Order 4 probes the book as an MPL Order to sell 100 at $15.05
    Then Order 4 takes 100 from Order 3 at $15.055

  @7.31(e)(2)(A) @7.31(e)(2)(B)(i)
  Scenario: Below $1.00, an ALO Order takes for $0.0001 and steps back by $0.0001
    Given Order 1 rests as a Limit Order to sell 300 at $0.4374
    And Order 2 rests as a Limit Order to sell 900 at $0.4375
    When Order 3 arrives as an ALO Order to buy 1000 at $0.4375
    Then Order 3 takes 300 from Order 1 at $0.4374
    When Order 4 probes the book as a Limit Order to sell 500 at $0.4200
    Then Order 4 takes 500 from Order 3 at $0.4374

  @7.31(e)(2)(B)(i) @reading:F
  Scenario: An ALO Order that locks a displayed offer of $1.00 steps back to $0.9999
    Given Order 1 rests as a Limit Order to sell 600 at $1.00
    And Order 2 rests as an ALO Order to buy 500 at $1.00
    When Order 3 probes the book as a Limit Order to sell 200 at $0.98
    Then Order 3 takes 200 from Order 2 at $0.9999

  @7.31(e)(2)(B)(ii) @best @7.31(e)(2)(B)
  Scenario: An ALO Order that locks the Away offer works there and is displayed one MPV lower
    It is not displayed where it works, so it trades after the older hidden order.

    Given the Away Market quotes $42.10 x $42.17
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $42.17
    When Order 2 arrives as an ALO Order to buy 400 at $42.17
    Then the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 100    | $42.17  | none    | 3        |
      | 2     | buy  | 400    | $42.17  | $42.16  | 3        |
    When Order 3 probes the book as a Limit Order to sell 300 at $42.15
    Then Order 3 takes 100 from Order 1 at $42.17
    And Order 3 takes 200 from Order 2 at $42.17

  @7.31(e)(2)(B)(ii) @7.31(e)(2)(D)
  Scenario: An ALO Order one MPV below the Away offer is not lifted to that offer
    It works and is displayed at its limit, and so trades before the older hidden order.

    Given the Away Market quotes $42.10 x $42.17
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $42.16
    And Order 2 rests as an ALO Order to buy 400 at $42.16
    When Order 3 probes the book as a Limit Order to sell 300 at $42.15
    Then Order 3 takes 300 from Order 2 at $42.16

  @7.31(e)(2)(C) @best
  Scenario: An ALO Order that locks only a hidden offer rests at its limit
    Neither order takes the other, and the ALO Order has no displayed price to step back from.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 500 at $23.55
    When Order 2 arrives as an ALO Order to buy 200 at $23.55
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 200    | $23.55  | $23.55  | 2        |
      | 1     | sell | 500    | $23.55  | none    | 3        |
    When Order 3 probes the book as a Limit Order to sell 200 at $23.53
    Then Order 3 takes 200 from Order 2 at $23.55

  @7.31(e)(2)(A) @7.31(e)(2)(C)
  Scenario: An ALO Order takes the hidden offer that it crosses and leaves the one that it locks
    The remainder is displayed at its limit. A later ALO sell at that price has to step back from it, so a buyer
    meets the hidden offer first and pays a cent more for the rest.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 100 at $67.89
    And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $67.90
    When Order 3 arrives as an ALO Order to buy 400 at $67.90
    Then Order 3 takes 100 from Order 1 at $67.89
    When Order 4 probes the book as an ALO Order to sell 500 at $67.90
    Then nothing trades
    When Order 5 probes the book as a Limit Order to buy 350 at $67.92
    Then Order 5 takes 200 from Order 2 at $67.90
    And Order 5 takes 150 from Order 4 at $67.91

  @7.31(e)(2)(C) @7.31(e)(2)(D)
  Scenario: An ALO Order does not step back from the working price of a repriced offer
    Order 1 works at $18.60 but is displayed at $18.61. At $18.60 it is Priority 3, like any hidden order.

    Given the Away Market quotes $18.60 x $18.70
    And Order 1 rests as a Non-Routable Limit Order to sell 400 at $18.57
    When Order 2 arrives as an ALO Order to buy 300 at $18.60
    Then nothing trades
    When Order 3 probes the book as a Non-Routable Limit Order to sell 300 at $18.60
    Then Order 3 takes 300 from Order 2 at $18.60

  @7.31(e)(1)(A) @7.31(e)(2)(B)(ii)
  Scenario: Locking a hidden offer does not let an ALO Order be displayed at the Away offer
    No Non-Routable Limit Order may be given such a display price. Order 2 is shown at $54.24, and works there once
    the Away offer falls to it.

    Given the Away Market quotes $54.20 x $54.25
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $54.25
    When Order 2 arrives as an ALO Order to buy 300 at $54.25
    Then the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 300    | $54.25  | $54.24  | 3        |
      | 1     | sell | 100    | $54.25  | none    | 3        |
    When the Away Market quotes $54.20 x $54.24
    And Order 3 probes the book as a Limit Order to sell 200 at $54.22
    Then Order 3 takes 200 from Order 2 at $54.24

  @7.31(e)(2)(B)(iv)(a) @best @without:designation-to-cancel
  Scenario: Before 2022, an ALO Order that locks hidden and displayed offers steps back
    A proviso of its own made the displayed order decide, even where the hidden one came first.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 300 at $32.75
    And Order 2 rests as a Limit Order to sell 100 at $32.75
    And Order 3 rests as an ALO Order to buy 500 at $32.75
    When Order 4 probes the book as a Limit Order to sell 200 at $32.72
    Then Order 4 takes 200 from Order 3 at $32.74

  @7.31(e)(2)(B)(i) @with:designation-to-cancel
  Scenario: Since 2022, an ALO Order that locks hidden and displayed offers still steps back
    The proviso for this case was deleted because the paragraph on displayed orders already covers it.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 300 at $32.75
    And Order 2 rests as a Limit Order to sell 100 at $32.75
    And Order 3 rests as an ALO Order to buy 500 at $32.75
    When Order 4 probes the book as a Limit Order to sell 200 at $32.72
    Then Order 4 takes 200 from Order 3 at $32.74

  @7.31(e)(2)(E)(i) @best @7.31(e)(2)(D) @7.31(e)(2)(E)
  Scenario: An ALO Order returns to its limit, and no further, when the offer it locked is cancelled
    The best displayed offer moves up from $21.30 to $21.36.

    Given Order 1 rests as a Limit Order to sell 100 at $21.30
    And Order 2 rests as a Limit Order to sell 500 at $21.36
    And Order 3 rests as an ALO Order to buy 300 at $21.30
    When a request arrives to cancel Order 1
    Then 100 shares of Order 1 are cancelled
    When Order 4 probes the book as a Limit Order to sell 200 at $21.28
    Then Order 4 takes 200 from Order 3 at $21.30

  @7.31(e)(2)(E)(i)
  Scenario: An ALO Order stays back until the last displayed share at its limit has traded
    Given Order 1 rests as a Limit Order to sell 200 at $82.45
    And Order 2 rests as an ALO Order to buy 600 at $82.45
    When Order 3 arrives as a Limit Order to buy 199 at $82.45
    Then Order 3 takes 199 from Order 1 at $82.45
    When Order 4 probes the book as a Limit Order to sell 100 at $82.40
    Then Order 4 takes 100 from Order 2 at $82.44
    When Order 5 arrives as a Limit Order to buy 1 at $82.45
    Then Order 5 takes 1 from Order 1 at $82.45
    When Order 6 probes the book as a Limit Order to sell 300 at $82.40
    Then Order 6 takes 300 from Order 2 at $82.45

  @7.31(e)(2)(C) @7.31(e)(2)(E)(i)
  Scenario: An ALO Order moves up to lock a hidden offer once the displayed offer has gone
    The move brings no price improvement, so it causes no trade.

    Given Order 1 rests as a Limit Order to sell 100 at $7.62
    And Order 2 rests as a Non-Displayed Limit Order to sell 400 at $7.62
    And Order 3 rests as an ALO Order to buy 300 at $7.62
    When a request arrives to cancel Order 1
    Then 100 shares of Order 1 are cancelled
    And nothing trades
    When Order 4 probes the book as a Limit Order to sell 300 at $7.60
    Then Order 4 takes 300 from Order 3 at $7.62

  @7.31(e)(2)(E) @best @7.31(e)(2)(E)(i)
  Scenario: A resting ALO Order follows a rising Away offer and takes what comes within reach
    Order 1 was always better than the limit. It can be taken once it is no longer above the Away offer.

    Given the Away Market quotes $49.00 x $49.03
    And Order 1 rests as a Limit Order to sell 100 at $49.06
    And Order 2 rests as an ALO Order to buy 500 at $49.09
    When the Away Market quotes $49.00 x $49.05
    Then nothing trades
    When the Away Market quotes $49.00 x $49.07
    Then Order 2 takes 100 from Order 1 at $49.06
    When Order 3 probes the book as a Limit Order to sell 300 at $49.02
    Then Order 3 takes 300 from Order 2 at $49.07

  @7.31(e)(2)(B)(i) @7.31(e)(2)(E)(i)
  Scenario: An ALO Order freed by the Away Market stops short of a displayed offer at its limit
    The order is priced as it would be on arrival, so it neither takes Order 2 nor locks it.

    Given the Away Market quotes $37.40 x $37.43
    And Order 1 rests as an ALO Order to buy 400 at $37.48
    And Order 2 rests as a Limit Order to sell 200 at $37.48
    When the Away Market quotes $37.40 x $37.52
    Then nothing trades
    When Order 3 probes the book as a Limit Order to sell 100 at $37.42
    Then Order 3 takes 100 from Order 1 at $37.47

  @7.31(e)(2)(E)(ii) @best @7.31(e)(2)(E) @7.31(e)(2)(B)(ii)
  Scenario: The Away offer falls to an ALO Order's display price, and the order works there
    With its two prices equal it is Priority 2, ahead of the older hidden order.

    Given the Away Market quotes $25.50 x $25.58
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $25.57
    And Order 2 rests as an ALO Order to buy 300 at $25.61
    When the Away Market quotes $25.50 x $25.57
    And Order 3 probes the book as a Limit Order to sell 400 at $25.55
    Then Order 3 takes 300 from Order 2 at $25.57
    And Order 3 takes 100 from Order 1 at $25.57

  @7.31(e)(2)(E)(ii)
  Scenario: A displayed ALO Order does not follow an Away offer that falls through it
    Order 1 stays displayed at $61.17. An ALO sell at that price therefore steps back to $61.18, where a Day ISO
    finds it.

    Given the Away Market quotes $61.10 x $61.18
    And Order 1 rests as an ALO Order to buy 200 at $61.20
    When the Away Market quotes $61.10 x $61.14
    Then the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 200    | $61.17  | $61.17  | 2        |
    When Order 2 probes the book as an ALO Order to sell 300 at $61.17
    And Order 3 probes the book as a Day ISO to buy 100 at $61.18
    Then Order 3 takes 100 from Order 2 at $61.18

  @7.31(e)(2)(D) @7.31(e)(2)(E)(ii)
  @was:alo/an-alo-order-goes-to-its-limit-when-the-away-offer-clears-it-and-then-stays-there
  Scenario: An ALO Order goes to its limit when the Away offer clears it
    Displayed where it works, Order 2 now ranks ahead of the older hidden order.

    Given the Away Market quotes $10.30 x $10.34
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $10.34
    And Order 2 rests as an ALO Order to buy 500 at $10.34
    When the Away Market quotes $10.30 x $10.39
    And Order 3 probes the book as a Limit Order to sell 100 at $10.32
    Then Order 3 takes 100 from Order 2 at $10.34

  @7.31(e)(2)(E)(ii) @was:alo/an-alo-order-goes-to-its-limit-when-the-away-offer-clears-it-and-then-stays-there
  Scenario: An ALO Order that has reached its limit stays there when the Away offer locks it again
    Given the Away Market quotes $10.30 x $10.34
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $10.34
    And Order 2 rests as an ALO Order to buy 500 at $10.34
    And the Away Market quotes $10.30 x $10.39
    When the Away Market quotes $10.30 x $10.34
    And Order 3 probes the book as a Limit Order to sell 300 at $10.32
    Then Order 3 takes 300 from Order 2 at $10.34

  @7.31(e)(2)(E)(ii) @was:alo/an-alo-order-goes-to-its-limit-when-the-away-offer-clears-it-and-then-stays-there
  Scenario: An ALO Order that has reached its limit stays there when the Away offer crosses it
    An ALO sell at that price has to step back to $10.35, where a Day ISO finds it.

    Given the Away Market quotes $10.30 x $10.34
    And Order 1 rests as an ALO Order to buy 500 at $10.34
    And the Away Market quotes $10.30 x $10.39
    When the Away Market quotes $10.30 x $10.32
    And Order 2 probes the book as an ALO Order to sell 100 at $10.34
    And Order 3 probes the book as a Day ISO to buy 100 at $10.35
    Then Order 3 takes 100 from Order 2 at $10.35

  @7.31(e)(2)(F) @best
  Scenario: An ALO Order priced at the midpoint does not trade with an MPL Order resting there
    Neither order takes the other. The ALO Order rests at its limit.

    Given the Away Market quotes $30.00 x $30.10
    And Order 1 rests as an MPL Order to sell 500 at $30.00
    When Order 2 arrives as an ALO Order to buy 200 at $30.05
    Then nothing trades
    When Order 3 probes the book as a Limit Order to sell 200 at $30.03
    Then Order 3 takes 200 from Order 2 at $30.05

  @7.31(e)(2)(F)
  Scenario: The same order without the ALO designation does take the MPL Order
    Given the Away Market quotes $30.00 x $30.10
    And Order 1 rests as an MPL Order to sell 500 at $30.00
    When Order 2 arrives as a Non-Routable Limit Order to buy 200 at $30.05
    Then Order 2 takes 200 from Order 1 at $30.05

  @7.31(e)(2)(F) @with:odd-lot-alo
  Scenario: An odd-lot ALO Order can rest locking an MPL Order without setting it off
    Sixty shares do not change the PBB, so the midpoint stays at the ALO Order's price and the lock lasts.

    Given the Away Market quotes $45.20 x $45.26
    And Order 1 rests as an MPL Order to sell 300 at $45.20
    When Order 2 arrives as an ALO Order to buy 60 at $45.23
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 60     | $45.23  | $45.23  | 2        |
      | 1     | sell | 300    | $45.23  | none    | 3        |
    When Order 3 probes the book as a Limit Order to sell 60 at $45.22
    Then Order 3 takes 60 from Order 2 at $45.23

  @7.31(e)(2) @without:odd-lot-alo
  Scenario: Before 2022, an ALO Order for one share less than a round lot is rejected
    The size is checked on entry, even though the order could have traded in full.

    Given Order 1 rests as a Limit Order to sell 300 at $16.70
    When Order 2 arrives as an ALO Order to buy 99 at $16.71
    Then Order 2 is rejected
    When Order 3 arrives as an ALO Order to buy 100 at $16.71
    Then Order 3 takes 100 from Order 1 at $16.70
    When Order 4 arrives as an ALO Order to buy 101 at $16.71
    Then Order 4 takes 101 from Order 1 at $16.70

  @7.31(e)(2) @7.31(e)(2)(A) @with:odd-lot-alo
  Scenario: Since 2022, an ALO Order for less than a round lot is accepted
    Given Order 1 rests as a Limit Order to sell 300 at $16.70
    When Order 2 arrives as an ALO Order to buy 99 at $16.71
    Then Order 2 takes 99 from Order 1 at $16.70
    When Order 3 arrives as an ALO Order to buy 100 at $16.71
    Then Order 3 takes 100 from Order 1 at $16.70

  @7.31(e)(2) @without:odd-lot-alo
  Scenario: Before 2022, the least size of an ALO Order is the security's own round lot
    Given a round lot is 10 shares
    When Order 1 arrives as an ALO Order to buy 9 at $412.50
    Then Order 1 is rejected
    When Order 2 arrives as an ALO Order to buy 10 at $412.50
    Then Order 2 is accepted

  @7.31(e)(2) @7.31(e)(2)(B)(i) @with:odd-lot-alo
  Scenario: An ALO Order for a single share steps back like a larger one
    Given Order 1 rests as a Limit Order to sell 200 at $93.14
    And Order 2 rests as an ALO Order to buy 1 at $93.14
    When Order 3 probes the book as a Limit Order to sell 1 at $93.10
    Then Order 3 takes 1 from Order 2 at $93.13

  @7.31(e)(2)
  Scenario: An ALO Order may be left with an odd lot in every rulebook
    The former minimum applied only to the size on entry.

    Given Order 1 rests as a Limit Order to sell 170 at $38.26
    When Order 2 arrives as an ALO Order to buy 200 at $38.28
    Then Order 2 takes 170 from Order 1 at $38.26
    When Order 3 probes the book as a Limit Order to sell 100 at $38.28
    Then Order 3 takes 30 from Order 2 at $38.28

  @7.31(e)(2)(A) @7.31(e)(2)(F) @reading:D
  Scenario: An ALO Order takes an MPL Order that its limit crosses
    One paragraph lets it take any hidden order for price improvement, and another bars it from triggering an MPL
    Order. The suite applies the bar only where the two orders lock.

    Given the Away Market quotes $30.00 x $30.10
    And Order 1 rests as an MPL Order to sell 500 at $30.00
    When Order 2 arrives as an ALO Order to buy 200 at $30.06
    Then Order 2 takes 200 from Order 1 at $30.05

  @7.31(e)(2)(A) @7.31(e)(2)(F) @reading:D
  Scenario: Half a cent of price improvement lets an ALO Order take an MPL Order
    The 2024 minimum of one MPV was written for MPL-ALO Orders alone.

    Given the Away Market quotes $6.40 x $6.45
    And Order 1 rests as an MPL Order to sell 400 at $6.40
    When Order 2 arrives as an ALO Order to buy 300 at $6.43
    Then Order 2 takes 300 from Order 1 at $6.425

  @7.31(e)(2)(B)(i) @7.31(e)(2)(B)(ii) @reading:O
  Scenario: An ALO Order that locks a displayed offer and the Away offer works one MPV lower
    One paragraph would have it work at $51.45 and the other at $51.44. The text before 2022 says
    $51.44, and the suite follows it.

    Given the Away Market quotes $51.40 x $51.45
    And Order 1 rests as a Limit Order to sell 100 at $51.45
    And Order 2 rests as an ALO Order to buy 300 at $51.45
    When Order 3 probes the book as a Limit Order to sell 200 at $51.42
    Then Order 3 takes 200 from Order 2 at $51.44

  @7.31(e)(2)(B)(i) @7.31(e)(2)(B)(ii) @7.31(e)(1)(A)
  Scenario: An ALO Order that locks a displayed offer beyond the Away offer works at the Away offer
    Stepping back one MPV from Order 1 would still cross the Away Market, where no ALO Order may be displayed.

    Given the Away Market quotes $51.40 x $51.45
    And Order 1 rests as a Limit Order to sell 100 at $51.49
    When Order 2 arrives as an ALO Order to buy 300 at $51.49
    Then the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 300    | $51.45  | $51.44  | 3        |
      | 1     | sell | 100    | $51.49  | $51.49  | 2        |
    When Order 3 probes the book as a Limit Order to sell 200 at $51.42
    Then Order 3 takes 200 from Order 2 at $51.45

  @7.31(e)(2)(E)(i) @7.31(e)(2)(E)(ii) @reading:U
  Scenario: An ALO Order locked by the Away Market keeps its display price when an offer here leaves
    Pricing it afresh would display it a cent lower and put it behind the hidden order. The suite leaves it alone.

    Given Order 1 rests as a Limit Order to sell 100 at $14.86
    And Order 2 rests as a Non-Displayed Limit Order to buy 400 at $14.85
    And Order 3 rests as an ALO Order to buy 300 at $14.86
    When the Away Market quotes $14.80 x $14.85
    And a request arrives to cancel Order 1
    Then 100 shares of Order 1 are cancelled
    When Order 4 probes the book as a Limit Order to sell 200 at $14.83
    Then Order 4 takes 200 from Order 3 at $14.85

  @7.31(e)(2)(E)(i) @reading:C @reading:O
  Scenario: An ALO buy at the Away offer stays put while any of the ALO sells that lock it remains
    The displayed offer here has not moved higher, so Order 1 is not priced again.

    Given the Away Market quotes $58.10 x $58.16
    And Order 1 rests as an ALO Order to buy 300 at $58.16
    And Order 2 rests as an ALO Order to sell 200 at $58.16
    And Order 3 rests as an ALO Order to sell 400 at $58.16
    When a request arrives to cancel Order 3
    Then 400 shares of Order 3 are cancelled
    When Order 4 probes the book as a Limit Order to sell 100 at $58.16
    Then Order 4 takes 100 from Order 1 at $58.16
