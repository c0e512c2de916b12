Feature: MPL-IOC Orders
  An MPL-IOC Order trades as an MPL Order would on arrival, and never rests. Where an MPL Order would wait for a
  usable PBBO, it is rejected.

  @7.31(d)(3)(D) @best @term(IOC)
  Scenario: An MPL-IOC buy takes sells up to the midpoint and the rest of it is cancelled
    Order 3 is half a cent above the midpoint. Nothing is left of Order 4 for a later sell to trade with.

    Given the Away Market quotes $19.00 x $19.07
    And Order 1 rests as an MPL Order to sell 200 at $19.00
    And Order 2 rests as a Non-Displayed Limit Order to sell 130 at $19.02
    And Order 3 rests as a Non-Displayed Limit Order to sell 100 at $19.04
    When Order 4 arrives as an MPL-IOC Order to buy 500 at $19.07
    Then Order 4 takes 130 from Order 2 at $19.02
    And Order 4 takes 200 from Order 1 at $19.035
    And 170 shares of Order 4 are cancelled
    When Order 5 probes the book as an MPL Order to sell 100 at $19.00
    Then nothing trades

  @7.31(d)(3)(D)
  Scenario: An MPL-IOC buy with nothing to take is accepted and cancelled, and does not route
    A spread of one cent is enough for the order to be accepted.

    Given the Away Market quotes $48.20 x $48.21
    When Order 1 arrives as an MPL-IOC Order to buy 300 at $48.25
    Then Order 1 is accepted
    And 300 shares of Order 1 are cancelled
    And the book is empty

  @7.31(d)(3)(D) @was:mpl_ioc/an-mpl-ioc-order-is-rejected-when-the-pbbo-state
  Scenario Outline: An MPL-IOC Order is rejected when the PBBO lacks a side, or is locked or crossed
    The order cannot wait for a midpoint, so it is refused outright instead of being accepted and cancelled.

    Given the Away Market quotes <quote>
    And Order 1 rests as an MPL Order to sell 300 at $31.00
    When Order 2 arrives as an MPL-IOC Order to buy 200 at $31.10
    Then Order 2 is rejected
    And nothing trades

    Examples:
      | state            | quote             |
      | has neither side | no bid x no offer |
      | has no bid       | no bid x $31.05   |
      | has no offer     | $31.04 x no offer |
      | is locked        | $31.05 x $31.05   |
      | is crossed       | $31.06 x $31.05   |

  @7.31(d)(3)(D) @1.1(r)
  Scenario: An MPL-IOC Order needs a round lot, not an odd lot, to supply the missing bid
    With only 99 shares bid there is no PBB. Order 4 provides one, and the midpoint is then $62.06.

    Given the Away Market quotes no bid x $62.10
    And Order 1 rests as a Limit Order to buy 99 at $62.00
    And Order 2 rests as an MPL Order to sell 400 at $62.00
    When Order 3 arrives as an MPL-IOC Order to buy 200 at $62.10
    Then Order 3 is rejected
    When Order 4 arrives as a Limit Order to buy 100 at $62.02
    And Order 5 arrives as an MPL-IOC Order to buy 300 at $62.10
    Then Order 5 takes 300 from Order 2 at $62.06

  @7.31(d)(3)(D) @7.31(d)(3)(A) @with:mpl-at-limit
  Scenario: An MPL-IOC buy with a limit below the midpoint takes up to its limit
    The order works at $25.03, as a Day MPL Order would. Order 2 is below the midpoint but beyond that limit.

    Given the Away Market quotes $25.00 x $25.10
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $25.03
    And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $25.04
    When Order 3 arrives as an MPL-IOC Order to buy 400 at $25.03
    Then Order 3 takes 100 from Order 1 at $25.03
    And 300 shares of Order 3 are cancelled

  @7.31(d)(3)(D) @7.31(d)(3)(A) @without:mpl-at-limit
  Scenario: Before the 2022 change an MPL-IOC buy with a limit below the midpoint is cancelled whole
    The PBBO is usable, so the order is not rejected. It cannot trade, because the midpoint is above its limit.

    Given the Away Market quotes $25.00 x $25.10
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $25.03
    And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $25.04
    When Order 3 arrives as an MPL-IOC Order to buy 400 at $25.03
    Then nothing trades
    And 400 shares of Order 3 are cancelled

  @7.31(d)(3)(D)
  Scenario: An MPL-IOC Order for one round lot or for a mixed lot is accepted
    Even where there is a minimum size, it is one round lot, and the size need not be a multiple of it.

    Given the Away Market quotes $70.00 x $70.04
    And Order 1 rests as an MPL Order to sell 500 at $70.00
    When Order 2 arrives as an MPL-IOC Order to buy 100 at $70.04
    Then Order 2 takes 100 from Order 1 at $70.02
    When Order 3 arrives as an MPL-IOC Order to buy 101 at $70.04
    Then Order 3 takes 101 from Order 1 at $70.02

  @7.31(d)(3)(D)
  Scenario: An MPL-IOC Order for ten shares is accepted where ten shares are a round lot
    Given a round lot is 10 shares
    And the Away Market quotes $1270.00 x $1270.40
    And Order 1 rests as an MPL Order to sell 50 at $1270.00
    When Order 2 arrives as an MPL-IOC Order to buy 10 at $1270.40
    Then Order 2 takes 10 from Order 1 at $1270.20

  @7.31(d)(3)(D) @reading:K @with:odd-lot-mpl-ioc
  Scenario: An MPL-IOC Order for 99 shares trades once the round-lot minimum is gone
    The 2024 text of the rule no longer lists size among the grounds for rejection.

    Given the Away Market quotes $70.00 x $70.04
    And Order 1 rests as an MPL Order to sell 500 at $70.00
    When Order 2 arrives as an MPL-IOC Order to buy 99 at $70.04
    Then Order 2 takes 99 from Order 1 at $70.02

  @7.31(d)(3)(D) @reading:K @without:odd-lot-mpl-ioc
  Scenario: An MPL-IOC Order for 99 shares is rejected while the round-lot minimum stands
    The 2022 text of the rule refuses an MPL-IOC Order that is entered for less than a round lot.

    Given the Away Market quotes $70.00 x $70.04
    And Order 1 rests as an MPL Order to sell 500 at $70.00
    When Order 2 arrives as an MPL-IOC Order to buy 99 at $70.04
    Then Order 2 is rejected
    And nothing trades

  @7.31(d)(3)(D)
  Scenario: An MPL-IOC Order designated ALO is rejected
    The combination is barred even when, as here, the order could take at an improved price.

    Given the Away Market quotes $34.00 x $34.08
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $34.02
    When Order 2 arrives as an MPL-IOC Order to buy 200 at $34.08, designated ALO
    Then Order 2 is rejected
    And nothing trades

  @7.31(d)(3)(D) @with:non-display-remove
  Scenario: An MPL-IOC Order with Non-Display Remove is rejected
    Given the Away Market quotes $34.00 x $34.08
    And Order 1 rests as an MPL Order to sell 300 at $34.00
    When Order 2 arrives as an MPL-IOC Order to buy 200 at $34.08, with Non-Display Remove
    Then Order 2 is rejected
    And nothing trades

  @7.31(d)(3)(D) @without:non-display-remove @whichever:W
  @was:mpl_ioc/an-mpl-ioc-order-with-non-display-remove-is-rejected
  Scenario: Before NYSE offered Non-Display Remove, it has no effect on an MPL-IOC Order
    Given the Away Market quotes $34.00 x $34.08
    And Order 1 rests as an MPL Order to sell 300 at $34.00
    When Order 2 arrives as an MPL-IOC Order to buy 200 at $34.08, with Non-Display Remove
    Then Order 2 is rejected
    But it is also right if Order 2 takes 200 from Order 1 at $34.04

  @7.31(d)(3)(D) @without:odd-lot-mpl-ioc
  Scenario: Where odd lots are barred, an MPL-IOC Order for exactly one round lot is accepted
    Given the Away Market quotes $36.00 x $36.04
    And Order 1 rests as an MPL Order to sell 300 at $36.00
    When Order 2 arrives as an MPL-IOC Order to buy 100 at $36.04
    Then Order 2 takes 100 from Order 1 at $36.02
