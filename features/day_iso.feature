Feature: Day ISOs and Day ISO ALOs
  The sender of an Intermarket Sweep Order has already dealt with the protected quotes of other markets. On
  arrival, the order may therefore trade through them and be displayed at or across them. A Day ISO ALO has the
  same freedom, but takes only for price improvement.

  @7.31(e)(3)(C) @best @7.31(e)(3)
  Scenario: A Day ISO trades through the Away offer as far as its own limit
    Nothing is routed to the better Away offer. Order 3 is one MPV beyond the limit and is left alone.

    Given the Away Market quotes $30.00 x $30.05
    And Order 1 rests as a Limit Order to sell 100 at $30.06
    And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $30.08
    And Order 3 rests as a Limit Order to sell 400 at $30.09
    When Order 4 arrives as a Day ISO to buy 800 at $30.08
    Then Order 4 takes 100 from Order 1 at $30.06
    And Order 4 takes 200 from Order 2 at $30.08
    And the book is:
      | order | side | shares | working | display | priority |
      | 4     | buy  | 500    | $30.08  | $30.08  | 2        |
      | 3     | sell | 400    | $30.09  | $30.09  | 2        |

  @7.31(e)(3)(C)
  Scenario: What a Day ISO cannot fill on arrival rests at its limit, even as an odd lot
    Given Order 1 rests as a Limit Order to sell 30 at $17.81
    When Order 2 arrives as a Day ISO to buy 80 at $17.84
    Then Order 2 takes 30 from Order 1 at $17.81
    When Order 3 probes the book as a Limit Order to sell 100 at $17.80
    Then Order 3 takes 50 from Order 2 at $17.84

  @7.31(e)(3) @best @7.31(e)(3)(C)
  Scenario: A Day ISO is displayed at a limit that locks the Away offer
    It is neither routed nor repriced. As a Priority 2 order it trades before the older hidden order.

    Given the Away Market quotes $47.30 x $47.35
    And Order 1 rests as a Non-Displayed Limit Order to buy 400 at $47.35
    And Order 2 rests as a Day ISO to buy 200 at $47.35
    When Order 3 probes the book as a Limit Order to sell 300 at $47.33
    Then Order 3 takes 200 from Order 2 at $47.35
    And Order 3 takes 100 from Order 1 at $47.35

  @7.31(e)(3)(C)
  Scenario: A Day ISO is displayed at a limit that crosses the Away offer
    The proof needs no trade with Order 1. An ALO sell at $22.18 has to step back from it to $22.19, where a second
    Day ISO finds it.

    Given the Away Market quotes $22.10 x $22.15
    And Order 1 rests as a Day ISO to buy 300 at $22.18
    When Order 2 probes the book as an ALO Order to sell 200 at $22.18
    Then nothing trades
    When Order 3 probes the book as a Day ISO to buy 100 at $22.19
    Then Order 3 takes 100 from Order 2 at $22.19

  @7.31(e)(3)(C)
  Scenario: What is left of a Day ISO after a trade may also be displayed across the Away offer
    An ALO sell at $22.18 has to step back from Order 2, so Order 4 pays $22.19.
    Given the Away Market quotes $22.10 x $22.15
    And Order 1 rests as a Limit Order to sell 100 at $22.16
    When Order 2 arrives as a Day ISO to buy 300 at $22.18
    Then Order 2 takes 100 from Order 1 at $22.16
    When Order 3 probes the book as an ALO Order to sell 200 at $22.18
    And Order 4 probes the book as a Day ISO to buy 100 at $22.19
    Then Order 4 takes 100 from Order 3 at $22.19

  @7.31(e)(3)
  Scenario: A resting Day ISO does not route when the Away Market later locks it
    Given the Away Market quotes $65.40 x $65.50
    And Order 1 rests as a Day ISO to buy 500 at $65.46
    When the Away Market quotes $65.40 x $65.46
    And Order 2 probes the book as a Limit Order to sell 400 at $65.44
    Then Order 2 takes 400 from Order 1 at $65.46

  @7.31(e)(3)(C) @reading:N
  Scenario: A Day ISO displayed across the Away offer trades at its limit with a later sell
    The filings allow the display price, but do not say whether other orders may trade there.

    Given the Away Market quotes $22.10 x $22.15
    And Order 1 rests as a Day ISO to buy 300 at $22.18
    When Order 2 arrives as a Limit Order to sell 200 at $22.14
    Then Order 2 takes 200 from Order 1 at $22.18

  @7.31(e)(1)(A)(ii)(a) @7.31(e)(3)(C) @reading:M
  Scenario: An Away offer that a Day ISO has locked still reprices a Non-Routable buy
    Order 2 cannot join the Day ISO in being displayed at $11.65, so a still later Day ISO goes ahead of it.

    Given the Away Market quotes $11.60 x $11.65
    And Order 1 rests as a Day ISO to buy 100 at $11.65
    And Order 2 rests as a Non-Routable Limit Order to buy 400 at $11.65
    And Order 3 rests as a Day ISO to buy 200 at $11.65
    When Order 4 probes the book as a Limit Order to sell 450 at $11.65
    Then Order 4 takes 100 from Order 1 at $11.65
    And Order 4 takes 200 from Order 3 at $11.65
    And Order 4 takes 150 from Order 2 at $11.65

  @7.31(e)(3)(C) @reading:M
  Scenario: A Limit Order still routes to an Away offer that a Day ISO has locked
    Given the Away Market quotes $53.70 x $53.74
    And Order 1 rests as a Day ISO to buy 100 at $53.74
    When Order 2 arrives as a Limit Order to buy 300 at $53.74
    Then 300 shares of Order 2 are routed

  @7.31(e)(3)(D)(i) @best @7.31(e)(3)(D)
  Scenario: A Day ISO ALO takes hidden and displayed offers through the Away offer
    Each is at least one MPV better than its limit. An ordinary ALO Order could take neither.

    Given the Away Market quotes $26.50 x $26.54
    And Order 1 rests as a Limit Order to sell 500 at $26.57
    And Order 2 rests as a Non-Displayed Limit Order to sell 100 at $26.55
    When Order 3 arrives as a Day ISO ALO to buy 400 at $26.58
    Then Order 3 takes 100 from Order 2 at $26.55
    And Order 3 takes 300 from Order 1 at $26.57

  @7.31(e)(3)(D)(ii) @best @7.31(e)(3)(D)(i)
  Scenario: A Day ISO ALO takes a better offer and steps back from a displayed one at its limit
    Given Order 1 rests as a Limit Order to sell 100 at $40.71
    And Order 2 rests as a Limit Order to sell 200 at $40.72
    When Order 3 arrives as a Day ISO ALO to buy 600 at $40.72
    Then Order 3 takes 100 from Order 1 at $40.71
    And the book is:
      | order | side | shares | working | display | priority |
      | 3     | buy  | 500    | $40.71  | $40.71  | 2        |
      | 2     | sell | 200    | $40.72  | $40.72  | 2        |
    When Order 4 probes the book as a Limit Order to sell 300 at $40.68
    Then Order 4 takes 300 from Order 3 at $40.71

  @7.31(e)(3)(D) @7.31(e)(3)(D)(ii)
  Scenario: A Day ISO ALO may be left with an odd lot, and steps back from a displayed odd lot
    The former minimum applied only to the size on entry.

    Given Order 1 rests as a Limit Order to sell 170 at $38.26
    And Order 2 rests as a Limit Order to sell 5 at $38.28
    When Order 3 arrives as a Day ISO ALO to buy 200 at $38.28
    Then Order 3 takes 170 from Order 1 at $38.26
    When Order 4 probes the book as a Limit Order to sell 100 at $38.26
    Then Order 4 takes 30 from Order 3 at $38.27

  @7.31(e)(3)(D)(ii)
  Scenario: A Day ISO ALO one MPV below a displayed offer rests at its limit
    Given Order 1 rests as a Limit Order to sell 200 at $9.53
    And Order 2 rests as a Day ISO ALO to buy 400 at $9.52
    When Order 3 probes the book as a Limit Order to sell 100 at $9.50
    Then Order 3 takes 100 from Order 2 at $9.52

  @7.31(e)(3)(D) @best
  Scenario: A Day ISO ALO is displayed at a limit that locks the Away offer
    An ordinary ALO Order would be displayed a cent lower and would trade after the hidden order.

    Given the Away Market quotes $76.20 x $76.28
    And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $76.28
    And Order 2 rests as a Day ISO ALO to buy 500 at $76.28
    When Order 3 probes the book as a Limit Order to sell 200 at $76.25
    Then Order 3 takes 200 from Order 2 at $76.28

  @7.31(e)(3)(D) @7.31(e)(3)(D)(ii)
  Scenario: A Day ISO ALO steps back only one MPV, even if it then crosses the Away offer
    Order 2 is displayed at $18.38. An ALO sell at that price has to step back from it, so a Day ISO pays $18.39
    for the shares of both sellers.

    Given the Away Market quotes $18.30 x $18.35
    And Order 1 rests as a Limit Order to sell 100 at $18.39
    When Order 2 arrives as a Day ISO ALO to buy 400 at $18.39
    Then the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 400    | $18.38  | $18.38  | 2        |
      | 1     | sell | 100    | $18.39  | $18.39  | 2        |
    When Order 3 probes the book as an ALO Order to sell 500 at $18.38
    And Order 4 probes the book as a Day ISO to buy 300 at $18.39
    Then Order 4 takes 100 from Order 1 at $18.39
    And Order 4 takes 200 from Order 3 at $18.39

  @7.31(e)(3)(D)(iii) @best
  Scenario: A Day ISO ALO that locks only a hidden offer rests at its limit
    Neither order takes the other.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 500 at $62.07
    When Order 2 arrives as a Day ISO ALO to buy 300 at $62.07
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 300    | $62.07  | $62.07  | 2        |
      | 1     | sell | 500    | $62.07  | none    | 3        |
    When Order 3 probes the book as a Limit Order to sell 300 at $62.04
    Then Order 3 takes 300 from Order 2 at $62.07

  @7.31(e)(3)(D)(iii)(a) @best @without:designation-to-cancel
  Scenario: Before 2022, a Day ISO ALO that locks hidden and displayed offers steps back
    A proviso of its own made the displayed order decide.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 200 at $28.91
    And Order 2 rests as a Limit Order to sell 100 at $28.91
    And Order 3 rests as a Day ISO ALO to buy 600 at $28.91
    When Order 4 probes the book as a Limit Order to sell 400 at $28.88
    Then Order 4 takes 400 from Order 3 at $28.90

  @7.31(e)(3)(D)(ii) @with:designation-to-cancel
  Scenario: Since 2022, a Day ISO ALO that locks hidden and displayed offers still steps back
    The proviso was deleted as redundant, and the result is the same.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 200 at $28.91
    And Order 2 rests as a Limit Order to sell 100 at $28.91
    And Order 3 rests as a Day ISO ALO to buy 600 at $28.91
    When Order 4 probes the book as a Limit Order to sell 400 at $28.88
    Then Order 4 takes 400 from Order 3 at $28.90

  @7.31(e)(3)(D)(iv) @best
  Scenario: A Day ISO ALO returns to its limit only when every displayed offer there has gone
    Given Order 1 rests as a Limit Order to sell 100 at $35.16
    And Order 2 rests as a Limit Order to sell 200 at $35.16
    And Order 3 rests as a Day ISO ALO to buy 800 at $35.16
    When a request arrives to cancel Order 1
    Then 100 shares of Order 1 are cancelled
    When Order 4 probes the book as a Limit Order to sell 300 at $35.12
    Then Order 4 takes 300 from Order 3 at $35.15
    When a request arrives to cancel Order 2
    Then 200 shares of Order 2 are cancelled
    When Order 5 probes the book as a Limit Order to sell 400 at $35.12
    Then Order 5 takes 400 from Order 3 at $35.16

  @7.31(e)(3)(D)(iv)
  Scenario: A Day ISO ALO displayed at its limit stays there when an Away Market locks it
    It is still Priority 2, so it trades before the older hidden order.
    Given Order 1 rests as a Non-Displayed Limit Order to buy 100 at $76.28
    And Order 2 rests as a Day ISO ALO to buy 500 at $76.28
    When the Away Market quotes $76.20 x $76.28
    And Order 3 probes the book as a Limit Order to sell 200 at $76.25
    Then Order 3 takes 200 from Order 2 at $76.28

  @7.31(e)(3)(D)(iv)
  Scenario: A resting Day ISO ALO may not be redisplayed at an Away offer that came after it
    With Order 1 gone, Order 2 works at the new Away offer but is still displayed at $19.25, as an ordinary ALO
    Order would be. It works there again once the offer falls to that price.

    Given Order 1 rests as a Limit Order to sell 100 at $19.26
    And Order 2 rests as a Day ISO ALO to buy 700 at $19.26
    When the Away Market quotes $19.20 x $19.26
    And a request arrives to cancel Order 1
    Then 100 shares of Order 1 are cancelled
    When Order 3 probes the book as a Limit Order to sell 200 at $19.23
    Then Order 3 takes 200 from Order 2 at $19.26
    When the Away Market quotes $19.20 x $19.25
    And Order 4 probes the book as a Limit Order to sell 300 at $19.23
    Then Order 4 takes 300 from Order 2 at $19.25

  @7.31(e)(3)(D)(iv) @reading:N @reading:S
  Scenario: A Day ISO ALO is not pulled back by an Away offer that rises but is still crossed
    Pricing it afresh as an ALO Order would move it down to the new offer. The suite leaves it at its limit.

    Given the Away Market quotes $50.60 x $50.64
    And Order 1 rests as a Day ISO ALO to buy 400 at $50.69
    When the Away Market quotes $50.60 x $50.66
    Then the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 400    | $50.69  | $50.69  | 2        |
    When Order 2 probes the book as a Limit Order to sell 100 at $50.63
    Then Order 2 takes 100 from Order 1 at $50.69

  @7.31(e)(3)(D) @without:odd-lot-alo
  Scenario: Before 2022, a Day ISO ALO for one share less than a round lot is rejected
    Given Order 1 rests as a Limit Order to sell 400 at $84.32
    When Order 2 arrives as a Day ISO ALO to buy 99 at $84.35
    Then Order 2 is rejected
    When Order 3 arrives as a Day ISO ALO to buy 100 at $84.35
    Then Order 3 takes 100 from Order 1 at $84.32

  @7.31(e)(3)(D) @with:odd-lot-alo
  Scenario: Since 2022, a Day ISO ALO for less than a round lot is accepted
    Given Order 1 rests as a Limit Order to sell 400 at $84.32
    When Order 2 arrives as a Day ISO ALO to buy 99 at $84.35
    Then Order 2 takes 99 from Order 1 at $84.32
    When Order 3 arrives as a Day ISO ALO to buy 100 at $84.35
    Then Order 3 takes 100 from Order 1 at $84.32
