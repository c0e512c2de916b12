Feature: Non-Routable Limit Orders
  A Non-Routable Limit Order stays on the Exchange. Where a routable buy would be sent to the Away offer, this one
  works at that offer and is displayed just below it. The 2022 filings renumbered these paragraphs without
  changing how the order is priced.

  Several scenarios show a display price through rank. An order that works at its display price is Priority 2, so
  it trades before an older hidden order at the same price; otherwise it trades after it.

  @7.31(e)(1) @best
  Scenario: With no Away quote, a Non-Routable Limit Order trades and rests like any Limit Order
    It takes every offer up to and including its limit, and the rest waits at that limit.

    Given Order 1 rests as a Limit Order to sell 100 at $14.21
    And Order 2 rests as a Limit Order to sell 200 at $14.22
    And Order 3 rests as a Limit Order to sell 400 at $14.23
    When Order 4 arrives as a Non-Routable Limit Order to buy 800 at $14.22
    Then Order 4 takes 100 from Order 1 at $14.21
    And Order 4 takes 200 from Order 2 at $14.22
    When Order 5 probes the book as a Limit Order to sell 600 at $14.20
    Then Order 5 takes 500 from Order 4 at $14.22

  @7.31(e)(1)(A)(ii)(a) @best @7.31(e)(1)
  Scenario: A Non-Routable buy that crosses the Away offer stays here and works at that offer
    No shares are routed. A seller who arrives later is paid the Away offer, not the buyer's higher limit.

    Given the Away Market quotes $20.00 x $20.05
    When Order 1 arrives as a Non-Routable Limit Order to buy 300 at $20.09
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 300    | $20.05  | $20.04  | 3        |
    When Order 2 probes the book as a Limit Order to sell 200 at $20.02
    Then Order 2 takes 200 from Order 1 at $20.05

  @7.31(e)(1)(A) @best
  Scenario: A Non-Routable buy takes offers up to the Away offer and none above it
    Order 3 is within the buyer's limit, but to take it would trade through the Away Market by one cent.

    Given the Away Market quotes $31.10 x $31.15
    And Order 1 rests as a Limit Order to sell 100 at $31.14
    And Order 2 rests as a Limit Order to sell 200 at $31.15
    And Order 3 rests as a Limit Order to sell 400 at $31.16
    When Order 4 arrives as a Non-Routable Limit Order to buy 900 at $31.18
    Then Order 4 takes 100 from Order 1 at $31.14
    And Order 4 takes 200 from Order 2 at $31.15

  @7.31(e)(1)(A) @7.31(e)(1)(A)(ii)
  Scenario: The Away offer also limits which hidden orders a Non-Routable odd lot may take
    Given the Away Market quotes $8.40 x $8.46
    And Order 1 rests as a Non-Displayed Limit Order to sell 300 at $8.47
    And Order 2 rests as a Non-Displayed Limit Order to sell 50 at $8.46
    When Order 3 arrives as a Non-Routable Limit Order to buy 90 at $8.47
    Then Order 3 takes 50 from Order 2 at $8.46
    When Order 4 probes the book as a Limit Order to sell 100 at $8.45
    Then Order 4 takes 40 from Order 3 at $8.46

  @7.31(e)(1)(A)(ii) @best @7.31(e)(1)(A)(ii)(a) @7.31(e)(1)
  Scenario: What a Non-Routable buy cannot fill stays on the book at the Away offer
    The order is not designated to cancel, so all 350 untraded shares remain available.

    Given the Away Market quotes $52.30 x $52.36
    And Order 1 rests as a Limit Order to sell 150 at $52.34
    When Order 2 arrives as a Non-Routable Limit Order to buy 500 at $52.40
    Then Order 2 takes 150 from Order 1 at $52.34
    When Order 3 probes the book as a Limit Order to sell 400 at $52.35
    Then Order 3 takes 350 from Order 2 at $52.36

  @7.31(e)(1)(B) @best @7.31(e)(1)(A) @7.31(e)(1)(A)(ii)(a)
  Scenario: A Non-Routable buy that locks the Away offer is displayed lower and ranks as hidden
    Order 2 may not be displayed at $17.25, so it is Priority 3 there. It takes its turn by time between the two
    hidden orders.

    Given the Away Market quotes $17.20 x $17.25
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $17.25
    And Order 2 rests as a Non-Routable Limit Order to buy 200 at $17.25
    And Order 3 rests as a Non-Displayed Limit Order to buy 400 at $17.25
    When Order 4 probes the book as a Limit Order to sell 350 at $17.25
    Then Order 4 takes 100 from Order 1 at $17.25
    And Order 4 takes 200 from Order 2 at $17.25
    And Order 4 takes 50 from Order 3 at $17.25

  @7.31(e)(1)(A)(ii)(d) @7.31(e)(1)(B)
  Scenario: A Non-Routable buy one MPV below the Away offer is displayed at its limit
    It locks nothing, so it is Priority 2 and trades before the older hidden order.

    Given the Away Market quotes $17.20 x $17.25
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $17.24
    And Order 2 rests as a Non-Routable Limit Order to buy 200 at $17.24
    When Order 3 probes the book as a Limit Order to sell 250 at $17.24
    Then Order 3 takes 200 from Order 2 at $17.24
    And Order 3 takes 50 from Order 1 at $17.24

  @7.31(e)(1)(A)(ii)(a) @7.36(c)
  Scenario: A repriced Non-Routable buy ranks by its working price, not its display price
    Both orders are displayed at $44.59. The later one works a cent higher, and price comes before category and
    time.

    Given the Away Market quotes $44.50 x $44.60
    And Order 1 rests as a Limit Order to buy 300 at $44.59
    And Order 2 rests as a Non-Routable Limit Order to buy 100 at $44.62
    When Order 3 probes the book as a Limit Order to sell 300 at $44.59
    Then Order 3 takes 100 from Order 2 at $44.60
    And Order 3 takes 200 from Order 1 at $44.59

  @7.31(e)(1)(A)(ii)(b) @best
  Scenario: A repriced Non-Routable buy follows the Away offer each time it rises
    Given the Away Market quotes $26.00 x $26.03
    And Order 1 rests as a Non-Routable Limit Order to buy 600 at $26.10
    When the Away Market quotes $26.00 x $26.04
    And Order 2 probes the book as a Limit Order to sell 100 at $26.02
    Then Order 2 takes 100 from Order 1 at $26.04
    When the Away Market quotes $26.00 x $26.08
    And Order 3 probes the book as a Limit Order to sell 200 at $26.02
    Then Order 3 takes 200 from Order 1 at $26.08
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 300    | $26.08  | $26.07  | 3        |

  @7.31(e)(1)(A)(ii)(b) @7.31(e)(1)(A)(ii)(c)
  Scenario: An Away offer that rises exactly to the limit still keeps the display price below it
    The limit still locks the offer, so the order is displayed at $63.44. That shows when the offer falls back to
    $63.44 and the order works there, ahead of the hidden Order 3.

    Given the Away Market quotes $63.35 x $63.41
    And Order 1 rests as a Non-Routable Limit Order to buy 500 at $63.45
    When the Away Market quotes $63.35 x $63.45
    And Order 2 probes the book as a Limit Order to sell 100 at $63.40
    Then Order 2 takes 100 from Order 1 at $63.45
    When Order 3 arrives as a Non-Displayed Limit Order to buy 200 at $63.44
    And the Away Market quotes $63.35 x $63.44
    And Order 4 probes the book as a Limit Order to sell 300 at $63.40
    Then Order 4 takes 300 from Order 1 at $63.44

  @7.31(e)(1)(A)(ii)(b) @7.36(a)(6)
  Scenario: A Non-Routable buy takes a resting offer once the Away offer has risen to it
    A rise to $12.06 leaves Order 1 a cent out of reach. At $12.07 the buy's new working price makes it an
    Aggressing Order.

    Given the Away Market quotes $12.00 x $12.04
    And Order 1 rests as a Limit Order to sell 200 at $12.07
    And Order 2 rests as a Non-Routable Limit Order to buy 300 at $12.10
    When the Away Market quotes $12.00 x $12.06
    Then nothing trades
    When the Away Market quotes $12.00 x $12.07
    Then Order 2 takes 200 from Order 1 at $12.07

  @7.31(e)(1)(A)(ii)(c) @best @7.31(e)(1)(B)
  Scenario: The Away offer falls to a Non-Routable buy's display price, and the buy works there
    Order 2 does not retreat. Its two prices are now equal, so it is Priority 2 and trades before the hidden order.

    Given the Away Market quotes $35.70 x $35.76
    And Order 1 rests as a Non-Displayed Limit Order to buy 400 at $35.75
    And Order 2 rests as a Non-Routable Limit Order to buy 200 at $35.80
    When the Away Market quotes $35.70 x $35.75
    Then the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 200    | $35.75  | $35.75  | 2        |
      | 1     | buy  | 400    | $35.75  | none    | 3        |
    When Order 3 probes the book as a Limit Order to sell 300 at $35.73
    Then Order 3 takes 200 from Order 2 at $35.75
    And Order 3 takes 100 from Order 1 at $35.75

  @7.31(e)(1)(A)(ii)(c)
  Scenario: An odd lot holds its display price against a falling Away offer as a round lot does
    The paragraph does not depend on the order being a protected quote.

    Given the Away Market quotes $35.70 x $35.76
    And Order 1 rests as a Non-Displayed Limit Order to buy 400 at $35.75
    And Order 2 rests as a Non-Routable Limit Order to buy 60 at $35.80
    When the Away Market quotes $35.70 x $35.75
    And Order 3 probes the book as a Limit Order to sell 100 at $35.73
    Then Order 3 takes 60 from Order 2 at $35.75
    And Order 3 takes 40 from Order 1 at $35.75

  @7.31(e)(1)(A)(ii)(c)
  Scenario: A repriced Non-Routable buy does not follow an Away offer that falls through it
    Order 1 stays displayed at $19.54. The proof needs no trade with it: an ALO sell at that price has to step back
    to $19.55, where a Day ISO finds it.

    Given the Away Market quotes $19.45 x $19.55
    And Order 1 rests as a Non-Routable Limit Order to buy 300 at $19.58
    When the Away Market quotes $19.45 x $19.51
    Then the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 300    | $19.54  | $19.54  | 2        |
    When Order 2 probes the book as an ALO Order to sell 200 at $19.54
    Then nothing trades
    When Order 3 probes the book as a Day ISO to buy 200 at $19.55
    Then Order 3 takes 200 from Order 2 at $19.55

  @7.31(e)(1)(A)(ii)(b) @7.31(e)(1)(A)(ii)(c)
  Scenario: A Non-Routable buy that held its display price follows the Away offer up again
    Holding against a falling offer does not fix the order for good. Only reaching its limit does that.

    Given the Away Market quotes $71.00 x $71.05
    And Order 1 rests as a Non-Routable Limit Order to buy 400 at $71.12
    When the Away Market quotes $71.00 x $71.02
    And the Away Market quotes $71.00 x $71.09
    And Order 2 probes the book as a Limit Order to sell 100 at $71.03
    Then Order 2 takes 100 from Order 1 at $71.09

  @7.31(e)(1)(A)(ii)(d) @best
  Scenario: A Non-Routable buy stops at its limit when the Away offer rises past it
    Given the Away Market quotes $9.10 x $9.13
    And Order 1 rests as a Non-Routable Limit Order to buy 700 at $9.16
    When the Away Market quotes $9.10 x $9.22
    And Order 2 probes the book as a Limit Order to sell 200 at $9.12
    Then Order 2 takes 200 from Order 1 at $9.16
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 500    | $9.16   | $9.16   | 2        |

  @7.31(e)(1)(A)(ii)(d)
  Scenario: A Non-Routable buy goes to its limit when the Away offer is withdrawn
    With no offer, there is nothing left for the limit to lock or cross.

    Given the Away Market quotes $48.20 x $48.24
    And Order 1 rests as a Non-Routable Limit Order to buy 200 at $48.31
    When the Away Market quotes $48.20 x no offer
    And Order 2 probes the book as a Limit Order to sell 100 at $48.23
    Then Order 2 takes 100 from Order 1 at $48.31

  @7.31(e)(1)(A)(ii)(d) @7.31(e)(1)(B)
  Scenario: A Non-Routable buy rises to Priority 2 when the Away offer clears its limit
    Neither working price changes. Order 2 can now be displayed where it works, which puts it ahead of Order 1.

    Given the Away Market quotes $22.80 x $22.85
    And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $22.85
    And Order 2 rests as a Non-Routable Limit Order to buy 100 at $22.85
    When the Away Market quotes $22.80 x $22.86
    And Order 3 probes the book as a Limit Order to sell 250 at $22.85
    Then Order 3 takes 100 from Order 2 at $22.85
    And Order 3 takes 150 from Order 1 at $22.85

  @7.31(e)(1)(A)(ii)(d) @7.36(c)
  Scenario: Two Non-Routable buys keep their time order when they are displayed at their limit
    Both have worked at $20.00 all along, and both change category together. The first to arrive trades first.

    Given the Away Market quotes $19.95 x $20.00
    And Order 1 rests as a Non-Routable Limit Order to buy 200 at $20.00
    And Order 2 rests as a Non-Routable Limit Order to buy 300 at $20.00
    When the Away Market quotes $19.95 x $20.01
    And Order 3 probes the book as a Limit Order to sell 100 at $20.00
    Then Order 3 takes 100 from Order 1 at $20.00

  @7.31(e)(1)(A)(ii)(d) @7.31(e)(1)(B)
  Scenario: A Non-Routable buy that has reached its limit stays there when it is locked again
    The offer clears the limit and then comes back. Order 2 is not repriced a second time, so it is still
    Priority 2.

    Given the Away Market quotes $57.10 x $57.14
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $57.14
    And Order 2 rests as a Non-Routable Limit Order to buy 300 at $57.14
    When the Away Market quotes $57.10 x $57.17
    And the Away Market quotes $57.10 x $57.14
    And Order 3 probes the book as a Limit Order to sell 200 at $57.14
    Then Order 3 takes 200 from Order 2 at $57.14

  @7.31(e)(1)(A)(ii)(d)
  Scenario: A Non-Routable buy at its limit ignores an Away offer that crosses it and then rises
    The order is neither routed nor repriced by either move. An ALO sell at $28.46 therefore has to step back a
    cent, where a Day ISO finds it.

    Given the Away Market quotes $28.35 x $28.50
    And Order 1 rests as a Non-Routable Limit Order to buy 400 at $28.46
    When the Away Market quotes $28.35 x $28.41
    And the Away Market quotes $28.35 x $28.43
    Then the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 400    | $28.46  | $28.46  | 2        |
    When Order 2 probes the book as an ALO Order to sell 100 at $28.46
    And Order 3 probes the book as a Day ISO to buy 100 at $28.47
    Then Order 3 takes 100 from Order 2 at $28.47

  @7.31(e)(1)(A)(ii)(a) @term(MPV) @7.31(e)(1)(A)(ii)(c)
  Scenario: Below $1.00, a Non-Routable buy is displayed $0.0001 under the Away offer
    The offer then falls by that one step. It meets the display price, so Order 2 becomes Priority 2.

    Given the Away Market quotes $0.6200 x $0.6250
    And Order 1 rests as a Non-Displayed Limit Order to buy 1000 at $0.6249
    And Order 2 rests as a Non-Routable Limit Order to buy 800 at $0.6300
    When Order 3 probes the book as a Limit Order to sell 200 at $0.6240
    Then Order 3 takes 200 from Order 2 at $0.6250
    When the Away Market quotes $0.6200 x $0.6249
    And Order 4 probes the book as a Limit Order to sell 500 at $0.6240
    Then Order 4 takes 500 from Order 2 at $0.6249

  @7.31(e)(1)(A)(ii)(a) @term(MPV)
  Scenario: Against an Away bid of exactly $1.00, a Non-Routable sell is displayed at $1.01
    From $1.00 upward the step is a whole cent, even for an order whose own limit is below $1.00.

    Given the Away Market quotes $1.00 x $1.05
    And Order 1 rests as a Non-Displayed Limit Order to sell 500 at $1.01
    And Order 2 rests as a Non-Routable Limit Order to sell 700 at $0.9950
    When Order 3 probes the book as a Limit Order to buy 100 at $1.02
    Then Order 3 takes 100 from Order 2 at $1.00
    When the Away Market quotes $1.01 x $1.05
    And Order 4 probes the book as a Limit Order to buy 400 at $1.02
    Then Order 4 takes 400 from Order 2 at $1.01

  @7.31(e)(1)(A)(ii)(a) @reading:F
  Scenario: Against an Away offer of exactly $1.00, a Non-Routable buy is displayed at $0.9999
    The filings do not say which MPV applies to a step down from $1.00. The suite takes the smaller.

    Given the Away Market quotes $0.98 x $1.00
    And Order 1 rests as a Non-Displayed Limit Order to buy 600 at $0.9999
    When Order 2 arrives as a Non-Routable Limit Order to buy 400 at $1.02
    Then the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 400    | $1.00   | $0.9999 | 3        |
      | 1     | buy  | 600    | $0.9999 | none    | 3        |
    When the Away Market quotes $0.98 x $0.9999
    And Order 3 probes the book as a Limit Order to sell 300 at $0.99
    Then Order 3 takes 300 from Order 2 at $0.9999

  @7.31(e)(1)(A)(ii)(a) @reading:F @one-sided
  Scenario: A Non-Routable buy that would have to be displayed at zero is cancelled
    There is no price below the Away offer at which to show it.

    Given the Away Market quotes no bid x $0.0001
    When Order 1 arrives as a Non-Routable Limit Order to buy 5000 at $0.0002
    Then 5000 shares of Order 1 are cancelled
    And the book is empty

  @7.31(e)(1)(A)(ii)(c) @reading:A
  Scenario: A Non-Routable buy with a new working price goes behind orders already there
    Order 1 arrived first, but it began to work at $39.07 only when the offer fell.

    Given the Away Market quotes $39.00 x $39.08
    And Order 1 rests as a Non-Routable Limit Order to buy 300 at $39.10
    And Order 2 rests as a Limit Order to buy 200 at $39.07
    When the Away Market quotes $39.00 x $39.07
    And Order 3 probes the book as a Limit Order to sell 300 at $39.07
    Then Order 3 takes 200 from Order 2 at $39.07
    And Order 3 takes 100 from Order 1 at $39.07

  @7.31(e)(1)(A)(ii)(b) @reading:A
  Scenario: Non-Routable buys that follow the Away offer together stay in time order
    The higher limit of Order 2 earns it nothing while both work at the offer.

    Given the Away Market quotes $16.30 x $16.33
    And Order 1 rests as a Non-Routable Limit Order to buy 100 at $16.38
    And Order 2 rests as a Non-Routable Limit Order to buy 400 at $16.42
    When the Away Market quotes $16.30 x $16.36
    And Order 3 probes the book as a Limit Order to sell 300 at $16.36
    Then Order 3 takes 100 from Order 1 at $16.36
    And Order 3 takes 200 from Order 2 at $16.36

  @7.31(e)(1)(A)(ii)(d) @7.36(a)(6) @reading:A @reading:C
  Scenario: Of two Non-Routable orders repriced into each other, the later one takes
    A crossed Away quote holds them apart. It uncrosses, both go to their limits at once, and the filings do not
    say which is the Aggressing Order.

    Given the Away Market quotes $24.07 x $24.03
    And Order 1 rests as a Non-Routable Limit Order to buy 300 at $24.05
    And Order 2 rests as a Non-Routable Limit Order to sell 200 at $24.05
    When the Away Market quotes $24.00 x $24.10
    Then Order 2 takes 200 from Order 1 at $24.05

  @7.31(e)(1)(A)(ii)(d) @reading:N
  Scenario: A Non-Routable buy still trades at its limit after the Away Market has crossed it
    The filings keep the order at its price, but do not say whether it may trade there in a crossed market.

    Given the Away Market quotes $33.10 x $33.20
    And Order 1 rests as a Non-Routable Limit Order to buy 500 at $33.17
    When the Away Market quotes $33.10 x $33.14
    And Order 2 arrives as a Limit Order to sell 200 at $33.13
    Then Order 2 takes 200 from Order 1 at $33.17

  @7.31(e)(1)(A)(ii)(b) @7.31(e)(1)(A)(ii)(c) @reading:N @reading:U
  Scenario: A crossed Non-Routable buy keeps its display price when the offer rises short of it
    Following the offer from $41.21 to $41.23 would move the order down from $41.25. The suite leaves it in place.

    Given the Away Market quotes $41.15 x $41.26
    And Order 1 rests as a Non-Routable Limit Order to buy 300 at $41.30
    When the Away Market quotes $41.15 x $41.21
    And the Away Market quotes $41.15 x $41.23
    Then the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 300    | $41.25  | $41.25  | 2        |
    When Order 2 probes the book as a Limit Order to sell 100 at $41.22
    Then Order 2 takes 100 from Order 1 at $41.25
