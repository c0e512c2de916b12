@reading:W
Feature: Combinations that no filing offers or bars
  The protocol can express orders on which the filings are silent. The suite rejects those that name no order of
  the rule, and accepts IOC on order types where its meaning is plain. Every scenario here is advisory.

  @7.31(e)(2) @was:combinations/the-alo-designation-on-order-is-rejected
  Scenario Outline: The ALO designation is rejected on an order of a type that routes or is pegged
    An ALO Order is a kind of Non-Routable Limit Order, and this order is of another type.

    Given the Away Market quotes $15.20 x $15.30
    When Order 1 arrives as <order> to buy 200 at $15.24, designated ALO
    Then Order 1 is rejected

    Examples:
      | order                  |
      | a Limit Order          |
      | an Inside Limit Order  |
      | a Primary Pegged Order |

  @7.31(e)(2) @term(IOC) @was:combinations/the-ioc-designation-on-order-is-rejected
  Scenario Outline: The IOC designation is rejected on an order that is designated ALO
    An order that can never rest cannot add liquidity. It is refused even where it could have taken.

    Given Order 1 rests as a Limit Order to sell 100 at $42.61
    When Order 2 arrives as <order> to buy 300 at $42.63, designated IOC
    Then Order 2 is rejected

    Examples:
      | order         |
      | an ALO Order  |
      | a Day ISO ALO |

  @term(IOC)
  Scenario: A Primary Pegged Order designated IOC is rejected
    A pegged order exists to rest and follow the quote.

    Given the Away Market quotes $9.70 x $9.76
    When Order 1 arrives as a Primary Pegged Order to buy 400 at $9.74, designated IOC
    Then Order 1 is rejected

  @7.31(i)(1) @with:proactive @was:combinations/proactive-if-locked-crossed-on-order-is-rejected
  Scenario Outline: Proactive if Locked/Crossed is rejected on an order that cannot route
    The modifier is offered for orders that can route, and this one cannot.

    Given the Away Market quotes $28.10 x $28.20
    When Order 1 arrives as <order> to buy 300 at $28.13, with Proactive if Locked/Crossed
    Then Order 1 is rejected

    Examples:
      | order                       |
      | a Non-Routable Limit Order  |
      | an ALO Order                |
      | a Non-Displayed Limit Order |
      | an MPL Order                |
      | a Day ISO                   |

  @7.31(e)(1)(A)(i) @with:designation-to-cancel @was:combinations/the-designation-to-cancel-on-order-is-rejected
  Scenario Outline: The designation to cancel is rejected on a type for which no filing offers it
    The filings offer the designation on three order types, and this is not one of them.

    When Order 1 arrives as <order> to buy 500 at $64.08, designated to cancel
    Then Order 1 is rejected
    And the book is empty

    Examples:
      | order                       |
      | a Limit Order               |
      | a Day ISO                   |
      | a Non-Displayed Limit Order |
      | an MPL Order                |

  @7.31(e)(1)(C) @with:non-display-remove @was:combinations/non-display-remove-on-order-is-rejected
  Scenario Outline: Non-Display Remove is rejected on a type for which no filing offers it
    The filings name the order types that may carry the modifier, and do not name this one.

    When Order 1 arrives as <order> to buy 100 at $36.47, with Non-Display Remove
    Then Order 1 is rejected
    And the book is empty

    Examples:
      | order         |
      | a Limit Order |
      | an ALO Order  |
      | a Day ISO     |

  @7.31(e)(3) @term(IOC)
  Scenario: An IOC ISO trades through the Away offer, and the rest is cancelled
    Given the Away Market quotes $20.30 x $20.34
    And Order 1 rests as a Limit Order to sell 200 at $20.36
    When Order 2 arrives as an IOC ISO to buy 500 at $20.37
    Then Order 2 takes 200 from Order 1 at $20.36
    And 300 shares of Order 2 are cancelled

  @7.31(e)(1)(A) @term(IOC)
  Scenario: A Non-Routable IOC order trades up to the Away offer, and the rest is cancelled
    Given the Away Market quotes $57.80 x $57.85
    And Order 1 rests as a Limit Order to sell 100 at $57.85
    And Order 2 rests as a Limit Order to sell 200 at $57.86
    When Order 3 arrives as a Non-Routable Limit Order to buy 700 at $57.88, designated IOC
    Then Order 3 takes 100 from Order 1 at $57.85
    And 600 shares of Order 3 are cancelled

  @term(IOC)
  Scenario: An Inside Limit IOC order trades what it can, and the rest is cancelled
    Given Order 1 rests as a Limit Order to sell 150 at $11.12
    When Order 2 arrives as an Inside Limit Order to buy 400 at $11.13, designated IOC
    Then Order 2 takes 150 from Order 1 at $11.12
    And 250 shares of Order 2 are cancelled
