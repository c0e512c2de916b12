Feature: Limit Up-Limit Down Price Bands
  No buy may trade above the Upper Price Band, and no sell below the Lower one. The filings let the Exchange
  reprice or cancel such an order, so what becomes of an unfilled Day Limit Order is advisory.

  Rule: Limit Orders trade up to the band and no further

    @7.11(a)(5)(B) @best @7.11(a)(5)
    Scenario: An order trades at the Upper Price Band but not one cent above it
      An order priced above the band may be repriced or cancelled. Either way Order 4 does not trade.
      Given the Price Bands are $47.50 and $52.50
      And Order 1 rests as a Limit Order to sell 200 at $52.50
      And Order 2 rests as a Limit Order to sell 400 at $52.51
      When Order 3 arrives as a Limit IOC Order to buy 200 at $52.50
      Then Order 3 takes 200 from Order 1 at $52.50
      When Order 4 arrives as a Limit IOC Order to buy 300 at $52.55
      Then nothing trades
      And 300 shares of Order 4 are cancelled

    @7.11(a)(5)
    Scenario: A buy priced exactly at the Upper Price Band is left alone
      Given the Price Bands are $76.00 and $84.00
      And Order 1 rests as a Limit Order to buy 300 at $84.00
      When Order 2 probes the book as a Limit Order to sell 200 at $83.95
      Then Order 2 takes 200 from Order 1 at $84.00

    @7.11(a)(5)
    Scenario: An offer above the Upper Price Band can be bought once the band rises to it
      The Upper Price Band restrains buyers only, so Order 1 stays on the book throughout.

      Given the Price Bands are $33.25 and $36.75
      And Order 1 rests as a Limit Order to sell 500 at $36.80
      When Order 2 arrives as a Limit IOC Order to buy 200 at $36.80
      Then nothing trades
      And 200 shares of Order 2 are cancelled
      When the Price Bands are $33.30 and $36.80
      And Order 3 arrives as a Limit IOC Order to buy 300 at $36.80
      Then Order 3 takes 300 from Order 1 at $36.80

    @7.11(a)(5) @7.31(e)(1)(A)(i) @7.31(e)(3)(D) @with:designation-to-cancel
    @was:price_bands/orders-designated-to-cancel-are-cancelled-above-the-upper-price-band-isos-included
    Scenario Outline: An order designated to cancel is cancelled above the Upper Price Band
      It cannot be displayed at its limit, and it may not take the offer beyond the band.

      Given the Price Bands are $47.50 and $52.50
      And Order 1 rests as a Limit Order to sell 400 at $52.51
      When Order 2 arrives as <order> to buy 200 at $52.55, designated to cancel
      Then 200 shares of Order 2 are cancelled

      Examples:
        | order                      |
        | a Non-Routable Limit Order |
        | a Day ISO ALO              |
        | an ALO Order               |

    @7.11(a)(5) @best @whichever:H @was:price_bands/no-offer-above-the-upper-price-band-is-taken-by-order
    Scenario Outline: No type of order takes an offer above the Upper Price Band
      The Exchange may reprice the buy or cancel it. Either way there is no trade one cent outside the band.

      Given the Price Bands are $38.00 and $42.00
      And Order 1 rests as a Limit Order to sell 500 at $42.01
      When Order 2 arrives as <order>
      Then nothing trades
      And 300 shares of Order 2 may be repriced or cancelled

      Examples:
        | order                                             |
        | a Limit Order to buy 300 at $42.05                |
        | an Inside Limit Order to buy 300 at $42.05        |
        | a Reserve Order to buy 300 at $42.05, showing 100 |
        | a Non-Routable Limit Order to buy 300 at $42.05   |
        | a Non-Displayed Limit Order to buy 300 at $42.05  |
        | an ALO Order to buy 300 at $42.05                 |
        | a Day ISO to buy 300 at $42.05                    |
        | a Day ISO ALO to buy 300 at $42.05                |

    @7.11(a)(5) @whichever:H @was:price_bands/a-falling-upper-price-band-leaves-no-trade-above-it-for-order
    Scenario Outline: No type of order still trades at its limit once the Upper Price Band has fallen below it
      Given the Price Bands are $38.50 and $42.50
      And Order 1 rests as <order> to buy 300 at $42.05
      When the Price Bands are $38.00 and $42.00
      Then 300 shares of Order 1 may be repriced or cancelled
      When Order 2 probes the book as a Limit Order to sell 200 at $42.01
      Then nothing trades

      Examples:
        | order                       |
        | a Limit Order               |
        | a Non-Routable Limit Order  |
        | a Non-Displayed Limit Order |
        | an ALO Order                |
        | a Day ISO                   |

    @7.11(a)(5) @whichever:H
    Scenario Outline: A buy is not routed to an Away offer above the Upper Price Band
      Given the Away Market quotes $10.40 x $10.55
      And the Price Bands are $9.50 and $10.50
      When Order 1 arrives as <order>
      Then 300 shares of Order 1 may be repriced or cancelled

      Examples:
        | order                                             |
        | a Limit Order to buy 300 at $10.60                |
        | an Inside Limit Order to buy 300 at $10.55        |
        | a Reserve Order to buy 300 at $10.60, showing 100 |

    @7.11(a)(5)(B) @reading:H
    Scenario: A buy above the Upper Price Band is held there and follows it up to its limit
      Given the Price Bands are $57.00 and $63.00
      And Order 1 rests as a Limit Order to buy 600 at $63.20
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 600    | $63.00  | $63.00  | 2        |
      When the Price Bands are $57.10 and $63.10
      And Order 2 arrives as a Limit Order to sell 100 at $62.90
      Then Order 2 takes 100 from Order 1 at $63.10
      When the Price Bands are $57.30 and $63.30
      And Order 3 probes the book as a Limit Order to sell 200 at $62.90
      Then Order 3 takes 200 from Order 1 at $63.20

    @7.11(a)(5)(B) @reading:H
    Scenario: A resting buy is repriced when the Upper Price Band falls below it
      Given the Price Bands are $11.40 and $12.60
      And Order 1 rests as a Limit Order to buy 400 at $12.55
      When the Price Bands are $11.34 and $12.54
      And Order 2 probes the book as a Limit Order to sell 300 at $12.50
      Then Order 2 takes 300 from Order 1 at $12.54

    @7.11(a)(5) @7.31(e)(3)(D)(iv) @reading:H
    @was:price_bands/isos-and-non-displayed-buys-are-held-at-the-upper-price-band-too-and-take-once-it-rises
    Scenario Outline: A buy of another type is held at the Upper Price Band too, and takes once it rises
      Given the Price Bands are $47.50 and $52.50
      And Order 1 rests as a Limit Order to sell 400 at $52.51
      And Order 2 rests as <order> to buy 300 at $52.55
      When the Price Bands are $47.60 and $52.60
      Then Order 2 takes 300 from Order 1 at $52.51

      Examples:
        | order                       |
        | a Day ISO                   |
        | a Non-Displayed Limit Order |
        | a Day ISO ALO               |

    @7.11(a)(5)(B) @reading:G @reading:H
    Scenario: A buy that a rising band lets reach the Away offer routes there
      Given the Away Market quotes $61.90 x $62.05
      And the Price Bands are $56.00 and $62.00
      And Order 1 rests as a Limit Order to buy 400 at $62.10
      When the Price Bands are $56.10 and $62.20
      Then 400 shares of Order 1 are routed at $62.05

  Rule: The 2022 filings let an MPL Order trade while the midpoint is beyond a band

    @7.11(a)(5)(F) @best @without:mpl-at-limit
    Scenario: Before 2022 a resting MPL Order waits while the midpoint is above the band
      The midpoint is $30.05, one cent too high. Order 1 is kept, and trades once the band reaches the midpoint.

      Given the Away Market quotes $30.00 x $30.10
      And the Price Bands are $27.18 and $30.04
      And Order 1 rests as an MPL Order to buy 500 at $30.10
      When Order 2 arrives as a Limit IOC Order to sell 200 at $30.04
      Then nothing trades
      And 200 shares of Order 2 are cancelled
      When the Price Bands are $27.19 and $30.05
      And Order 3 arrives as a Limit IOC Order to sell 100 at $30.04
      Then Order 3 takes 100 from Order 1 at $30.05

    @7.11(a)(5)(B) @7.11(a)(5)(F) @reading:H @with:mpl-at-limit
    Scenario: Since 2022 a resting MPL Order trades at the band while the midpoint is above it
      The midpoint is $30.05, one cent too high. Order 1 works at the band until the band reaches the midpoint.

      Given the Away Market quotes $30.00 x $30.10
      And the Price Bands are $27.18 and $30.04
      And Order 1 rests as an MPL Order to buy 500 at $30.10
      When Order 2 arrives as a Limit IOC Order to sell 200 at $30.04
      Then Order 2 takes 200 from Order 1 at $30.04
      When the Price Bands are $27.19 and $30.05
      And Order 3 arrives as a Limit IOC Order to sell 100 at $30.04
      Then Order 3 takes 100 from Order 1 at $30.05

    @7.11(a)(5)(F) @best @with:mpl-at-limit
    Scenario: Since 2022 an MPL Order priced at the band still trades when the midpoint passes the band
      Given the Away Market quotes $30.00 x $30.06
      And the Price Bands are $27.18 and $30.04
      And Order 1 rests as an MPL Order to buy 500 at $30.04
      When the Away Market quotes $30.00 x $30.10
      And Order 2 probes the book as a Limit Order to sell 200 at $30.04
      Then Order 2 takes 200 from Order 1 at $30.04

    @7.11(a)(5)(F) @7.11(a)(5)(B) @with:mpl-at-limit @whichever:H
    Scenario: Since 2022 an MPL Order priced beyond the band is cancelled or can trade, but is never frozen
      The paragraph that kept such an order on the book, unable to trade, was repealed.

      Given the Away Market quotes $30.00 x $30.06
      And the Price Bands are $27.18 and $30.04
      When Order 1 arrives as an MPL Order to buy 500 at $30.10
      Then Order 1 is accepted
      But it is also right if 500 shares of Order 1 are cancelled, which ends the scenario
      When the Away Market quotes $30.00 x $30.10
      Then nothing trades
      But it is also right if 500 shares of Order 1 are cancelled, which ends the scenario
      When Order 2 probes the book as a Limit Order to sell 200 at $30.04
      Then Order 2 takes 200 from Order 1 at $30.04

    @7.11(a)(5)(F) @without:mpl-at-limit
    Scenario: Before 2022 an arriving MPL Order takes nothing while the midpoint is above the band
      Order 1 is inside the bands, but the midpoint of $68.26 is not.

      Given the Away Market quotes $68.20 x $68.32
      And the Price Bands are $61.74 and $68.24
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $68.23
      When Order 2 arrives as an MPL Order to buy 400 at $68.30
      Then nothing trades
      When Order 3 arrives as an MPL-ALO Order to buy 300 at $68.30
      Then nothing trades

    @7.11(a)(5) @7.11(a)(5)(B) @7.11(a)(5)(F) @with:mpl-at-limit @whichever:H
    Scenario: Since 2022 an arriving MPL Order takes offers inside the band and no others
      Both sells are below the midpoint of $68.26, but Order 2 is one cent above the band. Like any Limit Order priced
      beyond the band, Order 3 may be cancelled instead.

      Given the Away Market quotes $68.20 x $68.32
      And the Price Bands are $61.74 and $68.24
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $68.23
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $68.25
      When Order 3 arrives as an MPL Order to buy 400 at $68.30
      Then Order 3 takes 100 from Order 1 at $68.23
      And 300 shares of Order 3 may be repriced or cancelled
      But it is also right if 400 shares of Order 3 are cancelled

    @7.11(a)(5) @7.11(a)(5)(B) @with:mpl-at-limit @whichever:H
    Scenario: A resting MPL Order does not follow the midpoint to an offer above the band
      The midpoint moves from $68.23 to $68.26, past both the band and Order 1.

      Given the Away Market quotes $68.20 x $68.26
      And the Price Bands are $61.74 and $68.24
      And Order 1 rests as a Non-Displayed Limit Order to sell 200 at $68.25
      When Order 2 arrives as an MPL Order to buy 400 at $68.30
      Then 400 shares of Order 2 may be repriced or cancelled
      When the Away Market quotes $68.20 x $68.32
      Then nothing trades
      And 400 shares of Order 2 may be repriced or cancelled

    @7.11(a)(5) @7.11(a)(5)(B) @with:mpl-at-limit @whichever:H
    Scenario: An MPL-ALO Order does not take an offer above the band, whatever it would gain
      Order 1 is a full cent below the midpoint of $68.26.

      Given the Away Market quotes $68.20 x $68.32
      And the Price Bands are $61.74 and $68.24
      And Order 1 rests as a Non-Displayed Limit Order to sell 200 at $68.25
      When Order 2 arrives as an MPL-ALO Order to buy 300 at $68.30
      Then nothing trades
      And 300 shares of Order 2 may be repriced or cancelled
