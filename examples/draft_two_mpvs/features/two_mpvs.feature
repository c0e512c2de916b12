@7.31(d)(3)(E)(i) @with:mpl-alo-two-mpvs
Feature: Two MPVs for an MPL-ALO Order

  Scenario: One and a half MPVs are not enough
    Given the Away Market quotes $10.00 x $10.05
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $10.01
    When Order 2 arrives as an MPL-ALO Order to buy 100 at $10.05
    Then nothing trades

  Scenario: Two MPVs are enough
    Given the Away Market quotes $10.00 x $10.06
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $10.01
    When Order 2 arrives as an MPL-ALO Order to buy 100 at $10.06
    Then Order 2 takes 100 from Order 1 at $10.01
