Feature: The worked examples of SR-NYSE-2024-41
  The filing explains its change to MPL-ALO Orders with two examples. They appear here with its own order
  numbers and figures.

  @7.31(d)(3)(E)(ii) @best @7.31(d)(3)(E)(i) @7.31(d)(3)(E)(ii)(a) @7.31(d)(3)(E)(iii) @with:mpl-alo-one-mpv
  Scenario: First example, Orders 1 to 5
    The midpoint is $10.025. Order 3 would gain only half a cent from Order 1, so it rests. While Order 1 is
    displayed below it, Order 3 cannot trade, and Order 4 misses it. With Order 1 gone, Order 5 can trade with
    it, ahead of Order 2.

    Given the Away Market quotes $10.00 x $10.05
    And Order 1 rests as a Limit Order to sell 90 at $10.02
    And Order 2 rests as an MPL Order to sell 100 at $10.00
    When Order 3 arrives as an MPL-ALO Order to buy 100 at $10.05
    Then nothing trades
    And the book is:
      | order | side | shares | working | display | priority |
      | 3     | buy  | 100    | $10.025 | none    | 3        |
      | 1     | sell | 90     | $10.02  | $10.02  | 2        |
      | 2     | sell | 100    | $10.025 | none    | 3        |
    When Order 4 arrives as an MPL-IOC Order to sell 100 at $10.00
    Then nothing trades
    And 100 shares of Order 4 are cancelled
    When a request arrives to cancel Order 1
    Then 90 shares of Order 1 are cancelled
    When Order 5 arrives as an MPL-IOC Order to sell 100 at $10.00
    Then Order 5 takes 100 from Order 3 at $10.025
    And the book is:
      | order | side | shares | working | display | priority |
      | 2     | sell | 100    | $10.025 | none    | 3        |

  @7.31(d)(3)(E)(i) @without:mpl-alo-one-mpv
  Scenario: First example under the earlier rule, where Order 3 takes Order 1
    Any price improvement was enough, so half a cent lets Order 3 take. Its last 10 shares lock Order 2 and rest.

    Given the Away Market quotes $10.00 x $10.05
    And Order 1 rests as a Limit Order to sell 90 at $10.02
    And Order 2 rests as an MPL Order to sell 100 at $10.00
    When Order 3 arrives as an MPL-ALO Order to buy 100 at $10.05
    Then Order 3 takes 90 from Order 1 at $10.02
    When Order 4 arrives as an MPL-IOC Order to sell 100 at $10.00
    Then Order 4 takes 10 from Order 3 at $10.025
    And 90 shares of Order 4 are cancelled

  @7.31(d)(3)(E)(i) @7.36(a)(6)
  Scenario: Second example, Orders 1 and 2
    The new quote lifts the midpoint from $10.025 to $10.04. Order 2 follows it, becomes an Aggressing Order,
    and gains a full cent from Order 1.

    Given the Away Market quotes $10.00 x $10.05
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $10.03
    And Order 2 rests as an MPL-ALO Order to buy 100 at $10.05
    When the Away Market quotes $10.03 x $10.05
    Then Order 2 takes 100 from Order 1 at $10.03
    And the book is empty
