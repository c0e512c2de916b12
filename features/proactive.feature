Feature: Proactive if Locked/Crossed
  A displayed order normally stands its ground when an Away Market locks or crosses it. With this modifier, a Limit
  or Inside Limit Order routes to that market instead. NYSE added the modifier in 2022, modelled on the one that
  NYSE National already had.

  @7.31(i)(1) @best @without:proactive @whichever:W
  @was:proactive/before-nyse-offered-the-modifier-a-proactive-order-is-rejected
  Scenario: Before NYSE offered the modifier, it does not make a Limit Order route
    An engine may refuse the order or ignore the modifier.

    Given the Away Market quotes $40.00 x $40.06
    When Order 1 arrives as a Limit Order to buy 300 at $40.03, with Proactive if Locked/Crossed
    Then Order 1 is rejected
    But it is also right if Order 1 is accepted
    When the Away Market quotes $40.00 x $40.03
    Then nothing trades

  @7.31(i)(1) @without:proactive @whichever:W
  @was:proactive/before-nyse-offered-the-modifier-a-proactive-order-is-rejected
  Scenario: Before NYSE offered the modifier, it does not make an Inside Limit Order route
    Given the Away Market quotes $40.00 x $40.06
    When Order 1 arrives as an Inside Limit Order to buy 300 at $40.03, with Proactive if Locked/Crossed
    Then Order 1 is rejected
    But it is also right if Order 1 is accepted
    When the Away Market quotes $40.00 x $40.03
    Then nothing trades

  @7.31(i)(1) @best @with:proactive
  Scenario: A Proactive buy routes when the Away offer falls to its display price
    Given the Away Market quotes $40.00 x $40.06
    When Order 1 arrives as a Limit Order to buy 300 at $40.03, with Proactive if Locked/Crossed
    Then Order 1 is accepted
    When the Away Market quotes $40.00 x $40.03
    Then 300 shares of Order 1 are routed
    And the book is empty

  @7.31(i)(1) @term(Limit)
  Scenario: A Limit Order without the modifier stays here when the Away Market locks it
    It is still available to the next seller, at its own price.

    Given the Away Market quotes $40.00 x $40.06
    And Order 1 rests as a Limit Order to buy 300 at $40.03
    When the Away Market quotes $40.00 x $40.03
    And Order 2 probes the book as a Limit Order to sell 200 at $40.02
    Then Order 2 takes 200 from Order 1 at $40.03

  @7.31(i)(1) @with:proactive
  Scenario: A Proactive buy stays while the Away offer is one MPV above it, and routes once crossed
    Only the shares that have not traded here are routed.

    Given the Away Market quotes $18.10 x $18.20
    And Order 1 rests as a Limit Order to buy 500 at $18.15, with Proactive if Locked/Crossed
    When the Away Market quotes $18.10 x $18.16
    And Order 2 arrives as a Limit Order to sell 100 at $18.15
    Then Order 2 takes 100 from Order 1 at $18.15
    When the Away Market quotes $18.10 x $18.13
    Then 400 shares of Order 1 are routed

  @7.31(i)(1) @with:proactive
  Scenario: An Inside Limit Order can be Proactive too
    Given the Away Market quotes $55.20 x $55.30
    And Order 1 rests as an Inside Limit Order to buy 200 at $55.26, with Proactive if Locked/Crossed
    When the Away Market quotes $55.20 x $55.27
    And the Away Market quotes $55.20 x $55.26
    Then 200 shares of Order 1 are routed

  @7.31(i)(1) @with:proactive
  Scenario: Every Proactive buy that the Away offer reaches routes, and no other order does
    Order 2 lacks the modifier, and Order 4 is one MPV below the new offer.

    Given the Away Market quotes $27.40 x $27.50
    And Order 1 rests as a Limit Order to buy 100 at $27.46, with Proactive if Locked/Crossed
    And Order 2 rests as a Limit Order to buy 400 at $27.45
    And Order 3 rests as a Limit Order to buy 60 at $27.45, with Proactive if Locked/Crossed
    And Order 4 rests as a Limit Order to buy 150 at $27.44, with Proactive if Locked/Crossed
    When the Away Market quotes $27.40 x $27.45
    Then 100 shares of Order 1 are routed
    And 60 shares of Order 3 are routed

  @7.31(i)(1) @protocol(route_result) @with:proactive
  Scenario: Shares that a Proactive buy has routed cannot also trade here
    The seller finds no buyer while the shares are away, nor after they are filled there.

    Given the Away Market quotes $33.60 x $33.70
    And Order 1 rests as a Limit Order to buy 400 at $33.65, with Proactive if Locked/Crossed
    When the Away Market quotes $33.60 x $33.65
    Then 400 shares of Order 1 are routed
    When Order 2 arrives as a Limit Order to sell 100 at $33.65
    Then nothing trades
    When the Away Market answers the route of Order 1 with 400 shares filled
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | sell | 100    | $33.65  | $33.65  | 2        |

  @7.31(i)(1) @with:proactive
  Scenario: Shares of a Proactive buy that come back unfilled are displayed again
    The Away offer has moved on. The 350 returned shares are Priority 2, so they trade before the hidden order.

    Given the Away Market quotes $12.20 x $12.30
    And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $12.24
    And Order 2 rests as a Limit Order to buy 500 at $12.24, with Proactive if Locked/Crossed
    When the Away Market quotes $12.20 x $12.24
    Then 500 shares of Order 2 are routed
    When the Away Market quotes $12.20 x $12.28
    And the Away Market answers the route of Order 2 with 150 shares filled
    And Order 3 probes the book as a Limit Order to sell 400 at $12.22
    Then Order 3 takes 350 from Order 2 at $12.24
    And Order 3 takes 50 from Order 1 at $12.24

  @7.31(i)(1) @with:proactive
  Scenario: Returned shares of a Proactive buy are not sent back to the same Away offer
    The quote that drew them away has not changed, but the rule says to display what comes back.

    Given the Away Market quotes $68.00 x $68.10
    And Order 1 rests as a Limit Order to buy 300 at $68.04, with Proactive if Locked/Crossed
    When the Away Market quotes $68.00 x $68.04
    Then 300 shares of Order 1 are routed
    When the Away Market answers the route of Order 1 with 0 shares filled
    And Order 2 probes the book as a Limit Order to sell 300 at $68.02
    Then Order 2 takes 300 from Order 1 at $68.04

  @7.31(i)(1) @with:proactive @whichever:W
  Scenario Outline: The modifier does not make an order of a non-routable type route
    An engine may refuse the order or ignore the modifier. The order's own paragraph says that it does not route.

    Given the Away Market quotes $28.10 x $28.20
    When Order 1 arrives as <order> to buy 300 at $28.13, with Proactive if Locked/Crossed
    Then Order 1 is rejected
    But it is also right if Order 1 is accepted
    When the Away Market quotes $28.10 x $28.13
    Then nothing trades

    Examples:
      | order                       |
      | a Non-Routable Limit Order  |
      | an ALO Order                |
      | a Non-Displayed Limit Order |
      | an MPL Order                |
      | a Day ISO                   |

  @7.31(i)(1) @7.36(c) @with:proactive @whichever:G
  Scenario: A Proactive buy does not route while one at a better price stays
    The Away offer is large enough for one of them. The filings leave open whether the other goes too.

    Given the Away Market quotes $23.10 x $23.20
    And Order 1 rests as a Limit Order to buy 200 at $23.15, with Proactive if Locked/Crossed
    And Order 2 rests as a Limit Order to buy 200 at $23.16, with Proactive if Locked/Crossed
    When the Away Market quotes $23.10 x $23.15 for 1000 x 200 shares
    Then 200 shares of Order 2 are routed
    But it is also right if 200 shares of Order 2 are routed and 200 shares of Order 1 are routed

  @7.31(i)(1) @7.36(c) @with:proactive @whichever:G
  Scenario: A Proactive buy does not route while an earlier one at its price stays
    Given the Away Market quotes $23.10 x $23.20
    And Order 1 rests as a Limit Order to buy 200 at $23.15, with Proactive if Locked/Crossed
    And Order 2 rests as a Limit Order to buy 200 at $23.15, with Proactive if Locked/Crossed
    When the Away Market quotes $23.10 x $23.15 for 1000 x 200 shares
    Then 200 shares of Order 1 are routed
    But it is also right if 200 shares of Order 1 are routed and 200 shares of Order 2 are routed

  @7.31(i)(1) @7.36(c) @reading:G @with:proactive
  Scenario: A small Away offer goes to Proactive buys by price, then by time
    The offer is for 350 shares. Order 3 has the best price and Order 1 is the older of the other two. The filings
    give the order of routing, but not its size or price.

    Given the Away Market quotes $23.10 x $23.20
    And Order 1 rests as a Limit Order to buy 400 at $23.15, with Proactive if Locked/Crossed
    And Order 2 rests as a Limit Order to buy 300 at $23.15, with Proactive if Locked/Crossed
    And Order 3 rests as a Limit Order to buy 200 at $23.16, with Proactive if Locked/Crossed
    When the Away Market quotes $23.10 x $23.15 for 1000 x 350 shares
    Then 200 shares of Order 3 are routed at $23.15
    And 150 shares of Order 1 are routed at $23.15
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 250    | $23.15  | $23.15  | 2        |
      | 2     | buy  | 300    | $23.15  | $23.15  | 2        |

  @7.31(i)(1) @reading:G @with:proactive
  Scenario: A Proactive buy that has come back routes again on the next quote that locks it
    Given Order 1 rests as a Limit Order to buy 300 at $68.04, with Proactive if Locked/Crossed
    When the Away Market quotes $68.00 x $68.04
    Then 300 shares of Order 1 are routed
    When the Away Market answers the route of Order 1 with 0 shares filled
    And the Away Market quotes $68.01 x $68.04
    Then 300 shares of Order 1 are routed

  @7.16(f)(5)(J) @best @exchange:nyse @with:proactive
  Scenario: A Proactive short sale does not route during a Short Sale Period
    The modifier is ignored, so the order is accepted and all of it is still here to be cancelled.

    Given the Away Market quotes $16.40 x $16.50
    And a Short Sale Period begins
    And Order 1 rests as a Limit Order to sell short 300 at $16.45, with Proactive if Locked/Crossed
    When the Away Market quotes $16.45 x $16.50
    Then nothing trades
    When a request arrives to cancel Order 1
    Then 300 shares of Order 1 are cancelled

  @7.16(f)(5)(J) @exchange:nyse @with:proactive
  Scenario: A Short Sale Period also stops a Proactive short sale that was already resting
    Given the Away Market quotes $7.80 x $7.90
    And Order 1 rests as a Limit Order to sell short 600 at $7.84, with Proactive if Locked/Crossed
    When a Short Sale Period begins
    And the Away Market quotes $7.86 x $7.90
    Then nothing trades
    When a request arrives to cancel Order 1
    Then 600 shares of Order 1 are cancelled

  @7.16(f)(5)(J) @7.31(i)(1) @exchange:nyse @with:proactive
  Scenario: A Proactive short sale routes once the Short Sale Period is over
    The modifier was ignored during the period, not removed from the order.

    Given the Away Market quotes $16.40 x $16.50
    And a Short Sale Period begins
    And Order 1 rests as a Limit Order to sell short 300 at $16.45, with Proactive if Locked/Crossed
    When the Short Sale Period ends
    And the Away Market quotes $16.45 x $16.50
    Then 300 shares of Order 1 are routed

  @7.31(i)(1) @with:proactive
  Scenario: With no Short Sale Period, a Proactive short sale routes like any other sell
    Given the Away Market quotes $16.40 x $16.50
    And Order 1 rests as a Limit Order to sell short 300 at $16.45, with Proactive if Locked/Crossed
    When the Away Market quotes $16.45 x $16.50
    Then 300 shares of Order 1 are routed

  @7.16(f)(5)(J) @7.31(i)(1) @exchange:nyse @with:proactive
  Scenario: A Proactive order that is not a short sale still routes during a Short Sale Period
    The paragraph that sets the modifier aside governs short sales only.

    Given the Away Market quotes $31.70 x $31.80
    And a Short Sale Period begins
    And Order 1 rests as a Limit Order to sell 200 at $31.76, with Proactive if Locked/Crossed
    When the Away Market quotes $31.76 x $31.80
    Then 200 shares of Order 1 are routed

  @7.16(f)(5)(A) @7.16(f)(5)(J) @exchange:nyse @reading:I @with:proactive
  Scenario: A Proactive short sale that may not route is repriced above the rising bid
    The filings do not say that a short sale already displayed must move up. The suite moves it.

    Given the Away Market quotes $16.40 x $16.50
    And a Short Sale Period begins
    And Order 1 rests as a Limit Order to sell short 300 at $16.45, with Proactive if Locked/Crossed
    When the Away Market quotes $16.45 x $16.50
    And Order 2 probes the book as a Limit Order to buy 100 at $16.48
    Then Order 2 takes 100 from Order 1 at $16.46

  @7.31(i)(1) @reading:G @with:proactive
  Scenario: Shares that come back take an offer that was displayed here while they were away
    Given the Away Market quotes $26.00 x $26.08
    And Order 1 rests as a Limit Order to buy 300 at $26.05, with Proactive if Locked/Crossed
    When the Away Market quotes $26.00 x $26.05
    Then 300 shares of Order 1 are routed
    Given Order 2 rests as a Limit Order to sell 100 at $26.04
    When the Away Market answers the route of Order 1 with 0 shares filled
    Then Order 1 takes 100 from Order 2 at $26.04

  @7.31(i)(1) @7.16(f)(5)(A) @reading:G @reading:I @with:proactive
  Scenario: A short sale that comes back during a Short Sale Period is held to the Permitted Price
    Given the Away Market quotes $19.00 x $19.08
    And Order 1 rests as a Limit Order to sell short 300 at $19.03, with Proactive if Locked/Crossed
    When the Away Market quotes $19.03 x $19.08
    Then 300 shares of Order 1 are routed
    Given Order 2 rests as a Limit Order to buy 100 at $19.03
    When a Short Sale Period begins
    And the Away Market answers the route of Order 1 with 0 shares filled
    Then nothing trades
    When Order 3 probes the book as a Limit Order to buy 200 at $19.05
    Then Order 3 takes 200 from Order 1 at $19.04
