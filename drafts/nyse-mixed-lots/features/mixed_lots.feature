@gateway(mixed_lots) @with:mixed-lot-display
Feature: Display quantities in mixed lots

  Scenario: A Reserve Order shows a mixed lot
    Only the 150 shares on show stand ahead of Order 2.

    Given Order 1 rests as a Reserve Order to buy 600 at $18.37, showing 150
    And Order 2 rests as a Limit Order to buy 100 at $18.37
    When Order 3 arrives as a Limit Order to sell 200 at $18.37
    Then Order 3 takes 150 from Order 1 at $18.37
    And Order 3 takes 50 from Order 2 at $18.37

  Scenario: A replenishment shows the whole mixed lot again
    Given Order 1 rests as a Reserve Order to buy 600 at $18.37, showing 101
    When Order 2 arrives as a Limit Order to sell 101 at $18.37
    Then Order 2 takes 101 from Order 1 at $18.37
    Given Order 3 rests as a Limit Order to buy 100 at $18.37
    When Order 4 arrives as a Limit Order to sell 150 at $18.37
    Then Order 4 takes 101 from Order 1 at $18.37
    And Order 4 takes 49 from Order 3 at $18.37

  Scenario: A display quantity under a round lot is still rejected
    When Order 1 arrives as a Reserve Order to buy 600 at $18.37, showing 99
    Then Order 1 is rejected
