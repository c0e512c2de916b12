Feature: MPL-ALO Orders
  An MPL-ALO Order is an MPL Order that takes liquidity only at a price better than its own working price. Any
  amount was enough until SR-NYSE-2024-41, which asks for a full MPV and says when an order that is left resting
  across the other side may not trade.

  Rule: An MPL-ALO Order is priced and ranked as an MPL Order

    @7.31(d)(3)(E) @best
    Scenario: A resting MPL-ALO buy provides liquidity at the midpoint
      The price improvement test applies only to taking. As a provider the order needs none.

      Given the Away Market quotes $14.00 x $14.05
      And Order 1 rests as an MPL-ALO Order to buy 500 at $14.08
      When Order 2 arrives as an MPL Order to sell 200 at $14.00
      Then Order 2 takes 200 from Order 1 at $14.025
      When Order 3 arrives as a Limit Order to sell 70 at $14.02
      Then Order 3 takes 70 from Order 1 at $14.025
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 230    | $14.025 | none    | 3        |

    @7.31(d)(3)(E) @7.31(d)(3)(B)
    Scenario: An MPL-ALO buy waits out a locked PBBO and is then taken by a later MPL sell
      Given the Away Market quotes $46.04 x $46.04
      And Order 1 rests as an MPL-ALO Order to buy 300 at $46.10
      When Order 2 arrives as an MPL Order to sell 100 at $46.00
      Then nothing trades
      When the Away Market quotes $46.02 x $46.08
      Then Order 2 takes 100 from Order 1 at $46.05

    @7.31(d)(3)(E) @7.31(d)(3)(B)
    Scenario: A resting MPL-ALO buy cannot be reached at its old midpoint once the PBBO locks
      Given the Away Market quotes $46.02 x $46.08
      And Order 1 rests as an MPL-ALO Order to buy 300 at $46.10
      When the Away Market quotes $46.05 x $46.05
      And Order 2 arrives as a Non-Displayed Limit Order to sell 100 at $46.05
      Then nothing trades

    @7.31(d)(3)(E) @7.36(a)(6) @with:mpl-at-limit
    Scenario: An MPL sell that follows the midpoint down takes an MPL-ALO buy resting at its limit
      Order 2 does not move, so it provides the liquidity although it is the later order.

      Given the Away Market quotes $66.00 x $66.10
      And Order 1 rests as an MPL Order to sell 150 at $66.00
      And Order 2 rests as an MPL-ALO Order to buy 400 at $66.03
      When the Away Market quotes $66.00 x $66.06
      Then Order 1 takes 150 from Order 2 at $66.03

    @7.31(d)(3)(E) @without:odd-lot-alo
    Scenario: The old round-lot minimum for ALO Orders did not extend to MPL-ALO Orders
      Given the Away Market quotes $14.00 x $14.04
      And Order 1 rests as an MPL-ALO Order to buy 60 at $14.04
      When Order 2 arrives as an MPL Order to sell 200 at $14.00
      Then Order 2 takes 60 from Order 1 at $14.02

  Rule: An MPL-ALO Order takes only for price improvement

    @7.31(d)(3)(E)(i) @best @7.31(d)(3)(E)
    Scenario: An MPL-ALO buy takes a sell exactly one cent below the midpoint, but not one at it
      Improvement is measured from the working price of $22.04, not from the limit.

      Given the Away Market quotes $22.00 x $22.08
      And Order 1 rests as a Non-Displayed Limit Order to sell 200 at $22.04
      And Order 2 rests as a Non-Displayed Limit Order to sell 120 at $22.03
      When Order 3 arrives as an MPL-ALO Order to buy 500 at $22.08
      Then Order 3 takes 120 from Order 2 at $22.03
      And the book is:
        | order | side | shares | working | display | priority |
        | 3     | buy  | 380    | $22.04  | none    | 3        |
        | 1     | sell | 200    | $22.04  | none    | 3        |

    @7.31(d)(3)(E)(i) @7.31(d)(3)(E)
    Scenario: Two MPL-ALO Orders at the midpoint do not trade with each other
      Each stays available to an order that is willing to take.

      Given the Away Market quotes $9.00 x $9.03
      And Order 1 rests as an MPL-ALO Order to sell 300 at $9.00
      When Order 2 arrives as an MPL-ALO Order to buy 80 at $9.03
      Then nothing trades
      When Order 3 probes the book as an MPL Order to buy 100 at $9.03
      Then Order 3 takes 100 from Order 1 at $9.015

    @7.31(d)(3)(E)(i) @best @7.31(d)(3)(E)(ii) @with:mpl-alo-one-mpv
    Scenario: An MPL-ALO buy takes for a cent and a half of improvement but not for half a cent
      The midpoint is $40.035. What is left of Order 3 rests there, across Order 2.

      Given the Away Market quotes $40.00 x $40.07
      And Order 1 rests as a Limit Order to sell 60 at $40.02
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $40.03
      When Order 3 arrives as an MPL-ALO Order to buy 400 at $40.07
      Then Order 3 takes 60 from Order 1 at $40.02
      And the book is:
        | order | side | shares | working | display | priority |
        | 3     | buy  | 340    | $40.035 | none    | 3        |
        | 2     | sell | 200    | $40.03  | none    | 3        |

    @7.31(d)(3)(E)(i) @without:mpl-alo-one-mpv
    Scenario: Without the one-MPV test an MPL-ALO buy takes for half a cent of improvement too
      Both sells are below the midpoint of $40.035, and the size of the gain does not matter.

      Given the Away Market quotes $40.00 x $40.07
      And Order 1 rests as a Limit Order to sell 60 at $40.02
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $40.03
      When Order 3 arrives as an MPL-ALO Order to buy 400 at $40.07
      Then Order 3 takes 60 from Order 1 at $40.02
      And Order 3 takes 200 from Order 2 at $40.03

    @7.31(d)(3)(E)(i) @with:mpl-at-limit
    Scenario: An MPL-ALO buy working at its limit measures improvement from the limit
      Order 2 is two cents below the midpoint, but it is no better than the buyer's working price of $57.03.

      Given the Away Market quotes $57.00 x $57.10
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $57.02
      And Order 2 rests as a Non-Displayed Limit Order to sell 250 at $57.03
      When Order 3 arrives as an MPL-ALO Order to buy 400 at $57.03
      Then Order 3 takes 100 from Order 1 at $57.02

    @7.31(d)(3)(E)(i) @7.31(d)(3)(A) @without:mpl-at-limit
    Scenario: Before the 2022 change an MPL-ALO buy with a limit below the midpoint takes nothing
      Like any MPL Order of that time, it cannot trade while the midpoint is beyond its limit.

      Given the Away Market quotes $57.00 x $57.10
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $57.02
      And Order 2 rests as a Non-Displayed Limit Order to sell 250 at $57.03
      When Order 3 arrives as an MPL-ALO Order to buy 400 at $57.03
      Then nothing trades

    @7.31(d)(3)(E)(i) @7.36(a)(6) @with:mpl-alo-one-mpv
    Scenario: A rising midpoint must clear a sell by a full cent before an MPL-ALO buy takes it
      The midpoint goes to $18.045 and then to $18.05.

      Given the Away Market quotes $18.00 x $18.06
      And Order 1 rests as an MPL-ALO Order to buy 300 at $18.10
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $18.04
      When the Away Market quotes $18.00 x $18.09
      Then nothing trades
      When the Away Market quotes $18.00 x $18.10
      Then Order 1 takes 200 from Order 2 at $18.04

    @7.31(d)(3)(E)(i) @7.36(a)(6) @without:mpl-alo-one-mpv
    Scenario: Without the one-MPV test an MPL-ALO buy takes as soon as the midpoint passes a sell
      The new midpoint of $18.045 makes Order 1 an Aggressing Order, and half a cent is enough.

      Given the Away Market quotes $18.00 x $18.06
      And Order 1 rests as an MPL-ALO Order to buy 300 at $18.10
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $18.04
      When the Away Market quotes $18.00 x $18.09
      Then Order 1 takes 200 from Order 2 at $18.04

    @7.31(d)(3)(E)(i) @1.1(r) @with:mpl-alo-one-mpv
    Scenario: An MPL-ALO buy gains too little from a repriced sell whose display price is the PBO
      Order 1 works at $63.00 and is displayed at $63.01, so the midpoint is $63.005 and the gain is half a cent.

      Given the Away Market quotes $63.00 x $63.08
      And Order 1 rests as a Non-Routable Limit Order to sell 300 at $62.98
      When Order 2 arrives as an MPL-ALO Order to buy 60 at $63.08
      Then nothing trades

    @7.31(d)(3)(E)(i) @without:mpl-alo-one-mpv
    Scenario: Without the one-MPV test an MPL-ALO buy takes a repriced sell at the Away bid
      Given the Away Market quotes $63.00 x $63.08
      And Order 1 rests as a Non-Routable Limit Order to sell 300 at $62.98
      When Order 2 arrives as an MPL-ALO Order to buy 100 at $63.08
      Then Order 2 takes 100 from Order 1 at $63.00

    @7.31(d)(3)(E)(i) @term(MPV)
    Scenario: Below $1.00 a hundredth of a cent is enough improvement for an MPL-ALO buy
      The MPV here is $0.0001 and the midpoint is $0.7505, so Order 1 is exactly one MPV better.

      Given the Away Market quotes $0.7500 x $0.7510
      And Order 1 rests as a Non-Displayed Limit Order to sell 1200 at $0.7504
      And Order 2 rests as a Non-Displayed Limit Order to sell 900 at $0.7505
      When Order 3 arrives as an MPL-ALO Order to buy 3000 at $0.7510
      Then Order 3 takes 1200 from Order 1 at $0.7504

    @7.31(d)(3)(E)(i) @reading:F @with:mpl-alo-one-mpv
    Scenario: Below $1.00 half of an MPV is not enough improvement for an MPL-ALO buy
      The midpoint is $0.75045, and is not rounded up.

      Given the Away Market quotes $0.7500 x $0.7509
      And Order 1 rests as a Non-Displayed Limit Order to sell 1200 at $0.7504
      When Order 2 arrives as an MPL-ALO Order to buy 3000 at $0.7510
      Then nothing trades

    @7.31(d)(3)(E)(i) @reading:F @without:mpl-alo-one-mpv
    Scenario: Without the one-MPV test half of an MPV is enough improvement below $1.00
      Given the Away Market quotes $0.7500 x $0.7509
      And Order 1 rests as a Non-Displayed Limit Order to sell 1200 at $0.7504
      When Order 2 arrives as an MPL-ALO Order to buy 3000 at $0.7510
      Then Order 2 takes 1200 from Order 1 at $0.7504

    @7.31(d)(3)(E)(i) @reading:F @with:mpl-alo-one-mpv
    Scenario: An MPL-ALO buy working at $1.00 gains one MPV from a sell at $0.9999
      Given the Away Market quotes $0.99 x $1.01
      And Order 1 rests as a Non-Displayed Limit Order to sell 600 at $0.9999
      When Order 2 arrives as an MPL-ALO Order to buy 1000 at $1.01
      Then Order 2 takes 600 from Order 1 at $0.9999

  Rule: A displayed sell at or below its price, or a hidden sell below it, holds an MPL-ALO buy back

    @7.31(d)(3)(E)(ii)(a) @best @7.31(d)(3)(E)(ii)
    Scenario: An MPL-ALO buy cannot trade while a displayed sell stands at its working price
      A trade at $27.03 would let a later sell go ahead of the displayed one. The bar ends when Order 1 leaves.

      Given the Away Market quotes $27.00 x $27.06
      And Order 1 rests as a Limit Order to sell 50 at $27.03
      And Order 2 rests as an MPL-ALO Order to buy 300 at $27.06
      When Order 3 arrives as an MPL-IOC Order to sell 200 at $27.00
      Then nothing trades
      And 200 shares of Order 3 are cancelled
      When a request arrives to cancel Order 1
      Then 50 shares of Order 1 are cancelled
      When Order 4 arrives as an MPL-IOC Order to sell 100 at $27.00
      Then Order 4 takes 100 from Order 2 at $27.03

    @7.31(d)(3)(E)(ii)(a)
    Scenario: What is left of an MPL-ALO buy that has taken is held back as well
      Given the Away Market quotes $27.00 x $27.06
      And Order 1 rests as a Limit Order to sell 50 at $27.03
      And Order 2 rests as a Non-Displayed Limit Order to sell 100 at $27.02
      When Order 3 arrives as an MPL-ALO Order to buy 300 at $27.06
      Then Order 3 takes 100 from Order 2 at $27.02
      When Order 4 arrives as an MPL Order to sell 200 at $27.00
      Then nothing trades

    @7.31(d)(3)(E)(ii)(a)
    Scenario: A displayed sell half a cent above an MPL-ALO buy does not hold it back
      The bar applies only when the displayed sell works at or below the buyer's working price.

      Given the Away Market quotes $27.00 x $27.05
      And Order 1 rests as a Limit Order to sell 50 at $27.03
      And Order 2 rests as an MPL-ALO Order to buy 300 at $27.06
      When Order 3 arrives as an MPL Order to sell 200 at $27.00
      Then Order 3 takes 200 from Order 2 at $27.025

    @7.31(d)(3)(E)(ii)(a)
    Scenario: A sell passes over an MPL-ALO buy that a displayed sell holds back, to the next buy
      Order 2 has the best price but may not trade at it. That does not block the buy ranked behind it.

      Given the Away Market quotes $81.00 x $81.10
      And Order 1 rests as a Limit Order to sell 40 at $81.05
      And Order 2 rests as an MPL-ALO Order to buy 200 at $81.10
      And Order 3 rests as a Non-Displayed Limit Order to buy 300 at $81.02
      When Order 4 arrives as a Limit Order to sell 150 at $81.02
      Then Order 4 takes 150 from Order 3 at $81.02
      When Order 5 arrives as a Day ISO to sell 100 at $81.02
      Then Order 5 takes 100 from Order 3 at $81.02

    @7.31(d)(3)(E)(ii)(a) @with:mpl-at-limit
    Scenario: A displayed sell at its limit holds back an MPL-ALO buy that works at that limit
      The test is made at the working price of $12.03, wherever the midpoint may be.

      Given the Away Market quotes $12.00 x $12.10
      And Order 1 rests as a Limit Order to sell 75 at $12.03
      And Order 2 rests as an MPL-ALO Order to buy 200 at $12.03
      When Order 3 arrives as a Limit IOC Order to sell 100 at $12.03
      Then nothing trades
      And 100 shares of Order 3 are cancelled

    @7.31(d)(3)(E)(ii) @7.31(d)(3)(E)(ii)(a) @with:mpl-alo-one-mpv
    Scenario: An MPL-ALO buy across a displayed sell can trade once another buyer takes that sell
      Order 2 keeps its working price of $33.045 throughout. Order 3 ranks below it and still gets the shares.

      Given the Away Market quotes $33.00 x $33.09
      And Order 1 rests as a Limit Order to sell 80 at $33.04
      And Order 2 rests as an MPL-ALO Order to buy 300 at $33.09
      When Order 3 arrives as a Limit Order to buy 80 at $33.04
      Then Order 3 takes 80 from Order 1 at $33.04
      When Order 4 arrives as a Limit Order to sell 200 at $33.04
      Then Order 4 takes 200 from Order 2 at $33.045

    @7.31(d)(3)(E)(ii)(b) @best @7.31(d)(3)(E)(ii) @with:mpl-alo-one-mpv
    Scenario: An MPL-ALO buy cannot trade while a non-displayed sell works below it
      A trade at $25.035 would be above the price at which Order 1 is offered. The bar ends when Order 1 leaves.

      Given the Away Market quotes $25.00 x $25.07
      And Order 1 rests as a Non-Displayed Limit Order to sell 150 at $25.03
      And Order 2 rests as an MPL-ALO Order to buy 400 at $25.07
      When Order 3 arrives as an MPL-IOC Order to sell 200 at $25.00
      Then nothing trades
      And 200 shares of Order 3 are cancelled
      When a request arrives to cancel Order 1
      Then 150 shares of Order 1 are cancelled
      When Order 4 arrives as an MPL-IOC Order to sell 300 at $25.00
      Then Order 4 takes 300 from Order 2 at $25.035

    @7.31(d)(3)(E)(ii)(b) @with:mpl-alo-one-mpv
    Scenario: A non-displayed sell half a cent above an MPL-ALO buy does not hold it back
      Order 1 is within the buyer's limit, but the test is made at the working price.
      Given the Away Market quotes $25.00 x $25.07
      And Order 1 rests as a Non-Displayed Limit Order to sell 150 at $25.04
      And Order 2 rests as an MPL-ALO Order to buy 400 at $25.07
      When Order 3 arrives as an MPL Order to sell 200 at $25.00
      Then Order 3 takes 200 from Order 2 at $25.035

    @7.31(d)(3)(E)(i) @without:mpl-alo-one-mpv
    Scenario: Without the one-MPV test an MPL-ALO buy clears the sell below it and is free to trade
      Given the Away Market quotes $25.00 x $25.07
      And Order 1 rests as a Non-Displayed Limit Order to sell 150 at $25.03
      When Order 2 arrives as an MPL-ALO Order to buy 400 at $25.07
      Then Order 2 takes 150 from Order 1 at $25.03
      When Order 3 arrives as an MPL-IOC Order to sell 200 at $25.00
      Then Order 3 takes 200 from Order 2 at $25.035

    @7.31(d)(3)(E)(ii)(b) @7.31(d)(3)(E)(ii) @with:mpl-alo-one-mpv
    Scenario: A sell passes over an MPL-ALO buy that a hidden sell holds back, to the next buy
      Order 2 keeps its rank at $59.045 but may not trade there, so Order 4 trades at the lower price.

      Given the Away Market quotes $59.00 x $59.09
      And Order 1 rests as a non-displayed ALO Order to sell 60 at $59.04
      And Order 2 rests as an MPL-ALO Order to buy 300 at $59.09
      And Order 3 rests as a Limit Order to buy 90 at $59.01
      When Order 4 arrives as a Limit Order to sell 70 at $59.01
      Then Order 4 takes 70 from Order 3 at $59.01
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | buy  | 300    | $59.045 | none    | 3        |
        | 3     | buy  | 20     | $59.01  | $59.01  | 2        |
        | 1     | sell | 60     | $59.04  | none    | 3        |

    @7.31(d)(3)(E)(ii)(a) @7.31(d)(3)(E)(iii) @reading:R @with:mpl-at-limit
    Scenario: A sell that works away from its display price does not count as displayed
      Order 1 is displayed at $50.01 but works at $50.00, where Order 2 locks it. A later sell may go ahead of it.

      Given the Away Market quotes $50.00 x $50.06
      And Order 1 rests as a Non-Routable Limit Order to sell 200 at $49.99
      And Order 2 rests as an MPL-ALO Order to buy 300 at $50.00
      When Order 3 arrives as a Non-Displayed Limit Order to sell 100 at $50.00
      Then Order 3 takes 100 from Order 2 at $50.00

  Rule: A later sell may go ahead of a hidden sell that an MPL-ALO buy locks

    @7.31(d)(3)(E)(iii) @best
    Scenario: A later sell trades with an MPL-ALO buy ahead of a hidden sell at the same price
      Order 1 is not displayed and not below the midpoint, so it bars nothing. It stays on the book for a taker.

      Given the Away Market quotes $36.00 x $36.08
      And Order 1 rests as a Non-Displayed Limit Order to sell 250 at $36.04
      And Order 2 rests as an MPL-ALO Order to buy 100 at $36.08
      When Order 3 arrives as a Limit Order to sell 100 at $36.04
      Then Order 3 takes 100 from Order 2 at $36.04
      When Order 4 probes the book as a Limit Order to buy 200 at $36.04
      Then Order 4 takes 200 from Order 1 at $36.04

    @7.31(d)(3)(E)(iii)
    Scenario: A later MPL sell goes ahead of an earlier one that an MPL-ALO buy has locked
      What is left of the later sell then rests behind the earlier one.

      Given the Away Market quotes $15.00 x $15.03
      And Order 1 rests as an MPL Order to sell 100 at $15.00
      And Order 2 rests as an MPL-ALO Order to buy 200 at $15.03
      When Order 3 arrives as an MPL Order to sell 350 at $15.00
      Then Order 3 takes 200 from Order 2 at $15.015
      When Order 4 probes the book as an MPL Order to buy 140 at $15.03
      Then Order 4 takes 100 from Order 1 at $15.015
      And Order 4 takes 40 from Order 3 at $15.015

    @7.31(d)(3)(E)(iii) @with:mpl-at-limit
    Scenario: A later sell goes ahead of a hidden sell that an MPL-ALO buy locks at its limit
      The buy works at $72.02, below the midpoint, and that is the price at which a later sell can reach it.

      Given the Away Market quotes $72.00 x $72.10
      And Order 1 rests as a Non-Displayed Limit Order to sell 200 at $72.02
      And Order 2 rests as an MPL-ALO Order to buy 300 at $72.02
      When Order 3 arrives as a Limit Order to sell 90 at $72.02
      Then Order 3 takes 90 from Order 2 at $72.02

    @7.31(d)(3)(E)(iii) @7.31(d)(3)(E)(ii)(a)
    Scenario: No later sell goes ahead when a displayed sell shares the price with the hidden one
      A single displayed share at the midpoint is enough to stop the MPL-ALO Order from trading there.

      Given the Away Market quotes $36.00 x $36.08
      And Order 1 rests as a Non-Displayed Limit Order to sell 250 at $36.04
      And Order 2 rests as a Limit Order to sell 1 at $36.04
      And Order 3 rests as an MPL-ALO Order to buy 100 at $36.08
      When Order 4 arrives as a Non-Displayed Limit Order to sell 200 at $36.04
      Then nothing trades

  Rule: Which resting order moves first is an open reading

    @7.31(d)(3)(E)(i) @7.36(a)(6) @reading:C
    Scenario: A hidden sell stays put when the midpoint brings an MPL-ALO buy level with it
      The buy gains nothing by taking, and being locked does not make the sell an Aggressing Order.

      Given the Away Market quotes $88.00 x $88.06
      And Order 1 rests as an MPL-ALO Order to buy 300 at $88.10
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $88.04
      When the Away Market quotes $88.00 x $88.08
      Then nothing trades
      When Order 3 arrives as an MPL Order to sell 100 at $88.00
      Then Order 3 takes 100 from Order 1 at $88.04

    @7.31(d)(3)(E)(i) @7.31(d)(3)(B) @reading:C
    Scenario: Nothing trades after a locked PBBO when the later of two MPL Orders is an MPL-ALO
      The later order would have to be the taker, and it would gain nothing.

      Given the Away Market quotes $46.04 x $46.04
      And Order 1 rests as an MPL Order to sell 100 at $46.00
      And Order 2 rests as an MPL-ALO Order to buy 300 at $46.10
      When the Away Market quotes $46.02 x $46.08
      Then nothing trades

    @7.31(d)(3)(E)(i) @7.36(a)(6) @reading:C
    Scenario: An MPL-ALO buy that is held back takes a sell that comes to rest a full cent below it
      Order 3 cannot take Order 2 while Order 1 is displayed. Once Order 3 rests, Order 2 can gain from it.

      Given the Away Market quotes $24.00 x $24.08
      And Order 1 rests as a Limit Order to sell 30 at $24.04
      And Order 2 rests as an MPL-ALO Order to buy 300 at $24.08
      When Order 3 arrives as a Non-Displayed Limit Order to sell 200 at $24.03
      Then Order 2 takes 200 from Order 3 at $24.03

    @7.31(d)(3)(E)(ii)(a) @7.36(a)(6) @reading:C
    Scenario: A sell that arrived while an MPL-ALO buy was held back takes it when the bar ends
      The cancellation makes Order 3 marketable, and its working time is later than that of Order 2.

      Given the Away Market quotes $24.00 x $24.08
      And Order 1 rests as a Limit Order to sell 30 at $24.04
      And Order 2 rests as an MPL-ALO Order to buy 300 at $24.08
      And Order 3 rests as an MPL Order to sell 200 at $24.00
      When a request arrives to cancel Order 1
      Then 30 shares of Order 1 are cancelled
      And Order 3 takes 200 from Order 2 at $24.04

  Rule: An MPL-ALO Order cannot carry Non-Display Remove

    @7.31(d)(3)(E)(iv) @best @with:non-display-remove @without:mpl-alo-remove
    Scenario: An MPL-ALO Order with Non-Display Remove is rejected
      The same order is accepted without the modifier.

      Given the Away Market quotes $17.00 x $17.06
      And Order 1 rests as an MPL Order to sell 200 at $17.00
      When Order 2 arrives as an MPL-ALO Order to buy 300 at $17.06, with Non-Display Remove
      Then Order 2 is rejected
      When Order 3 arrives as an MPL-ALO Order to buy 300 at $17.06
      Then Order 3 is accepted
      And nothing trades
