Feature: The protected best bid and offer
  The PBBO is the best protected quote on any market, this Exchange included. It cannot be seen directly, so
  these scenarios read it from the price at which an MPL Order trades.

  @1.1(r) @best
  Scenario: A displayed bid of 100 shares above the Away bid becomes the PBB
    One round lot is a protected quote. The PBBO is $20.04 x $20.10, with a midpoint of $20.07.

    Given the Away Market quotes $20.00 x $20.10
    And Order 1 rests as a Limit Order to buy 100 at $20.04
    And Order 2 rests as an MPL Order to buy 300 at $20.10
    When Order 3 probes the book as an MPL Order to sell 200 at $20.00
    Then Order 3 takes 200 from Order 2 at $20.07

  @1.1(r) @best
  Scenario: A displayed bid of 99 shares leaves the PBB where it was
    One share short of a round lot, the bid is not protected, and the midpoint stays at $20.05.

    Given the Away Market quotes $20.00 x $20.10
    And Order 1 rests as a Limit Order to buy 99 at $20.04
    And Order 2 rests as an MPL Order to buy 300 at $20.10
    When Order 3 probes the book as an MPL Order to sell 200 at $20.00
    Then Order 3 takes 200 from Order 2 at $20.05

  @1.1(r)
  Scenario: The size that makes a protected quote is the security's own round lot
    Ten shares are a round lot in this security, so they lift the PBB to $310.20. The nine shares above them
    do not lift it further.

    Given a round lot is 10 shares
    And the Away Market quotes $310.00 x $310.60
    And Order 1 rests as a Limit Order to buy 10 at $310.20
    And Order 2 rests as a Limit Order to buy 9 at $310.26
    And Order 3 rests as an MPL Order to buy 50 at $310.60
    When Order 4 probes the book as an MPL Order to sell 30 at $310.00
    Then Order 4 takes 30 from Order 3 at $310.40

  @1.1(r)
  Scenario: A displayed bid below the Away bid is not the PBB
    The better of the two bids counts, so the midpoint stays at $14.05.

    Given the Away Market quotes $14.02 x $14.08
    And Order 1 rests as a Limit Order to buy 500 at $14.00
    And Order 2 rests as an MPL Order to buy 200 at $14.08
    When Order 3 probes the book as an MPL Order to sell 100 at $14.02
    Then Order 3 takes 100 from Order 2 at $14.05

  @1.1(r)
  Scenario: A non-displayed bid is no part of the PBBO, whatever its size
    Only what is displayed can be protected, so the midpoint stays at $33.15.

    Given the Away Market quotes $33.10 x $33.20
    And Order 1 rests as a Non-Displayed Limit Order to buy 5000 at $33.14
    And Order 2 rests as an MPL Order to buy 400 at $33.20
    When Order 3 probes the book as an MPL Order to sell 100 at $33.10
    Then Order 3 takes 100 from Order 2 at $33.15

  @1.1(r)
  Scenario: A repriced bid counts in the PBBO at its display price
    Order 1 works at $20.10 but is displayed at $20.09. The PBBO is not locked, so an MPL Order can trade.
    Given the Away Market quotes $20.00 x $20.10
    And Order 1 rests as a Non-Routable Limit Order to buy 200 at $20.12
    When Order 2 probes the book as an MPL Order to sell 100 at $20.00
    Then Order 2 takes 100 from Order 1 at $20.10

  @1.1(r)
  Scenario: The Exchange's own bid and offer make a PBBO when no Away Market is quoting
    The PBBO is $52.10 x $52.17, and MPL Orders can trade at its midpoint.

    Given Order 1 rests as a Limit Order to buy 200 at $52.10
    And Order 2 rests as a Limit Order to sell 100 at $52.17
    And Order 3 rests as an MPL Order to buy 400 at $52.20
    When Order 4 probes the book as an MPL Order to sell 300 at $52.05
    Then Order 4 takes 300 from Order 3 at $52.135

  @1.1(r)
  Scenario: The PBB falls back to the Away bid when the Exchange's bid is cancelled
    Order 2 works at $17.08 while Order 1 is the PBB, and at $17.05 afterwards.

    Given the Away Market quotes $17.00 x $17.10
    And Order 1 rests as a Limit Order to buy 200 at $17.06
    And Order 2 rests as an MPL Order to buy 500 at $17.10
    When Order 3 probes the book as an MPL Order to sell 100 at $17.00
    Then Order 3 takes 100 from Order 2 at $17.08
    When a request arrives to cancel Order 1
    Then 200 shares of Order 1 are cancelled
    When Order 4 probes the book as an MPL Order to sell 300 at $17.00
    Then Order 4 takes 300 from Order 2 at $17.05

  @1.1(r)
  Scenario: A bid that trades down to 99 shares stops being the PBB
    What counts is the size still displayed, not the size that was entered.

    Given the Away Market quotes $26.00 x $26.12
    And Order 1 rests as a Limit Order to buy 300 at $26.04
    When Order 2 arrives as a Limit Order to sell 201 at $26.04
    Then Order 2 takes 201 from Order 1 at $26.04
    When Order 3 arrives as an MPL Order to buy 200 at $26.12
    And Order 4 probes the book as an MPL Order to sell 100 at $26.00
    Then Order 4 takes 100 from Order 3 at $26.06

  @1.1(r) @was:pbbo/a-child-order-and-a-day-iso-each-set-the-pbb-until-a-reduction-leaves-an-odd-lot
  Scenario Outline: A displayed round lot of any type sets the PBB
    The PBBO is $20.04 x $20.20.

    Given the Away Market quotes $20.00 x $20.20
    And Order 1 rests as an MPL Order to buy 900 at $20.20
    And Order 2 rests as <order>
    When Order 3 probes the book as an MPL Order to sell 100 at $20.00
    Then Order 3 takes 100 from Order 1 at $20.12

    Examples:
      | order                                             |
      | a Reserve Order to buy 300 at $20.04, showing 100 |
      | a Day ISO to buy 200 at $20.04                    |

  @1.1(r) @was:pbbo/a-child-order-and-a-day-iso-each-set-the-pbb-until-a-reduction-leaves-an-odd-lot
  Scenario: A bid that is reduced to 99 shares stops being the PBB
    Given the Away Market quotes $20.00 x $20.20
    And Order 1 rests as an MPL Order to buy 900 at $20.20
    And Order 2 rests as a Limit Order to buy 200 at $20.04
    When a request arrives to reduce Order 2 to 99 shares
    Then 101 shares of Order 2 are cancelled
    When Order 3 probes the book as an MPL Order to sell 100 at $20.00
    Then Order 3 takes 100 from Order 1 at $20.10

  @1.1(r)
  Scenario: Displayed odd lots that come to 99 shares are not a protected quote
    Whether or not odd lots are added together, these fall short of a round lot.

    Given the Away Market quotes $45.00 x $45.10
    And Order 1 rests as a Limit Order to buy 60 at $45.04
    And Order 2 rests as a Limit Order to buy 39 at $45.04
    And Order 3 rests as an MPL Order to buy 300 at $45.10
    When Order 4 probes the book as an MPL Order to sell 200 at $45.00
    Then Order 4 takes 200 from Order 3 at $45.05

  @1.1(r) @reading:B
  Scenario: Displayed odd lots at one price that come to 100 shares are a protected quote
    Together the two bids make a round lot at $45.04, which lifts the midpoint to $45.07.

    Given the Away Market quotes $45.00 x $45.10
    And Order 1 rests as a Limit Order to buy 60 at $45.04
    And Order 2 rests as a Limit Order to buy 40 at $45.04
    And Order 3 rests as an MPL Order to buy 300 at $45.10
    When Order 4 probes the book as an MPL Order to sell 200 at $45.00
    Then Order 4 takes 200 from Order 3 at $45.07

  @1.1(r) @reading:B
  Scenario: Odd lots at several prices are quoted at the price where they reach a round lot
    Counting down from the best bid, 100 shares are reached at $61.04. That is the PBB, and the midpoint is $61.12.

    Given the Away Market quotes $61.00 x $61.20
    And Order 1 rests as a Limit Order to buy 30 at $61.08
    And Order 2 rests as a Limit Order to buy 80 at $61.04
    And Order 3 rests as a Limit Order to buy 50 at $61.02
    And Order 4 rests as an MPL Order to buy 200 at $61.20
    When Order 5 probes the book as an MPL Order to sell 100 at $61.00
    Then Order 5 takes 100 from Order 4 at $61.12

  @1.1(r) @7.31(e)(1)(A)(ii)(d)
  Scenario: The midpoint follows a bid here that the new Away offer lets rise
    Order 1 goes from a display price of $30.03 to its limit, so the PBBO is $30.06 x $30.12.

    Given the Away Market quotes $30.00 x $30.04
    And Order 1 rests as a Non-Routable Limit Order to buy 200 at $30.06
    And Order 2 rests as an MPL Order to buy 300 at $30.20
    When the Away Market quotes $30.00 x $30.12
    And Order 3 probes the book as a Limit Order to sell 100 at $30.07
    Then Order 3 takes 100 from Order 2 at $30.09

  @1.1(r) @7.31(e)(1)(C) @reading:C @with:remove-against-any-alo
  Scenario: The midpoint moves when a trade between resting orders removes the PBO
    Order 1 holds Order 3 back. Once it is cancelled Order 2 takes, and its display price of $40.01 goes with it.

    Given Order 1 rests as a Limit Order to sell 30 at $40.00
    And the Away Market quotes $40.00 x $40.10
    And Order 2 rests as a Non-Routable Limit Order to sell 100 at $39.98, with Non-Display Remove
    And Order 3 rests as an MPL-ALO Order to buy 100 at $40.00
    And Order 4 rests as an MPL Order to sell 200 at $40.00
    When a request arrives to cancel Order 1
    Then 30 shares of Order 1 are cancelled
    And Order 2 takes 100 from Order 3 at $40.00
    When Order 5 arrives as an MPL Order to buy 150 at $40.10
    Then Order 5 takes 150 from Order 4 at $40.05
