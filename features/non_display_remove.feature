Feature: The Non-Display Remove Modifier
  An ALO Order that only locks a hidden order does not take it. With Non-Display Remove the hidden order steps
  forward as the taker, so the two trade. NYSE added the modifier in 2022, when NYSE National widened its own.

  Rule: On a Non-Displayed Limit Order

    @7.31(d)(2)(B) @with:remove-against-any-alo
    Scenario: A non-displayed buy with the modifier takes an ALO sell that locks it
      What is left of the ALO Order rests at its limit.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 200 at $20.03, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 500 at $20.03
      Then Order 1 takes 200 from Order 2 at $20.03
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | sell | 300    | $20.03  | $20.03  | 2        |
      When Order 3 probes the book as a Limit Order to buy 100 at $20.05
      Then Order 3 takes 100 from Order 2 at $20.03

    @7.31(d)(2)(B) @best @with:non-display-remove
    Scenario: A non-displayed buy keeps the modifier after a partial fill
      Given Order 1 rests as a Non-Displayed Limit Order to buy 450 at $31.40, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 100 at $31.40
      Then Order 1 takes 100 from Order 2 at $31.40
      When Order 3 arrives as an ALO Order to sell 400 at $31.40
      Then Order 1 takes 350 from Order 3 at $31.40

    @7.31(d)(2)(B) @with:non-display-remove
    Scenario: The modifier does nothing when an ALO sell is a cent above or a cent below the buy
      A cent above, the orders do not meet. A cent below, the ALO Order gains and takes in the usual way.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $13.25, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 200 at $13.26
      Then nothing trades
      When Order 3 arrives as an ALO Order to sell 100 at $13.24
      Then Order 3 takes 100 from Order 1 at $13.25

    @7.31(d)(2)(B) @with:non-display-remove
    Scenario: A non-displayed buy with the modifier still provides liquidity to an ordinary sell
      The roles are reversed only against an ALO Order.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $56.10, with Non-Display Remove
      When Order 2 arrives as a Limit Order to sell 120 at $56.10
      Then Order 2 takes 120 from Order 1 at $56.10

    @7.31(d)(2)(B) @with:non-display-remove
    Scenario: The modifier acts at the working price of a non-displayed buy, not at its limit
      The Away offer holds Order 1 to $44.05, so an ALO sell at its limit of $44.08 does not lock it.

      Given the Away Market quotes $44.00 x $44.05
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $44.08, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 100 at $44.08
      Then nothing trades
      When Order 3 arrives as an ALO Order to sell 200 at $44.05
      Then Order 1 takes 200 from Order 3 at $44.05
      When the Away Market quotes $44.00 x $44.03
      And Order 4 arrives as an ALO Order to sell 100 at $44.03
      Then Order 1 takes 100 from Order 4 at $44.03

    @7.31(d)(2)(B) @with:non-display-remove
    Scenario: An ALO sell takes the better bid first, and is then taken by the buy that it locks
      Order 3 gains a cent from Order 2 and so removes liquidity. At its own limit it provides liquidity.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 400 at $68.02, with Non-Display Remove
      And Order 2 rests as a Limit Order to buy 100 at $68.03
      When Order 3 arrives as an ALO Order to sell 350 at $68.02
      Then Order 3 takes 100 from Order 2 at $68.03
      And Order 1 takes 250 from Order 3 at $68.02

    @7.31(d)(2)(B) @with:remove-against-any-alo
    Scenario: A non-displayed buy with the modifier takes a Day ISO ALO sell that locks it
      The modifier answers every kind of ALO Order.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 150 at $26.70, with Non-Display Remove
      When Order 2 arrives as a Day ISO ALO to sell 400 at $26.70
      Then Order 1 takes 150 from Order 2 at $26.70

    @7.31(d)(2)(B) @with:remove-against-any-alo @with:non-displayed-alo
    Scenario: A non-displayed buy with the modifier takes a non-displayed ALO sell that locks it
      Given Order 1 rests as a Non-Displayed Limit Order to buy 250 at $8.15, with Non-Display Remove
      When Order 2 arrives as a non-displayed ALO Order to sell 60 at $8.15
      Then Order 1 takes 60 from Order 2 at $8.15

    @7.31(d)(2)(B) @with:alo-reserve
    Scenario: A buy that has been reduced keeps the modifier, and takes an ALO Reserve Order
      Given Order 1 rests as a Non-Displayed Limit Order to buy 900 at $47.12, with Non-Display Remove
      When a request arrives to reduce Order 1 to 100 shares
      Then 800 shares of Order 1 are cancelled
      When Order 2 arrives as an ALO Reserve Order to sell 300 at $47.12, showing 100
      Then Order 1 takes 100 from Order 2 at $47.12

    @7.31(d)(2)(B) @with:remove-against-any-alo
    Scenario: A non-displayed buy with the modifier takes an MPL-ALO sell at the same working price
      The sell works at the midpoint of $37.03. Its lower limit plays no part.

      Given the Away Market quotes $37.00 x $37.06
      And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $37.03, with Non-Display Remove
      When Order 2 arrives as an MPL-ALO Order to sell 300 at $37.00
      Then Order 1 takes 200 from Order 2 at $37.03

    @7.31(d)(2)(B) @7.31(d)(3)(E)(i) @with:mpl-alo-one-mpv
    Scenario: The modifier does not act on an MPL-ALO sell that crosses the buy by half a cent
      The working prices differ, so Order 1 does not take. Order 2 gains less than one MPV, so it does not either.

      Given the Away Market quotes $37.00 x $37.05
      And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $37.03, with Non-Display Remove
      When Order 2 arrives as an MPL-ALO Order to sell 300 at $37.00
      Then nothing trades

    @7.31(d)(2)(B) @7.31(d)(3)(E)(i) @with:non-display-remove @without:mpl-alo-one-mpv
    Scenario: Without the one-MPV test an MPL-ALO sell that crosses by half a cent is the taker
      Given the Away Market quotes $37.00 x $37.05
      And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $37.03, with Non-Display Remove
      When Order 2 arrives as an MPL-ALO Order to sell 300 at $37.00
      Then Order 2 takes 200 from Order 1 at $37.03

    @7.31(d)(2)(B) @7.36(a)(6) @with:remove-against-any-alo
    @was:non_display_remove/a-buy-with-the-modifier-takes-a-resting-order-repriced-to-lock-it
    Scenario Outline: A buy with the modifier takes a resting ALO Order that is repriced to lock it
      The Away bid keeps Order 2 at $51.06. When that bid falls, Order 2 moves to its limit as an Aggressing Order.

      Given the Away Market quotes $51.06 x $51.10
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $51.04, with Non-Display Remove
      And Order 2 rests as <order> to sell 200 at $51.04
      When the Away Market quotes $51.02 x $51.10
      Then Order 1 takes 200 from Order 2 at $51.04

      Examples:
        | order                     |
        | an ALO Order              |
        | a non-displayed ALO Order |

    @7.31(d)(2)(B) @7.31(e)(3)(D)(iv) @with:remove-against-any-alo
    Scenario: A buy with the modifier takes a resting Day ISO ALO that is repriced to lock it
      Order 2 stands a cent above the displayed bid. With that bid gone it returns to its limit, where Order 3 is.

      Given Order 1 rests as a Limit Order to buy 100 at $79.20
      And Order 2 rests as a Day ISO ALO to sell 300 at $79.20
      And Order 3 rests as a Non-Displayed Limit Order to buy 250 at $79.20, with Non-Display Remove
      When a request arrives to cancel Order 1
      Then 100 shares of Order 1 are cancelled
      And Order 3 takes 250 from Order 2 at $79.20

    @7.31(d)(2)(B) @7.36(a)(6) @with:remove-against-any-alo
    Scenario: A buy with the modifier takes a resting MPL-ALO sell when the midpoint falls to it
      The sell need not be arriving. Its new working price makes it an Aggressing Order, and Order 1 is the
      taker.

      Given the Away Market quotes $29.00 x $29.10
      And Order 1 rests as a Non-Displayed Limit Order to buy 150 at $29.03, with Non-Display Remove
      And Order 2 rests as an MPL-ALO Order to sell 400 at $29.00
      When the Away Market quotes $29.00 x $29.06
      Then Order 1 takes 150 from Order 2 at $29.03

    @7.31(d)(2)(B) @reading:E @with:non-display-remove
    Scenario: The modifier does not act when a displayed buy stands at the price that is locked
      The ALO Order steps back to $16.51 because of Order 2, and so no longer has the working price of Order 1.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $16.50, with Non-Display Remove
      And Order 2 rests as a Limit Order to buy 100 at $16.50
      When Order 3 arrives as an ALO Order to sell 200 at $16.50
      Then nothing trades
      When Order 4 probes the book as a Limit Order to buy 150 at $16.51
      Then Order 4 takes 150 from Order 3 at $16.51

    @7.31(d)(2)(B) @reading:T @with:non-display-remove @with:designation-to-cancel
    Scenario: The modifier acts before an ALO sell that is designated to cancel is cancelled
      Order 2 locks the Away bid and cannot be displayed at its limit. Only the shares that are left are cancelled.

      Given the Away Market quotes $60.00 x $60.05
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $60.00, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 400 at $60.00, designated to cancel
      Then Order 1 takes 100 from Order 2 at $60.00
      And 300 shares of Order 2 are cancelled

    @7.31(d)(2)(B) @7.31(e)(2)(A) @reading:Y @with:non-display-remove
    Scenario: An ALO sell that the Away bid holds to the price of a buy with the modifier is the taker
      The two working prices are equal, but the buy is also better than the limit of the ALO Order.
      Given the Away Market quotes $44.00 x $44.05
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $44.00, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 200 at $43.97
      Then Order 2 takes 200 from Order 1 at $44.00

    @7.31(d)(2)(B) @7.31(d)(1)(A) @reading:P @with:alo-reserve
    Scenario: An order with the modifier takes the shown shares of an ALO Reserve Order first
      Order 1 leaves 40 shares showing, so Order 2 replenishes ahead of Order 3.

      Given Order 1 rests as a Non-Displayed Limit Order to sell 60 at $47.12, with Non-Display Remove
      When Order 2 arrives as an ALO Reserve Order to buy 600 at $47.12, showing 100
      Then Order 1 takes 60 from Order 2 at $47.12
      Given Order 3 rests as a Limit Order to buy 300 at $47.12
      When Order 4 probes the book as a Limit Order to sell 200 at $47.12
      Then Order 4 takes 140 from Order 2 at $47.12
      And Order 4 takes 60 from Order 3 at $47.12

  Rule: On an MPL Order

    @7.31(d)(3)(F) @best @with:non-display-remove
    Scenario: An MPL buy with the modifier takes an arriving MPL-ALO sell at the midpoint
      What is left of the sell rests at the midpoint.

      Given the Away Market quotes $18.00 x $18.05
      And Order 1 rests as an MPL Order to buy 200 at $18.05, with Non-Display Remove
      When Order 2 arrives as an MPL-ALO Order to sell 500 at $18.00
      Then Order 1 takes 200 from Order 2 at $18.025
      When Order 3 probes the book as a Limit Order to buy 100 at $18.03
      Then Order 3 takes 100 from Order 2 at $18.025

    @7.31(d)(3)(F) @7.31(e)(2)(F) @with:remove-against-any-alo
    Scenario: An MPL buy with the modifier takes an ALO sell priced at the midpoint
      This is the exception to the rule that an ALO Order does not set off an MPL Order at the midpoint.

      Given the Away Market quotes $41.00 x $41.08
      And Order 1 rests as an MPL Order to buy 300 at $41.08, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 200 at $41.04
      Then Order 1 takes 200 from Order 2 at $41.04

    @7.31(d)(3)(F) @with:remove-against-any-alo
    Scenario: An MPL buy with the modifier takes a non-displayed ALO and a Day ISO ALO alike
      Given the Away Market quotes $74.00 x $74.06
      And Order 1 rests as an MPL Order to buy 500 at $74.06, with Non-Display Remove
      When Order 2 arrives as a non-displayed ALO Order to sell 150 at $74.03
      Then Order 1 takes 150 from Order 2 at $74.03
      When Order 3 arrives as a Day ISO ALO to sell 200 at $74.03
      Then Order 1 takes 200 from Order 3 at $74.03

    @7.31(d)(3)(F) @with:remove-against-any-alo @with:mpl-at-limit
    Scenario: An MPL buy with the modifier that works at its limit takes an ALO sell only there
      The first sell is at the midpoint of $23.05, which is a cent above the working price of Order 1.

      Given the Away Market quotes $23.00 x $23.10
      And Order 1 rests as an MPL Order to buy 300 at $23.04, with Non-Display Remove
      When Order 2 arrives as a non-displayed ALO Order to sell 100 at $23.05
      Then nothing trades
      When Order 3 arrives as an ALO Order to sell 200 at $23.04
      Then Order 1 takes 200 from Order 3 at $23.04

    @7.31(d)(3)(F) @7.36(a)(6) @with:remove-against-any-alo @with:mpl-at-limit
    Scenario: An MPL buy with the modifier takes a resting ALO sell that is repriced to lock it
      Order 1 works at its limit throughout. The Away bid keeps Order 2 at $51.06 until it falls.
      Given the Away Market quotes $51.06 x $51.10
      And Order 1 rests as an MPL Order to buy 300 at $51.04, with Non-Display Remove
      And Order 2 rests as a non-displayed ALO Order to sell 200 at $51.04
      When the Away Market quotes $51.02 x $51.10
      Then Order 1 takes 200 from Order 2 at $51.04

    @7.31(d)(3)(F) @with:remove-against-any-alo
    Scenario: An MPL buy with the modifier provides liquidity to a plain MPL sell
      The sell is not an ALO Order, so it takes as any arriving order does.

      Given the Away Market quotes $65.00 x $65.03
      And Order 1 rests as an MPL Order to buy 400 at $65.03, with Non-Display Remove
      When Order 2 arrives as an MPL Order to sell 100 at $65.00
      Then Order 2 takes 100 from Order 1 at $65.015

    @7.31(d)(3)(F) @with:non-display-remove
    Scenario: Of two MPL Orders that both have the modifier, the arriving one takes
      Given the Away Market quotes $48.00 x $48.07
      And Order 1 rests as an MPL Order to buy 100 at $48.07, with Non-Display Remove
      When Order 2 arrives as an MPL Order to sell 300 at $48.00, with Non-Display Remove
      Then Order 2 takes 100 from Order 1 at $48.035

    @7.31(d)(3)(F) @7.31(d)(3)(E)(ii)(b) @with:mpl-alo-one-mpv @reading:E
    Scenario: The modifier cannot take an arriving MPL-ALO buy that a cheaper hidden sell holds back
      Order 3 rests at the midpoint of $20.025, across Order 1, and so is not eligible to trade there.
      The paragraph on the modifier makes no such exception, and the suite lets the later paragraph prevail.

      Given the Away Market quotes $20.00 x $20.05
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $20.02
      And Order 2 rests as an MPL Order to sell 200 at $20.00, with Non-Display Remove
      When Order 3 arrives as an MPL-ALO Order to buy 300 at $20.05
      Then nothing trades

    @7.31(d)(3)(F) @7.31(d)(3)(E)(ii)(b) @reading:C @with:mpl-alo-one-mpv
    Scenario: The modifier takes a held-back MPL-ALO buy once the cheaper sell is gone
      Given the Away Market quotes $20.00 x $20.05
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $20.02
      And Order 2 rests as an MPL Order to sell 200 at $20.00, with Non-Display Remove
      And Order 3 rests as an MPL-ALO Order to buy 300 at $20.05
      When a request arrives to cancel Order 1
      Then 100 shares of Order 1 are cancelled
      And Order 2 takes 200 from Order 3 at $20.025

    @7.31(d)(3)(F) @7.31(d)(3)(B) @reading:C @with:remove-against-any-alo
    Scenario: An MPL buy with the modifier takes a later MPL-ALO sell when both stop waiting
      Given the Away Market quotes $46.04 x $46.04
      And Order 1 rests as an MPL Order to buy 300 at $46.10, with Non-Display Remove
      And Order 2 rests as an MPL-ALO Order to sell 100 at $46.00
      When the Away Market quotes $46.02 x $46.08
      Then Order 1 takes 100 from Order 2 at $46.05

  Rule: On a Non-Routable Limit Order

    @7.31(e)(1)(C) @best @with:remove-against-any-alo
    Scenario: A repriced Non-Routable buy with the modifier takes ALO sells at its working price
      Order 1 works at the Away offer and is displayed a cent lower, so it is hidden at the price that is locked.

      Given the Away Market quotes $35.00 x $35.05
      And Order 1 rests as a Non-Routable Limit Order to buy 500 at $35.07, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 100 at $35.05
      Then Order 1 takes 100 from Order 2 at $35.05
      When Order 3 arrives as a Day ISO ALO to sell 200 at $35.05
      Then Order 1 takes 200 from Order 3 at $35.05

    @7.31(e)(1)(C) @with:remove-against-any-alo @with:mpl-at-limit
    Scenario: A repriced Non-Routable buy with the modifier takes hidden ALO and MPL-ALO sells too
      The midpoint is $82.055, so the MPL-ALO Order works at its limit, which is the working price of Order 1.

      Given the Away Market quotes $82.00 x $82.06
      And Order 1 rests as a Non-Routable Limit Order to buy 600 at $82.06, with Non-Display Remove
      When Order 2 arrives as a non-displayed ALO Order to sell 130 at $82.06
      Then Order 1 takes 130 from Order 2 at $82.06
      When Order 3 arrives as an MPL-ALO Order to sell 200 at $82.06
      Then Order 1 takes 200 from Order 3 at $82.06

    @7.31(e)(1)(C) @7.36(a)(6) @with:remove-against-any-alo
    Scenario: A repriced Non-Routable buy with the modifier takes an ALO sell that returns to its limit
      Order 2 stands a cent above Order 1 until that is cancelled. Order 3 works at $79.20 but is displayed lower.
      Given Order 1 rests as a Limit Order to buy 100 at $79.20
      And Order 2 rests as an ALO Order to sell 300 at $79.20
      And the Away Market quotes $79.10 x $79.20
      And Order 3 rests as a Non-Routable Limit Order to buy 250 at $79.20, with Non-Display Remove
      When a request arrives to cancel Order 1
      Then 100 shares of Order 1 are cancelled
      And Order 3 takes 250 from Order 2 at $79.20

    @7.31(e)(1)(C) @with:non-display-remove
    Scenario: An ALO sell at the display price of a repriced Non-Routable buy is the taker
      The sell crosses the working price of $35.05 by a cent, so the modifier has no part to play.

      Given the Away Market quotes $35.00 x $35.05
      And Order 1 rests as a Non-Routable Limit Order to buy 500 at $35.07, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 300 at $35.04
      Then Order 2 takes 300 from Order 1 at $35.05

    @7.31(e)(1)(C) @with:non-display-remove
    Scenario: The modifier does nothing on a Non-Routable buy that is displayed at its working price
      The ALO Order steps back one cent, as it would from any displayed bid.

      Given Order 1 rests as a Non-Routable Limit Order to buy 300 at $19.60, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 200 at $19.60
      Then nothing trades
      When Order 3 probes the book as a Limit Order to buy 100 at $19.62
      Then Order 3 takes 100 from Order 2 at $19.61

    @7.31(e)(1)(C) @with:non-display-remove
    Scenario: A Non-Routable buy displayed at the midpoint does not take an MPL-ALO sell there
      The two working prices are equal, but so is the display price. The buy is an odd lot, so the midpoint holds.

      Given the Away Market quotes $28.00 x $28.06
      And Order 1 rests as a Non-Routable Limit Order to buy 80 at $28.03, with Non-Display Remove
      When Order 2 arrives as an MPL-ALO Order to sell 200 at $28.00
      Then nothing trades

    @7.31(e)(1)(C) @with:non-display-remove
    Scenario: The modifier stops acting once a Non-Routable buy is displayed at its limit
      After the Away offer rises, Order 1 is displayed at its working price, and the next ALO Order steps back
      from it.

      Given the Away Market quotes $93.00 x $93.05
      And Order 1 rests as a Non-Routable Limit Order to buy 400 at $93.05, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 100 at $93.05
      Then Order 1 takes 100 from Order 2 at $93.05
      When the Away Market quotes $93.00 x $93.09
      And Order 3 arrives as an ALO Order to sell 200 at $93.05
      Then nothing trades

  Rule: Orders with the modifier take in order of rank

    @7.37(b)(10) @best @with:non-display-remove
    Scenario: Buys with the modifier take an ALO sell in time order, whatever their type or size
      All three work at the Away offer and rank at Priority 3.

      Given the Away Market quotes $47.00 x $47.04
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $47.04, with Non-Display Remove
      And Order 2 rests as a Non-Routable Limit Order to buy 250 at $47.06, with Non-Display Remove
      And Order 3 rests as a Non-Displayed Limit Order to buy 600 at $47.09, with Non-Display Remove
      When Order 4 arrives as an ALO Order to sell 400 at $47.04
      Then Order 1 takes 100 from Order 4 at $47.04
      And Order 2 takes 250 from Order 4 at $47.04
      And Order 3 takes 50 from Order 4 at $47.04

    @7.37(b)(10) @with:remove-against-any-alo
    Scenario: An MPL buy and a hidden buy with the modifier take an MPL-ALO sell in time order
      Both work at the midpoint and rank at Priority 3. The shares are not divided between them by size.

      Given the Away Market quotes $52.00 x $52.04
      And Order 1 rests as an MPL Order to buy 200 at $52.04, with Non-Display Remove
      And Order 2 rests as a Non-Displayed Limit Order to buy 500 at $52.02, with Non-Display Remove
      When Order 3 arrives as an MPL-ALO Order to sell 320 at $52.00
      Then Order 1 takes 200 from Order 3 at $52.02
      And Order 2 takes 120 from Order 3 at $52.02

    @7.31(d)(2)(B) @7.37(b)(10) @with:non-display-remove
    Scenario: Only the buy with the modifier takes, though an earlier hidden buy shares its price
      Order 1 cannot trade with an ALO Order that merely locks it, so it is not in line for these shares.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $39.15
      And Order 2 rests as a Non-Displayed Limit Order to buy 100 at $39.15, with Non-Display Remove
      When Order 3 arrives as an ALO Order to sell 400 at $39.15
      Then Order 2 takes 100 from Order 3 at $39.15
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 300    | $39.15  | none    | 3        |
        | 3     | sell | 300    | $39.15  | $39.15  | 2        |

  Rule: NYSE had no such modifier before SR-NYSE-2022-25

    @7.31(d)(2) @without:non-display-remove @whichever:W
    @was:non_display_remove/before-nyse-offered-the-modifier-a-non-displayed-limit-order-with-it-is-rejected
    Scenario: Before NYSE offered the modifier, it has no effect on a Non-Displayed Limit Order
      An engine may refuse the order or ignore the modifier. Either way Order 1 does not take.

      When Order 1 arrives as a Non-Displayed Limit Order to buy 200 at $20.03, with Non-Display Remove
      Then Order 1 is rejected
      But it is also right if Order 1 is accepted
      When Order 2 arrives as an ALO Order to sell 500 at $20.03
      Then nothing trades

    @7.31(d)(3) @7.31(d)(3)(E) @without:non-display-remove @whichever:W
    @was:non_display_remove/before-nyse-offered-the-modifier-mpl-and-mpl-alo-orders-with-it-are-rejected
    Scenario: Before NYSE offered the modifier, it has no effect on an MPL Order
      Given the Away Market quotes $18.00 x $18.05
      When Order 1 arrives as an MPL Order to buy 200 at $18.05, with Non-Display Remove
      Then Order 1 is rejected
      But it is also right if Order 1 is accepted
      When Order 2 arrives as an MPL-ALO Order to sell 500 at $18.00
      Then nothing trades

    @7.31(d)(3)(E) @without:non-display-remove @whichever:W
    @was:non_display_remove/before-nyse-offered-the-modifier-mpl-and-mpl-alo-orders-with-it-are-rejected
    Scenario: Before NYSE offered the modifier, it has no effect on an MPL-ALO Order
      Given the Away Market quotes $18.00 x $18.05
      And Order 1 rests as an MPL Order to buy 200 at $18.05
      When Order 2 arrives as an MPL-ALO Order to sell 500 at $18.00, with Non-Display Remove
      Then Order 2 is rejected
      But it is also right if Order 2 is accepted

    @7.31(e)(1) @without:non-display-remove @whichever:W
    @was:non_display_remove/before-nyse-offered-the-modifier-a-non-routable-limit-order-with-it-is-rejected
    Scenario: Before NYSE offered the modifier, it has no effect on a Non-Routable Limit Order
      Given the Away Market quotes $35.00 x $35.05
      When Order 1 arrives as a Non-Routable Limit Order to buy 500 at $35.07, with Non-Display Remove
      Then Order 1 is rejected
      But it is also right if Order 1 is accepted
      When Order 2 arrives as an ALO Order to sell 100 at $35.05
      Then nothing trades

  @only:national-pre-2022-09
  Rule: NYSE National had a different version of the modifier before SR-NYSENAT-2022-09

    @7.31(e)(2)(B)(iv)(b) @best @7.31(d)(2)(B)
    Scenario: Under National's earlier rule a non-displayed buy takes an incoming ALO sell
      The earlier rule said this twice, once under each order type. The 2022 change removed the repetition.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 200 at $20.03, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 500 at $20.03
      Then Order 1 takes 200 from Order 2 at $20.03
      When Order 3 probes the book as a Limit Order to buy 100 at $20.05
      Then Order 3 takes 100 from Order 2 at $20.03

    @7.31(e)(3)(D)(iii)(b) @best
    Scenario: Under National's earlier rule a non-displayed buy takes an incoming Day ISO ALO sell
      Given Order 1 rests as a Non-Displayed Limit Order to buy 150 at $26.70, with Non-Display Remove
      When Order 2 arrives as a Day ISO ALO to sell 400 at $26.70
      Then Order 1 takes 150 from Order 2 at $26.70

    @7.31(e)(1)(C) @best @7.31(e)(2)(B)(iv)(b) @7.31(e)(3)(D)(iii)(b)
    Scenario: Under National's earlier rule a repriced Non-Routable buy takes incoming ALO sells
      Given the Away Market quotes $35.00 x $35.05
      And Order 1 rests as a Non-Routable Limit Order to buy 500 at $35.07, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 100 at $35.05
      Then Order 1 takes 100 from Order 2 at $35.05
      When Order 3 arrives as a Day ISO ALO to sell 200 at $35.05
      Then Order 1 takes 200 from Order 3 at $35.05

    @7.31(d)(2)(B)
    Scenario: Under National's earlier rule a non-displayed buy does not take an MPL-ALO sell
      Both orders rest at the midpoint, and the sell is still there for a later buyer.

      Given the Away Market quotes $37.00 x $37.06
      And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $37.03, with Non-Display Remove
      When Order 2 arrives as an MPL-ALO Order to sell 300 at $37.00
      Then nothing trades
      When Order 3 probes the book as a Limit Order to buy 100 at $37.03
      Then Order 3 takes 100 from Order 2 at $37.03

    @7.31(d)(2)(B) @reading:C
    Scenario: Under National's earlier rule a non-displayed buy ignores a repriced MPL-ALO sell
      Given the Away Market quotes $29.00 x $29.10
      And Order 1 rests as a Non-Displayed Limit Order to buy 150 at $29.03, with Non-Display Remove
      And Order 2 rests as an MPL-ALO Order to sell 400 at $29.00
      When the Away Market quotes $29.00 x $29.06
      Then nothing trades

    @7.31(d)(2)(B) @reading:X
    Scenario: Under National's earlier rule a non-displayed buy ignores an ALO sell repriced to lock it
      Given the Away Market quotes $51.06 x $51.10
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $51.04, with Non-Display Remove
      And Order 2 rests as an ALO Order to sell 200 at $51.04
      When the Away Market quotes $51.02 x $51.10
      Then nothing trades

    @7.31(d)(3)(F) @7.31(e)(2)(D)
    Scenario: Under National's earlier rule an MPL buy does not take an ALO sell at the midpoint
      On an MPL Order the modifier acted only against other MPL Orders.

      Given the Away Market quotes $41.00 x $41.08
      And Order 1 rests as an MPL Order to buy 300 at $41.08, with Non-Display Remove
      When Order 2 arrives as an ALO Order to sell 200 at $41.04
      Then nothing trades

    @7.31(d)(3)(F)
    Scenario: Under National's earlier rule a resting MPL buy takes a plain MPL sell that arrives
      The modifier made the resting order the taker even though the arriving order was willing to take.

      Given the Away Market quotes $65.00 x $65.03
      And Order 1 rests as an MPL Order to buy 400 at $65.03, with Non-Display Remove
      When Order 2 arrives as an MPL Order to sell 100 at $65.00
      Then Order 1 takes 100 from Order 2 at $65.015
      When Order 3 arrives as an MPL-IOC Order to sell 200 at $65.00
      Then Order 1 takes 200 from Order 3 at $65.015

    @7.31(d)(3)(F)
    Scenario: Under National's earlier rule an arriving MPL-ALO buy with the modifier takes an MPL sell
      The modifier overrides the need for price improvement.

      Given the Away Market quotes $17.00 x $17.06
      And Order 1 rests as an MPL Order to sell 200 at $17.00
      When Order 2 arrives as an MPL-ALO Order to buy 300 at $17.06, with Non-Display Remove
      Then Order 2 takes 200 from Order 1 at $17.03

    @7.31(d)(3)(F)
    Scenario: Under National's earlier rule a resting MPL-ALO buy takes sells that lack the modifier
      It is the taker against an MPL Order and an MPL-ALO Order.

      Given the Away Market quotes $86.00 x $86.05
      And Order 1 rests as an MPL-ALO Order to buy 700 at $86.05, with Non-Display Remove
      When Order 2 arrives as an MPL Order to sell 100 at $86.00
      Then Order 1 takes 100 from Order 2 at $86.025
      When Order 3 arrives as an MPL-ALO Order to sell 200 at $86.00
      Then Order 1 takes 200 from Order 3 at $86.025

    @7.31(d)(3)(F)
    @was:non_display_remove/under-nationals-earlier-rule-a-resting-mpl-alo-buy-takes-sells-that-lack-the-modifier
    Scenario: Under National's earlier rule an arriving MPL sell with the modifier takes an MPL-ALO buy that has it
      Given the Away Market quotes $86.00 x $86.05
      And Order 1 rests as an MPL-ALO Order to buy 700 at $86.05, with Non-Display Remove
      When Order 2 arrives as an MPL Order to sell 300 at $86.00, with Non-Display Remove
      Then Order 2 takes 300 from Order 1 at $86.025

    @7.31(d)(2)(B) @7.36(c)
    Scenario: Under National's earlier rule two orders with the modifier take one ALO sell in turn
      Given Order 1 rests as a Non-Displayed Limit Order to buy 100 at $33.40, with Non-Display Remove
      And Order 2 rests as a Non-Displayed Limit Order to buy 300 at $33.40, with Non-Display Remove
      When Order 3 arrives as an ALO Order to sell 250 at $33.40
      Then Order 1 takes 100 from Order 3 at $33.40
      And Order 2 takes 150 from Order 3 at $33.40

    @7.31(d)(3)(F) @reading:C
    Scenario: Under National's earlier rule an MPL-ALO buy with the modifier takes only MPL Orders at the midpoint
      Order 1 is older, but the modifier gave no right to take it without price improvement.

      Given the Away Market quotes $72.00 x $72.06
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $72.03
      And Order 2 rests as an MPL Order to sell 200 at $72.00
      When Order 3 arrives as an MPL-ALO Order to buy 300 at $72.06, with Non-Display Remove
      Then Order 3 takes 200 from Order 2 at $72.03

    @7.31(d)(3)(F) @7.31(d)(3)(E)(ii) @reading:E
    Scenario: Under National's earlier rule the modifier does not carry an MPL-ALO buy past a displayed sell
      An MPL-ALO Order is not eligible to trade at a price at which a sell is displayed.

      Given the Away Market quotes $10.01 x $10.03
      And Order 1 rests as a Limit Order to sell 50 at $10.02
      And Order 2 rests as an MPL Order to sell 100 at $9.99
      When Order 3 arrives as an MPL-ALO Order to buy 100 at $10.02, with Non-Display Remove
      Then nothing trades
