Feature: Designation to cancel
  Since 2022, a Non-Routable Limit Order, a displayed ALO Order or a Day ISO ALO can ask to be cancelled instead of
  being displayed away from its limit. The order first takes whatever it may. Only the remainder is cancelled.

  @7.31(e)(1) @without:designation-to-cancel @whichever:W
  @was:designation_to_cancel/before-2022-a-non-routable-limit-order-designated-to-cancel-is-rejected
  Scenario: Before 2022, a designation to cancel has no effect on a Non-Routable Limit Order
    An engine may refuse the order or ignore the designation, but it may not accept the order and cancel it.

    Given the Away Market quotes $21.40 x $21.45
    When Order 1 arrives as a Non-Routable Limit Order to buy 300 at $21.45, designated to cancel
    Then Order 1 is rejected
    But it is also right if Order 1 is accepted

  @7.31(e)(1)(A)(i) @best @with:designation-to-cancel
  Scenario: A designated Non-Routable buy is cancelled if its limit locks the Away offer
    It could have worked at its limit, but it would have been displayed a cent lower.

    Given the Away Market quotes $21.40 x $21.45
    When Order 1 arrives as a Non-Routable Limit Order to buy 300 at $21.45, designated to cancel
    Then 300 shares of Order 1 are cancelled
    When Order 2 probes the book as a Limit Order to sell 100 at $21.43
    Then nothing trades

  @7.31(e)(1)(A)(i) @with:designation-to-cancel
  Scenario: A designated Non-Routable buy one MPV below the Away offer rests
    Given the Away Market quotes $21.40 x $21.45
    And Order 1 rests as a Non-Routable Limit Order to buy 300 at $21.44, designated to cancel
    When Order 2 probes the book as a Limit Order to sell 100 at $21.43
    Then Order 2 takes 100 from Order 1 at $21.44

  @7.31(e)(1)(A)(i) @with:designation-to-cancel
  Scenario: A designated Non-Routable buy trades up to the Away offer before the rest is cancelled
    Order 3 is filled and has nothing to cancel. Order 4 gets what is left at the Away offer, but not Order 2.

    Given the Away Market quotes $59.10 x $59.16
    And Order 1 rests as a Limit Order to sell 350 at $59.16
    And Order 2 rests as a Limit Order to sell 100 at $59.17
    When Order 3 arrives as a Non-Routable Limit Order to buy 200 at $59.19, designated to cancel
    Then Order 3 takes 200 from Order 1 at $59.16
    When Order 4 arrives as a Non-Routable Limit Order to buy 600 at $59.19, designated to cancel
    Then Order 4 takes 150 from Order 1 at $59.16
    And 450 shares of Order 4 are cancelled

  @7.31(e)(1)(A)(i) @7.31(e)(1)(A)(ii)(d) @with:designation-to-cancel
  Scenario: A designated Non-Routable buy survives an Away offer that later locks or crosses it
    An order displayed at its limit is not repriced by the Away Market, so there is no cause to cancel it.

    Given the Away Market quotes $13.70 x $13.80
    And Order 1 rests as a Non-Routable Limit Order to buy 400 at $13.76, designated to cancel
    When the Away Market quotes $13.70 x $13.76
    And the Away Market quotes $13.70 x $13.73
    And the Away Market quotes $13.70 x $13.79
    And Order 2 probes the book as a Limit Order to sell 300 at $13.74
    Then Order 2 takes 300 from Order 1 at $13.76

  @7.31(e)(2) @without:designation-to-cancel @whichever:W
  @was:designation_to_cancel/before-2022-an-alo-order-designated-to-cancel-is-rejected
  Scenario: Before 2022, a designation to cancel has no effect on an ALO Order
    Given Order 1 rests as a Limit Order to sell 100 at $37.52
    When Order 2 arrives as an ALO Order to buy 400 at $37.52, designated to cancel
    Then Order 2 is rejected
    But it is also right if Order 2 is accepted

  @7.31(e)(2) @with:designation-to-cancel
  Scenario: A designated ALO Order is cancelled instead of stepping back from a displayed offer
    Given Order 1 rests as a Limit Order to sell 100 at $37.52
    When Order 2 arrives as an ALO Order to buy 400 at $37.52, designated to cancel
    Then 400 shares of Order 2 are cancelled
    When Order 3 probes the book as a Limit Order to sell 200 at $37.50
    Then nothing trades

  @7.31(e)(2) @with:designation-to-cancel
  Scenario: A designated ALO Order that can be displayed at its limit rests after taking
    The next offer is one MPV above its limit, so nothing calls for a different display price.

    Given Order 1 rests as a Limit Order to sell 100 at $8.23
    And Order 2 rests as a Limit Order to sell 200 at $8.26
    When Order 3 arrives as an ALO Order to buy 500 at $8.25, designated to cancel
    Then Order 3 takes 100 from Order 1 at $8.23
    When Order 4 probes the book as a Limit Order to sell 300 at $8.22
    Then Order 4 takes 300 from Order 3 at $8.25

  @7.31(e)(2) @7.31(e)(2)(A) @with:designation-to-cancel
  Scenario: A designated ALO Order takes for price improvement before the rest is cancelled
    A displayed odd lot at its limit is enough to cancel the remainder.

    Given Order 1 rests as a Limit Order to sell 200 at $66.31
    And Order 2 rests as a Limit Order to sell 40 at $66.33
    When Order 3 arrives as an ALO Order to buy 700 at $66.33, designated to cancel
    Then Order 3 takes 200 from Order 1 at $66.31
    And 500 shares of Order 3 are cancelled

  @7.31(e)(2) @with:designation-to-cancel
  @was:designation_to_cancel/a-designated-alo-order-is-cancelled-at-the-away-offer-but-not-if-it-is-locked-later
  Scenario: A designated ALO Order is cancelled if its limit locks the Away offer
    Given the Away Market quotes $29.00 x $29.07
    When Order 1 arrives as an ALO Order to buy 500 at $29.07, designated to cancel
    Then 500 shares of Order 1 are cancelled

  @7.31(e)(2) @with:designation-to-cancel
  @was:designation_to_cancel/a-designated-alo-order-is-cancelled-at-the-away-offer-but-not-if-it-is-locked-later
  Scenario: A designated ALO Order survives an Away offer that locks it later
    Order 1 was displayed at its limit before the Away offer fell.

    Given the Away Market quotes $29.00 x $29.08
    And Order 1 rests as an ALO Order to buy 200 at $29.07, designated to cancel
    When the Away Market quotes $29.00 x $29.07
    And Order 2 probes the book as a Limit Order to sell 300 at $29.05
    Then Order 2 takes 200 from Order 1 at $29.07

  @7.31(e)(2) @7.31(e)(2)(C) @with:designation-to-cancel
  Scenario: A designated ALO Order is not cancelled for locking a hidden offer
    It is displayed at its limit, as it would be without the designation.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 600 at $15.94
    And Order 2 rests as an ALO Order to buy 200 at $15.94, designated to cancel
    When Order 3 probes the book as a Limit Order to sell 200 at $15.92
    Then Order 3 takes 200 from Order 2 at $15.94

  @7.31(e)(2) @7.31(e)(1)(A) @with:designation-to-cancel
  Scenario: A hidden offer at its limit does not save a designated ALO Order from the Away offer
    The order still cannot be displayed at a price that locks the Away Market.

    Given the Away Market quotes $72.60 x $72.66
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $72.66
    When Order 2 arrives as an ALO Order to buy 300 at $72.66, designated to cancel
    Then 300 shares of Order 2 are cancelled

  @7.31(e)(2) @with:designation-to-cancel @with:non-displayed-alo @whichever:W
  @was:designation_to_cancel/a-non-displayed-alo-order-cannot-be-designated-to-cancel
  Scenario: A designation to cancel has no effect on a non-displayed ALO Order
    The order has no display price, so the filings call the designation inapplicable to it.

    Given Order 1 rests as a Limit Order to sell 100 at $44.18
    When Order 2 arrives as a non-displayed ALO Order to buy 200 at $44.18, designated to cancel
    Then Order 2 is rejected
    But it is also right if Order 2 is accepted

  @7.31(e)(3)(D) @without:designation-to-cancel @whichever:W
  @was:designation_to_cancel/before-2022-a-day-iso-alo-designated-to-cancel-is-rejected
  Scenario: Before 2022, a designation to cancel has no effect on a Day ISO ALO
    Given Order 1 rests as a Limit Order to sell 300 at $25.84
    When Order 2 arrives as a Day ISO ALO to buy 600 at $25.84, designated to cancel
    Then Order 2 is rejected
    But it is also right if Order 2 is accepted

  @7.31(e)(3)(D) @7.31(e)(3)(D)(ii) @with:designation-to-cancel
  Scenario: A designated Day ISO ALO takes, and is then cancelled for locking a displayed offer
    Given Order 1 rests as a Limit Order to sell 100 at $25.82
    And Order 2 rests as a Limit Order to sell 300 at $25.84
    When Order 3 arrives as a Day ISO ALO to buy 600 at $25.84, designated to cancel
    Then Order 3 takes 100 from Order 1 at $25.82
    And 500 shares of Order 3 are cancelled

  @7.31(e)(3)(D) @with:designation-to-cancel
  Scenario: A designated Day ISO ALO is not cancelled for locking the Away offer
    Unlike the other two order types, it may be displayed at that price on arrival.

    Given the Away Market quotes $48.70 x $48.75
    And Order 1 rests as a Day ISO ALO to buy 400 at $48.75, designated to cancel
    When Order 2 probes the book as a Limit Order to sell 100 at $48.73
    Then Order 2 takes 100 from Order 1 at $48.75

  @7.31(e)(3)(D) @7.31(e)(3)(D)(iii) @with:designation-to-cancel
  Scenario: A designated Day ISO ALO is not cancelled for locking a hidden offer
    The displayed offer is one MPV above its limit, so it does not matter either.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 200 at $10.57
    And Order 2 rests as a Limit Order to sell 100 at $10.58
    And Order 3 rests as a Day ISO ALO to buy 300 at $10.57, designated to cancel
    When Order 4 probes the book as a Limit Order to sell 300 at $10.55
    Then Order 4 takes 300 from Order 3 at $10.57
