Feature: Short sales during a Short Sale Period
  While the price test of Regulation SHO is in force, a short sale is kept above the national best bid (NBB). The
  lowest price open to it, one increment above that bid, is the Permitted Price.

  Rule: The price test applies to short sales only, and only during the period

    @7.16(f)(5) @best @7.16(f)(5)(A)
    Scenario: A short sale trades at the bid before a Short Sale Period but not during one
      Given Order 1 rests as a Limit Order to buy 900 at $24.10
      When Order 2 arrives as a Limit Order to sell short 200 at $24.10
      Then Order 2 takes 200 from Order 1 at $24.10
      When a Short Sale Period begins
      And Order 3 arrives as a Limit Order to sell short 300 at $24.10
      Then nothing trades
      When Order 4 arrives as a Limit Order to sell short 40 at $24.10
      Then nothing trades

    @7.16(f)(5) @term(Limit)
    Scenario: A short sale trades at the bid again after the Short Sale Period ends
      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 400 at $51.62
      When the Short Sale Period ends
      And Order 2 arrives as a Limit Order to sell short 300 at $51.60
      Then Order 2 takes 300 from Order 1 at $51.62

    @7.16(f)(5) @one-sided
    Scenario: A long sale trades at the bid during a Short Sale Period
      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 500 at $37.85
      When Order 2 arrives as a Limit Order to sell 200 at $37.83
      Then Order 2 takes 200 from Order 1 at $37.85

    @7.16(f)(5) @7.36(c) @term(Limit)
    Scenario: Outside the period a short sale ranks and routes as any sell does
      Given the Away Market quotes $18.20 x $18.30
      And Order 1 rests as a Limit Order to sell short 100 at $18.25
      And Order 2 rests as a Limit Order to sell 200 at $18.25
      When Order 3 probes the book as a Limit Order to buy 100 at $18.25
      Then Order 3 takes 100 from Order 1 at $18.25
      When Order 4 arrives as a Limit Order to sell short 300 at $18.20
      Then 300 shares of Order 4 are routed

    @7.16(f)(5) @term(IOC)
    Scenario: Outside the period an IOC short sale trades at the bid and the rest is cancelled
      Given Order 1 rests as a Limit Order to buy 200 at $18.20
      When Order 2 arrives as a Limit IOC Order to sell short 500 at $18.20
      Then Order 2 takes 200 from Order 1 at $18.20
      And 300 shares of Order 2 are cancelled

    @7.16(f)(5) @7.31(e)(1)(A) @7.31(e)(3)(C)
    Scenario: Outside the period a short sale trades through the Away bid only if it is an ISO
      Given the Away Market quotes $18.20 x $18.30
      And Order 1 rests as a Limit Order to buy 300 at $18.19
      When Order 2 arrives as a Non-Routable Limit Order to sell short 100 at $18.18
      Then nothing trades
      When Order 3 arrives as a Day ISO to sell short 200 at $18.18
      Then Order 3 takes 200 from Order 1 at $18.19

    @7.16(f)(5) @7.31(e)(2)(B)(i) @was:short_sales/outside-the-period-an-alo-short-sale-is-priced-as-any-alo-sell-is
    Scenario: Outside the period an ALO short sale steps back from a displayed bid as any ALO sell does
      Given Order 1 rests as a Limit Order to buy 100 at $18.20
      And Order 2 rests as an ALO Order to sell short 200 at $18.20
      When Order 3 probes the book as a Limit Order to buy 200 at $18.21
      Then Order 3 takes 200 from Order 2 at $18.21

    @7.16(f)(5) @7.31(e)(2)(B)(ii) @was:short_sales/outside-the-period-an-alo-short-sale-is-priced-as-any-alo-sell-is
    Scenario: Outside the period an ALO short sale is displayed behind the Away bid as any ALO sell is
      Order 1 is displayed a cent above the Away bid, and works there once that bid has risen to it.

      Given the Away Market quotes $18.23 x $18.30
      And Order 1 rests as an ALO Order to sell short 300 at $18.23
      When the Away Market quotes $18.24 x $18.30
      And Order 2 probes the book as a Limit Order to buy 100 at $18.25
      Then Order 2 takes 100 from Order 1 at $18.24

    @7.16(f)(5) @7.31(d)(3) @with:mpl-at-limit
    @was:short_sales/outside-the-period-mpl-and-mpl-alo-short-sales-are-priced-and-trade-as-any-sells-do
    Scenario: Outside the period an MPL short sale keeps to its limit as any MPL sell does
      The midpoint is $18.225, which would reach Order 1.

      Given the Away Market quotes $18.20 x $18.25
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $18.23
      When Order 2 arrives as an MPL Order to sell short 200 at $18.24
      Then nothing trades

    @7.16(f)(5) @7.31(d)(3)(E)(i) @with:mpl-alo-one-mpv
    @was:short_sales/outside-the-period-mpl-and-mpl-alo-short-sales-are-priced-and-trade-as-any-sells-do
    Scenario: Outside the period an MPL-ALO short sale needs a full MPV as any MPL-ALO sell does
      The midpoint is $18.225, so Order 2 would gain only half a cent.

      Given the Away Market quotes $18.20 x $18.25
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $18.23
      When Order 2 arrives as an MPL-ALO Order to sell short 300 at $18.20
      Then nothing trades

  Rule: A short sale at or below the NBB moves to the Permitted Price

    @7.16(f)(5)(A) @best
    Scenario: A short sale priced below the NBB works and is displayed one cent above it
      At that price Order 1 no longer reaches the Away bid, so it does not route.

      Given the Away Market quotes $16.40 x $16.50
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to sell short 300 at $16.35
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | sell | 300    | $16.41  | $16.41  | 2        |
      When Order 2 probes the book as a Limit Order to buy 200 at $16.45
      Then Order 2 takes 200 from Order 1 at $16.41

    @7.16(f)(5)(A)
    Scenario: A short sale priced above the NBB keeps its limit
      Given the Away Market quotes $73.20 x $73.30
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to sell short 400 at $73.22
      And Order 2 rests as a Limit Order to sell short 100 at $73.21
      When Order 3 probes the book as a Limit Order to buy 300 at $73.25
      Then Order 3 takes 100 from Order 2 at $73.21
      And Order 3 takes 200 from Order 1 at $73.22

    @7.16(f)(5)(A)
    Scenario: The Exchange's own bid sets the Permitted Price when it is the best bid
      Given the Away Market quotes $42.00 x $42.10
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 200 at $42.04
      When Order 2 arrives as a Limit Order to sell short 500 at $42.02
      Then nothing trades
      When Order 3 probes the book as a Limit Order to buy 100 at $42.08
      Then Order 3 takes 100 from Order 2 at $42.05

    @7.16(f)(5)(A)
    Scenario: A short sale takes a non-displayed buy above the NBB and leaves one at the NBB
      Given the Away Market quotes $28.70 x $28.76
      And a Short Sale Period begins
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $28.70
      And Order 2 rests as a Non-Displayed Limit Order to buy 100 at $28.71
      When Order 3 arrives as a Limit Order to sell short 600 at $28.65
      Then Order 3 takes 100 from Order 2 at $28.71

    @7.16(f)(5)(A)
    Scenario: Below one dollar the Permitted Price is a hundredth of a cent above the NBB
      Given the Away Market quotes $0.4520 x $0.4700
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to sell short 800 at $0.4500
      When Order 2 probes the book as a Limit Order to buy 500 at $0.4650
      Then Order 2 takes 500 from Order 1 at $0.4521

    @7.16(f)(5)(A)
    Scenario: The increment depends on whether the NBB has reached one dollar
      The limit of Order 1 is below one dollar throughout. It is the NBB that decides the step.

      Given the Away Market quotes $1.00 x $1.05
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to sell short 700 at $0.98
      When Order 2 probes the book as a Limit Order to buy 200 at $1.03
      Then Order 2 takes 200 from Order 1 at $1.01
      When the Away Market quotes $0.9999 x $1.05
      And Order 3 probes the book as a Limit Order to buy 300 at $1.03
      Then Order 3 takes 300 from Order 1 at $1.00

    @7.16(f)(5)(A)
    Scenario: A short sale follows a falling NBB down to its limit and no further
      Given the Away Market quotes $65.50 x $65.60
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to sell short 600 at $65.45
      When the Away Market quotes $65.47 x $65.60
      And Order 2 probes the book as a Limit Order to buy 100 at $65.55
      Then Order 2 takes 100 from Order 1 at $65.48
      When the Away Market quotes $65.40 x $65.60
      And Order 3 probes the book as a Limit Order to buy 200 at $65.55
      Then Order 3 takes 200 from Order 1 at $65.45

  Rule: No short sale trades or routes at the NBB, whatever else becomes of it
    Paragraphs that the filings do not show may have some of these orders cancelled or rejected instead of
    repriced. None can allow the trade, which 17 CFR 242.201(b) bars, and SR-NYSE-2022-25 rules out the route.

    @7.16(f)(5)(A) @whichever:I
    @was:short_sales/reserve-non-displayed-and-alo-orders-cannot-sell-short-at-the-nbb-either
    Scenario Outline: A short sale of any type leaves a bid at the NBB alone
      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 600 at $87.44
      When Order 2 arrives as <order>
      Then nothing trades
      But it is also right if 300 shares of Order 2 are cancelled
      And it is also right if Order 2 is rejected

      Examples:
        | order                                                    |
        | a Reserve Order to sell short 300 at $87.42, showing 100 |
        | a Non-Displayed Limit Order to sell short 300 at $87.42  |
        | an ALO Order to sell short 300 at $87.42                 |
        | a Non-Routable Limit Order to sell short 300 at $87.44   |
        | an Inside Limit Order to sell short 300 at $87.44        |
        | a Day ISO to sell short 300 at $87.44                    |
        | a Day ISO ALO to sell short 300 at $87.43                |

    @7.16(f)(5)(A) @term(IOC) @whichever:I @was:short_sales/neither-an-ioc-order-nor-an-iso-can-sell-short-at-the-nbb
    Scenario: An IOC short sale does not trade at the NBB
      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 600 at $87.44
      When Order 2 arrives as a Limit IOC Order to sell short 200 at $87.44
      Then 200 shares of Order 2 are cancelled
      But it is also right if Order 2 is rejected

    @7.16(f)(5)(A) @whichever:I
    Scenario Outline: A short sale at the Away bid is not routed there
      Given the Away Market quotes $16.40 x $16.50
      And a Short Sale Period begins
      When Order 1 arrives as <order>
      Then Order 1 is accepted
      But it is also right if 300 shares of Order 1 are cancelled
      And it is also right if Order 1 is rejected

      Examples:
        | order                                                    |
        | a Reserve Order to sell short 300 at $16.40, showing 100 |
        | an Inside Limit Order to sell short 300 at $16.40        |

    @7.16(f)(5)(A) @7.31(d)(1)(D) @whichever:I
    Scenario: A Reserve Order to sell short does not route when it is replenished at the Away bid
      The shares already shown may trade at their old price or at the Permitted Price.

      Given the Away Market quotes $16.40 x $16.50
      And a Short Sale Period begins
      And Order 1 rests as a Reserve Order to sell short 200 at $16.45, showing 100
      When the Away Market quotes $16.45 x $16.50
      And Order 2 probes the book as a Limit Order to buy 100 at $16.46
      Then Order 2 takes 100 from Order 1 at $16.46
      But it is also right if Order 2 takes 100 from Order 1 at $16.45

    @7.16(f)(5)(A) @7.31(e)(1)(A)(i) @whichever:I @with:designation-to-cancel
    Scenario: A short sale designated to cancel is cancelled instead of moving to the Permitted Price
      The designation acts whatever the reason for a display price other than the limit.

      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 600 at $87.44
      When Order 2 arrives as a Non-Routable Limit Order to sell short 200 at $87.44, designated to cancel
      Then 200 shares of Order 2 are cancelled
      But it is also right if Order 2 is rejected

  Rule: The paragraphs on other orders are not in the filings

    @7.16(f)(5)(A) @reading:I
    Scenario: A resting short sale is repriced when the NBB rises past it, and again as it falls
      Given the Away Market quotes $54.10 x $54.20
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to sell short 400 at $54.13
      When the Away Market quotes $54.15 x $54.20
      And Order 2 probes the book as a Limit Order to buy 100 at $54.18
      Then Order 2 takes 100 from Order 1 at $54.16
      When the Away Market quotes $54.13 x $54.20
      Then the book is:
        | order | side | shares | working | display | priority |
        | 1     | sell | 300    | $54.14  | $54.14  | 2        |

    @7.16(f)(5)(A) @reading:I
    Scenario: A non-displayed short sale resting at the NBB is repriced while the period lasts
      Given the Away Market quotes $31.90 x $31.96
      And Order 1 rests as a Non-Displayed Limit Order to sell short 500 at $31.90
      When a Short Sale Period begins
      And Order 2 probes the book as a Limit Order to buy 200 at $31.94
      Then Order 2 takes 200 from Order 1 at $31.91
      When the Short Sale Period ends
      And Order 3 probes the book as a Limit Order to buy 100 at $31.94
      Then Order 3 takes 100 from Order 1 at $31.90

    @7.16(f)(5)(A) @reading:I @was:short_sales/neither-an-ioc-order-nor-an-iso-can-sell-short-at-the-nbb
    Scenario: A Day ISO that would sell short at the NBB moves to the Permitted Price
      Given a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 600 at $87.44
      When Order 2 arrives as a Day ISO to sell short 300 at $87.42
      Then nothing trades
      When Order 3 probes the book as a Limit Order to buy 100 at $87.47
      Then Order 3 takes 100 from Order 2 at $87.45

    @7.16(f)(5)(A) @reading:I
    Scenario: A lone odd lot does not set the NBB, so a short sale can take it
      Given the Away Market quotes $46.30 x $46.40
      And a Short Sale Period begins
      And Order 1 rests as a Limit Order to buy 60 at $46.34
      When Order 2 arrives as a Limit Order to sell short 200 at $46.30
      Then Order 2 takes 60 from Order 1 at $46.34

    @7.16(f)(5)(A) @reading:I
    Scenario: An MPL short sale works at a midpoint half a cent above the NBB
      Given the Away Market quotes $20.00 x $20.01
      And a Short Sale Period begins
      And Order 1 rests as an MPL Order to sell short 200 at $20.00
      When Order 2 arrives as an MPL Order to buy 100 at $20.01
      Then Order 2 takes 100 from Order 1 at $20.005
