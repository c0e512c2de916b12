Feature: A minimum size for MPL-ALO Orders

  @7.31(d)(3)(E)(v) @with:mpl-alo-minimum
  Scenario: An MPL-ALO Order one share short of the minimum is rejected
    Given the Away Market quotes $10.00 x $10.04
    When Order 1 arrives as an MPL-ALO Order to buy 49 at $10.04
    Then Order 1 is rejected

  @7.31(d)(3)(E)(v) @with:mpl-alo-minimum
  Scenario: An MPL-ALO Order of the minimum size rests and trades
    Given the Away Market quotes $10.00 x $10.04
    And Order 1 rests as an MPL-ALO Order to buy 50 at $10.04
    When Order 2 arrives as an MPL Order to sell 100 at $10.00
    Then Order 2 takes 50 from Order 1 at $10.02

  @7.31(d)(3)(E) @only:nyse-2024-41
  Scenario: Before the amendment an MPL-ALO Order can be of any size
    Given the Away Market quotes $10.00 x $10.04
    When Order 1 arrives as an MPL-ALO Order to buy 49 at $10.04
    Then Order 1 is accepted
