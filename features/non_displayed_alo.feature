Feature: Non-displayed ALO Orders
  The 2022 filings let an ALO Order be non-displayed. It takes and steps back as a displayed one does. It differs
  in having no display price, and in following the Away offer down.

  @7.31(e)(2) @without:non-displayed-alo
  Scenario: Before 2022, a non-displayed ALO Order is rejected
    The later sell finds nothing to trade with.

    When Order 1 arrives as a non-displayed ALO Order to buy 300 at $24.60
    Then Order 1 is rejected
    When Order 2 probes the book as a Limit Order to sell 200 at $24.58
    Then nothing trades

  @7.31(e)(2) @with:non-displayed-alo
  Scenario: Since 2022, a non-displayed ALO Order is accepted and provides liquidity
    When Order 1 arrives as a non-displayed ALO Order to buy 300 at $24.60
    Then Order 1 is accepted
    And the book is:
      | order | side | shares | working | display | priority |
      | 1     | buy  | 300    | $24.60  | none    | 3        |
    When Order 2 arrives as a Limit Order to sell 200 at $24.58
    Then Order 2 takes 200 from Order 1 at $24.60

  @7.31(e)(2) @1.1(r) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order leaves the PBBO and its midpoint unchanged
    Had Order 1 been displayed, the MPL Orders would have met at $70.07.

    Given the Away Market quotes $70.00 x $70.10
    And Order 1 rests as a non-displayed ALO Order to buy 500 at $70.04
    And Order 2 rests as an MPL Order to buy 300 at $70.10
    When Order 3 probes the book as an MPL Order to sell 200 at $70.05
    Then Order 3 takes 200 from Order 2 at $70.05

  @7.31(e)(2)(A) @7.31(e)(2)(B)(i) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order takes for price improvement and steps back from a lock
    It stays hidden at its new price, so a later displayed bid there trades first.

    Given Order 1 rests as a Limit Order to sell 100 at $12.93
    And Order 2 rests as a Limit Order to sell 700 at $12.94
    When Order 3 arrives as a non-displayed ALO Order to buy 500 at $12.94
    Then Order 3 takes 100 from Order 1 at $12.93
    When Order 4 arrives as a Limit Order to buy 200 at $12.93
    And Order 5 probes the book as a Limit Order to sell 500 at $12.90
    Then Order 5 takes 200 from Order 4 at $12.93
    And Order 5 takes 300 from Order 3 at $12.93

  @7.31(e)(2)(C) @7.31(e)(2) @with:non-displayed-alo @with:odd-lot-alo
  Scenario: A non-displayed ALO Order that locks a hidden offer works at its limit
    Two hidden orders rest at the same price on opposite sides, and neither takes the other.

    Given Order 1 rests as a Non-Displayed Limit Order to sell 400 at $56.18
    When Order 2 arrives as a non-displayed ALO Order to buy 75 at $56.18
    Then nothing trades
    When Order 3 probes the book as a Limit Order to sell 75 at $56.15
    Then Order 3 takes 75 from Order 2 at $56.18

  @7.31(e)(2)(F) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order does not set off an MPL Order that it locks
    The midpoint stays at $30.05, so the lock lasts.
    Given the Away Market quotes $30.00 x $30.10
    And Order 1 rests as an MPL Order to sell 500 at $30.00
    When Order 2 arrives as a non-displayed ALO Order to buy 200 at $30.05
    Then nothing trades

  @7.31(e)(2)(B)(ii) @7.31(e)(2)(E)(i) @7.31(e)(2) @7.31(e)(2)(A) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order works at the Away offer, and takes when that offer rises
    Order 1 is a cent beyond the Away offer at first, so it cannot be taken on arrival.

    Given the Away Market quotes $34.40 x $34.44
    And Order 1 rests as a Limit Order to sell 200 at $34.45
    And Order 2 rests as a non-displayed ALO Order to buy 600 at $34.49
    When Order 3 probes the book as a Limit Order to sell 100 at $34.42
    Then Order 3 takes 100 from Order 2 at $34.44
    When the Away Market quotes $34.40 x $34.46
    Then Order 2 takes 200 from Order 1 at $34.45
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | buy  | 300    | $34.46  | none    | 3        |

  @7.31(e)(2)(E)(ii) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order follows the Away offer down from its limit
    An offer that only locks it changes nothing. One that crosses it pulls it down, where a displayed ALO Order
    would have stood its ground.

    Given the Away Market quotes $43.20 x $43.30
    And Order 1 rests as a non-displayed ALO Order to buy 600 at $43.27
    When the Away Market quotes $43.20 x $43.27
    And Order 2 probes the book as a Limit Order to sell 100 at $43.22
    Then Order 2 takes 100 from Order 1 at $43.27
    When the Away Market quotes $43.20 x $43.24
    And Order 3 probes the book as a Limit Order to sell 200 at $43.22
    Then Order 3 takes 200 from Order 1 at $43.24

  @7.31(e)(2)(D) @7.31(e)(2)(E)(i) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order that was pulled down goes back up as far as its limit
    Given the Away Market quotes $5.10 x $5.20
    And Order 1 rests as a non-displayed ALO Order to buy 400 at $5.17
    When the Away Market quotes $5.10 x $5.13
    And the Away Market quotes $5.10 x $5.22
    And Order 2 probes the book as a Limit Order to sell 300 at $5.12
    Then Order 2 takes 300 from Order 1 at $5.17

  @7.31(e)(2)(E)(i) @with:non-displayed-alo
  Scenario: A non-displayed ALO Order returns to its limit when the offer it locked is cancelled
    Given Order 1 rests as a Limit Order to sell 100 at $88.05
    And Order 2 rests as a Limit Order to sell 500 at $88.06
    And Order 3 rests as a non-displayed ALO Order to buy 300 at $88.05
    When a request arrives to cancel Order 1
    Then 100 shares of Order 1 are cancelled
    When Order 4 probes the book as a Limit Order to sell 200 at $88.02
    Then Order 4 takes 200 from Order 3 at $88.05

  @7.31(e)(2)(E) @reading:C @with:non-displayed-alo
  Scenario: A resting non-displayed ALO buy stays put when a displayed ALO sell locks it
    Nothing that reprices a resting ALO Order has happened, so the next sell finds Order 1 at its limit.

    Given Order 1 rests as a non-displayed ALO Order to buy 300 at $24.31
    And Order 2 rests as an ALO Order to sell 200 at $24.31
    And Order 3 rests as an ALO Order to sell 400 at $24.31
    When a request arrives to cancel Order 3
    Then 400 shares of Order 3 are cancelled
    When Order 4 probes the book as a Limit Order to sell 100 at $24.31
    Then Order 4 takes 100 from Order 1 at $24.31

  @7.31(e)(2)(E)(i) @7.31(e)(2)(A) @reading:C @with:non-displayed-alo
  Scenario: A resting ALO buy takes a later ALO sell below its limit when the displayed offer leaves
    The Away offer holds Order 1 to $10.01, where Order 3 only locks it. With Order 2 gone it is judged afresh, and
    $10.01 is better than its limit.

    Given the Away Market quotes $10.00 x $10.01
    And Order 1 rests as a non-displayed ALO Order to buy 100 at $10.02
    And Order 2 rests as a Limit Order to sell 100 at $10.02
    And Order 3 rests as a non-displayed ALO Order to sell 100 at $10.01
    When a request arrives to cancel Order 2
    Then 100 shares of Order 2 are cancelled
    And Order 1 takes 100 from Order 3 at $10.01

  @7.16(f)(5)(A) @reading:I @with:non-displayed-alo
  Scenario: A non-displayed ALO short sale follows a falling NBB at the Permitted Price
    Given the Away Market quotes $17.40 x $17.48
    And a Short Sale Period begins
    And Order 1 rests as a non-displayed ALO Order to sell short 300 at $17.30
    When the Away Market quotes $17.36 x $17.48
    And Order 2 probes the book as a Limit Order to buy 200 at $17.42
    Then Order 2 takes 200 from Order 1 at $17.37
