Feature: Mid-Point Liquidity Orders
  An MPL Order is never shown, never routes and works at the midpoint of the PBBO. Since the 2022 changes, a buy
  whose limit is below the midpoint works at its limit. Until then it had to wait for the midpoint to come back.

  Rule: An MPL Order works at the midpoint and ranks at Priority 3

    @7.31(d)(3) @best @7.31(d)(3)(C)
    Scenario: A resting MPL buy trades at the midpoint with sells priced at or below it
      Its limit is above the Away offer, yet it neither routes nor pays more than the midpoint.

      Given the Away Market quotes $21.00 x $21.08
      And Order 1 rests as an MPL Order to buy 500 at $21.12
      When Order 2 arrives as a Limit Order to sell 200 at $21.01
      Then Order 2 takes 200 from Order 1 at $21.04
      When Order 3 arrives as a Limit Order to sell 35 at $21.04
      Then Order 3 takes 35 from Order 1 at $21.04
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 265    | $21.04  | none    | 3        |

    @7.31(d)(3)(C)
    Scenario: A sell priced half a cent above the midpoint misses a resting MPL buy
      The midpoint is $13.025. The buyer's limit would allow $13.03, but its working price does not.

      Given the Away Market quotes $13.00 x $13.05
      And Order 1 rests as an MPL Order to buy 300 at $13.05
      When Order 2 arrives as a Limit Order to sell 80 at $13.03
      Then nothing trades
      When Order 3 arrives as a Limit Order to sell 100 at $13.02
      Then Order 3 takes 100 from Order 1 at $13.025

    @7.31(d)(3) @7.31(d)(3)(C)
    Scenario: MPL Orders meet at the half cent when the spread is one cent
      The midpoint is not rounded to a whole cent in favour of either side.

      Given the Away Market quotes $20.00 x $20.01
      And Order 1 rests as an MPL Order to buy 200 at $20.01
      When Order 2 arrives as an MPL Order to sell 300 at $20.00
      Then Order 2 takes 200 from Order 1 at $20.005
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | sell | 100    | $20.005 | none    | 3        |

    @7.31(d)(3)(C) @best
    Scenario: An arriving MPL buy takes sells up to the midpoint, each at its own working price
      The midpoint is $44.05. Order 3 is within the buyer's limit but a cent above the midpoint, so it is left.

      Given the Away Market quotes $44.00 x $44.10
      And Order 1 rests as a Non-Displayed Limit Order to sell 200 at $44.05
      And Order 2 rests as a Limit Order to sell 70 at $44.02
      And Order 3 rests as a Non-Displayed Limit Order to sell 100 at $44.06
      When Order 4 arrives as an MPL Order to buy 500 at $44.10
      Then Order 4 takes 70 from Order 2 at $44.02
      And Order 4 takes 200 from Order 1 at $44.05

    @7.31(d)(3)
    Scenario: A resting MPL buy follows the midpoint up and down
      Given the Away Market quotes $58.00 x $58.06
      And Order 1 rests as an MPL Order to buy 600 at $58.20
      When the Away Market quotes $58.00 x $58.15
      And Order 2 probes the book as a Limit Order to sell 100 at $58.01
      Then Order 2 takes 100 from Order 1 at $58.075
      When the Away Market quotes $57.90 x $58.02
      And Order 3 probes the book as a Limit Order to sell 200 at $57.91
      Then Order 3 takes 200 from Order 1 at $57.96
      When the Away Market quotes $58.00 x $58.10
      And Order 4 probes the book as a Limit Order to sell 100 at $58.01
      Then Order 4 takes 100 from Order 1 at $58.05

    @7.31(d)(3) @7.36(c)
    Scenario: At the midpoint a displayed order goes first, then MPL and hidden orders by time
      The displayed order is an odd lot, so it leaves the midpoint at $16.03. An MPL Order has the same priority
      category as any other non-displayed order, and a higher limit does not move it up.

      Given the Away Market quotes $16.00 x $16.06
      And Order 1 rests as an MPL Order to buy 100 at $16.04
      And Order 2 rests as a Non-Displayed Limit Order to buy 150 at $16.03
      And Order 3 rests as an MPL Order to buy 200 at $16.09
      And Order 4 rests as a Limit Order to buy 60 at $16.03
      When Order 5 arrives as a Limit Order to sell 350 at $16.03
      Then Order 5 takes 60 from Order 4 at $16.03
      And Order 5 takes 100 from Order 1 at $16.03
      And Order 5 takes 150 from Order 2 at $16.03
      And Order 5 takes 40 from Order 3 at $16.03

    @7.31(d)(3)(C) @7.36(a)(6)
    Scenario: A resting MPL buy takes a sell when a new Away quote lifts the midpoint to it
      At $29.045 the buy is half a cent short. At $29.05 it becomes an Aggressing Order and removes liquidity.

      Given the Away Market quotes $29.00 x $29.06
      And Order 1 rests as an MPL Order to buy 300 at $29.10
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $29.05
      When the Away Market quotes $29.00 x $29.09
      Then nothing trades
      When the Away Market quotes $29.00 x $29.10
      Then Order 1 takes 200 from Order 2 at $29.05

    @7.31(d)(3)(C) @7.36(a)(6) @1.1(r)
    Scenario: A resting MPL buy takes a sell when a new bid on the Exchange lifts the midpoint
      Order 3 trades with nobody, but it raises the PBB. The midpoint goes from $35.05 to $35.07, past Order 2.

      Given the Away Market quotes $35.00 x $35.10
      And Order 1 rests as an MPL Order to buy 400 at $35.10
      And Order 2 rests as a Non-Displayed Limit Order to sell 250 at $35.06
      When Order 3 arrives as a Limit Order to buy 100 at $35.04
      Then Order 1 takes 250 from Order 2 at $35.06

    @7.31(d)(3) @7.36(c) @reading:A
    Scenario: MPL buys that follow the midpoint keep their order, behind a buy already there
      The two MPL Orders get new working times when the midpoint drops to $67.03. Order 3 keeps its own.

      Given the Away Market quotes $67.00 x $67.10
      And Order 1 rests as an MPL Order to buy 100 at $67.06
      And Order 2 rests as an MPL Order to buy 300 at $67.10
      And Order 3 rests as a Non-Displayed Limit Order to buy 150 at $67.03
      When the Away Market quotes $67.00 x $67.06
      And Order 4 probes the book as a Limit Order to sell 320 at $67.03
      Then Order 4 takes 150 from Order 3 at $67.03
      And Order 4 takes 100 from Order 1 at $67.03
      And Order 4 takes 70 from Order 2 at $67.03

    @7.31(d)(3) @reading:F
    Scenario: A midpoint below $1.00 is not rounded, even at five decimal places
      Given the Away Market quotes $0.6200 x $0.6203
      And Order 1 rests as an MPL Order to buy 3000 at $0.6203
      When Order 2 arrives as an MPL Order to sell 2000 at $0.6200
      Then Order 2 takes 2000 from Order 1 at $0.62015

  Rule: The limit is in the MPV, and the order never trades beyond it

    @7.31(d)(3)(A)
    Scenario: An MPL Order with a half-cent limit is rejected
      An MPL Order can trade at a half cent, but it cannot name one as its limit.

      Given the Away Market quotes $20.00 x $20.01
      And Order 1 rests as an MPL Order to sell 100 at $20.00
      When Order 2 arrives as an MPL Order to buy 200 at $20.005
      Then Order 2 is rejected
      And nothing trades
      When Order 3 arrives as an MPL-IOC Order to buy 200 at $20.005
      Then Order 3 is rejected
      When Order 4 arrives as an MPL-ALO Order to buy 200 at $20.005
      Then Order 4 is rejected

    @7.31(d)(3)(A) @term(MPV) @7.31(d)(3)
    Scenario: Below $1.00 the limit of an MPL Order may have four decimal places but not five
      Given the Away Market quotes $0.4500 x $0.4508
      And Order 1 rests as an MPL Order to sell 1500 at $0.4501
      When Order 2 arrives as an MPL Order to buy 1000 at $0.45055
      Then Order 2 is rejected
      When Order 3 arrives as an MPL Order to buy 700 at $0.4505
      Then Order 3 takes 700 from Order 1 at $0.4504

    @7.31(d)(3)(A)
    Scenario: An MPL buy whose limit is exactly the midpoint trades there
      The midpoint need not be better than the limit. Equal is enough in every rulebook.

      Given the Away Market quotes $11.00 x $11.06
      And Order 1 rests as an MPL Order to buy 200 at $11.03
      When Order 2 arrives as a Limit Order to sell 150 at $11.01
      Then Order 2 takes 150 from Order 1 at $11.03

    @7.31(d)(3)(A)
    Scenario: An MPL buy limited to half a cent below the midpoint cannot meet an MPL sell
      The sell works at the midpoint, $11.035, which is more than the buyer will pay.

      Given the Away Market quotes $11.00 x $11.07
      And Order 1 rests as an MPL Order to buy 200 at $11.03
      When Order 2 arrives as an MPL Order to sell 300 at $11.00
      Then nothing trades
      When Order 3 arrives as an MPL Order to buy 100 at $11.04
      Then Order 3 takes 100 from Order 2 at $11.035

    @7.31(d)(3)(A) @best @7.31(d)(3) @7.31(d)(3)(C) @with:mpl-at-limit
    Scenario: A resting MPL buy with a limit below the midpoint trades at its limit
      The midpoint is $32.035, half a cent more than the buyer will pay, so the order works at $32.03.

      Given the Away Market quotes $32.00 x $32.07
      And Order 1 rests as an MPL Order to buy 300 at $32.03
      When Order 2 arrives as a Limit Order to sell 80 at $32.02
      Then Order 2 takes 80 from Order 1 at $32.03
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 220    | $32.03  | none    | 3        |

    @7.31(d)(3)(A) @best @without:mpl-at-limit
    Scenario: Before the 2022 change a resting MPL buy with a limit below the midpoint cannot trade
      The sell is within the buyer's limit, but the midpoint of $32.035 is not, and the order has no other price.

      Given the Away Market quotes $32.00 x $32.07
      And Order 1 rests as an MPL Order to buy 300 at $32.03
      When Order 2 arrives as a Limit Order to sell 80 at $32.02
      Then nothing trades

    @7.31(d)(3)(A) @reading:A @without:mpl-at-limit
    Scenario: Before the 2022 change an MPL buy that cannot trade at the midpoint has no working price
      The earlier text gives it the midpoint as a working price, but not as one at which it is eligible to trade.

      Given the Away Market quotes $32.00 x $32.07
      And Order 1 rests as an MPL Order to buy 300 at $32.03
      Then the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 300    | waiting | none    | 3        |

    @7.31(d)(3)(A) @7.31(d)(3)(C) @with:mpl-at-limit
    Scenario: An arriving MPL buy with a limit below the midpoint takes sells up to its limit
      Order 3 is below the midpoint of $49.05 but a cent above the limit, so it is left.

      Given the Away Market quotes $49.00 x $49.10
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $49.02
      And Order 2 rests as a Non-Displayed Limit Order to sell 150 at $49.03
      And Order 3 rests as a Non-Displayed Limit Order to sell 200 at $49.04
      When Order 4 arrives as an MPL Order to buy 500 at $49.03
      Then Order 4 takes 100 from Order 1 at $49.02
      And Order 4 takes 150 from Order 2 at $49.03

    @7.31(d)(3)(A) @7.31(d)(3)(C) @without:mpl-at-limit
    Scenario: Before the 2022 change an MPL buy takes nothing until the midpoint is within its limit
      Two sells are within the limit from the start. Order 4 takes them only when the midpoint falls to $49.03.

      Given the Away Market quotes $49.00 x $49.10
      And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $49.02
      And Order 2 rests as a Non-Displayed Limit Order to sell 150 at $49.03
      And Order 3 rests as a Non-Displayed Limit Order to sell 200 at $49.04
      When Order 4 arrives as an MPL Order to buy 500 at $49.03
      Then nothing trades
      When the Away Market quotes $49.00 x $49.06
      Then Order 4 takes 100 from Order 1 at $49.02
      And Order 4 takes 150 from Order 2 at $49.03

    @7.31(d)(3) @7.31(d)(3)(A) @term(IOC) @with:mpl-at-limit
    Scenario: An MPL buy stops at its limit when the midpoint passes it, and follows it back down
      Given the Away Market quotes $76.00 x $76.08
      And Order 1 rests as an MPL Order to buy 400 at $76.06
      When the Away Market quotes $76.00 x $76.20
      And Order 2 probes the book as a Limit IOC Order to sell 100 at $76.01
      Then Order 2 takes 100 from Order 1 at $76.06
      When the Away Market quotes $76.00 x $76.10
      And Order 3 probes the book as a Limit IOC Order to sell 200 at $76.01
      Then Order 3 takes 200 from Order 1 at $76.05

    @7.31(d)(3) @7.31(d)(3)(A) @term(IOC) @without:mpl-at-limit
    Scenario: Before the 2022 change an MPL buy sits out while the midpoint is past its limit
      The order is not cancelled. It can trade again as soon as the midpoint is back within its limit.

      Given the Away Market quotes $76.00 x $76.08
      And Order 1 rests as an MPL Order to buy 400 at $76.06
      When the Away Market quotes $76.00 x $76.20
      And Order 2 probes the book as a Limit IOC Order to sell 100 at $76.01
      Then nothing trades
      And 100 shares of Order 2 are cancelled
      When the Away Market quotes $76.00 x $76.10
      And Order 3 probes the book as a Limit IOC Order to sell 200 at $76.01
      Then Order 3 takes 200 from Order 1 at $76.05

    @7.31(d)(3) @reading:P @with:mpl-at-limit
    Scenario: An MPL buy keeps its working price while a sell sweeps away the PBB
      The midpoint is $83.08 when Order 3 arrives, so Order 2 works at its limit. The midpoint falls to $83.05
      only when the sweep is over.

      Given the Away Market quotes $83.00 x $83.10
      And Order 1 rests as a Limit Order to buy 100 at $83.06
      And Order 2 rests as an MPL Order to buy 300 at $83.06
      When Order 3 arrives as a Limit IOC Order to sell 250 at $83.04
      Then Order 3 takes 100 from Order 1 at $83.06
      And Order 3 takes 150 from Order 2 at $83.06

    @7.31(d)(3)(A) @reading:P @without:mpl-at-limit
    Scenario: Before the 2022 change a waiting MPL buy is not woken in the middle of a sweep
      Taking Order 1 brings the midpoint within the limit of Order 2, but only after Order 3 has finished.

      Given the Away Market quotes $83.00 x $83.10
      And Order 1 rests as a Limit Order to buy 100 at $83.06
      And Order 2 rests as an MPL Order to buy 300 at $83.06
      When Order 3 arrives as a Limit IOC Order to sell 250 at $83.04
      Then Order 3 takes 100 from Order 1 at $83.06
      And 150 shares of Order 3 are cancelled

    @7.31(d)(3)(A) @reading:P @reading:C @without:mpl-at-limit
    Scenario: Before the 2022 change MPL buys woken together both trade before the midpoint moves back
      Order 3 is displayed at $10.01, which brings the midpoint within both limits. The first trade leaves an odd lot.

      Given the Away Market quotes $10.00 x $10.05
      And Order 1 rests as an MPL Order to buy 100 at $10.02
      And Order 2 rests as an MPL Order to buy 100 at $10.02
      When Order 3 arrives as a Non-Routable Limit Order to sell 199 at $10.00
      Then Order 1 takes 100 from Order 3 at $10.00
      And Order 2 takes 99 from Order 3 at $10.00

  Rule: An MPL Order waits for a PBBO that has two sides and is neither locked nor crossed

    @7.31(d)(3)(B) @was:mpl/mpl-orders-that-arrive-while-the-pbbo-state-wait-and-the-later-one-then-takes
    Scenario Outline: MPL Orders that arrive while the PBBO is unusable wait, and the later one then takes
      Both orders are accepted, but there is no midpoint to trade at. The next quote gives them one.

      Given the Away Market quotes <quote>
      And Order 1 rests as an MPL Order to buy 300 at $23.10
      When Order 2 arrives as an MPL Order to sell 200 at $23.00
      Then nothing trades
      And the book is:
        | order | side | shares | working | display | priority |
        | 1     | buy  | 300    | waiting | none    | 3        |
        | 2     | sell | 200    | waiting | none    | 3        |
      When the Away Market quotes $23.04 x $23.05
      Then Order 2 takes 200 from Order 1 at $23.045

      Examples:
        | state        | quote             |
        | has no bid   | no bid x $23.05   |
        | has no offer | $23.04 x no offer |
        | is locked    | $23.05 x $23.05   |
        | is crossed   | $23.06 x $23.05   |

    @7.31(d)(3)(B) @best @7.36(a)(6)
    Scenario: A resting MPL buy stops trading while the PBBO is locked, and takes when it unlocks
      Order 1 cannot be reached at the locked price or at its old midpoint. The new midpoint is $39.07, and the
      trade is at the price of the sell, which has not moved.

      Given the Away Market quotes $39.02 x $39.10
      And Order 1 rests as an MPL Order to buy 400 at $39.10
      When the Away Market quotes $39.05 x $39.05
      And Order 2 arrives as a Non-Displayed Limit Order to sell 150 at $39.05
      Then nothing trades
      When the Away Market quotes $39.04 x $39.10
      Then Order 1 takes 150 from Order 2 at $39.05

    @7.31(d)(3)(B) @whichever:A @whichever:C
    Scenario: A resting MPL buy does not fall back on its limit when the offer disappears
      An odd lot is not a PBO, so the PBBO has one side only until the Away offer returns. Order 1 then resumes at
      its old price, and the filings do not say which of the two orders takes.

      Given the Away Market quotes $7.20 x $7.26
      And Order 1 rests as an MPL Order to buy 500 at $7.23
      When the Away Market quotes $7.20 x no offer
      And Order 2 arrives as a Limit Order to sell 60 at $7.22
      Then nothing trades
      When the Away Market quotes $7.20 x $7.26
      Then Order 1 takes 60 from Order 2 at $7.22
      But it is also right if Order 2 takes 60 from Order 1 at $7.23

    @7.31(d)(3)(B) @was:mpl/an-mpl-buy-trades-with-a-day-iso-and-then-leaves-an-offer-alone-while-the-pbbo-state
    Scenario Outline: An MPL buy leaves an offer within its limit alone while the PBBO is unusable
      Order 1 is the PBO, and is within the limit of Order 2 throughout.

      Given the Away Market quotes $39.02 x $39.10
      And Order 1 rests as a Limit Order to sell 100 at $39.08
      And Order 2 rests as an MPL Order to buy 400 at $39.10
      When the Away Market quotes <quote>
      Then nothing trades

      Examples:
        | state      | quote           |
        | has no bid | no bid x $39.10 |
        | is crossed | $39.09 x $39.10 |

    @7.31(d)(3)(C)
    @was:mpl/an-mpl-buy-trades-with-a-day-iso-and-then-leaves-an-offer-alone-while-the-pbbo-state/1
    @was:mpl/an-mpl-buy-trades-with-a-day-iso-and-then-leaves-an-offer-alone-while-the-pbbo-state/2
    Scenario: A Day ISO trades with a resting MPL buy at the midpoint
      Order 1 is the PBO, so the midpoint is $39.05.

      Given the Away Market quotes $39.02 x $39.10
      And Order 1 rests as a Limit Order to sell 100 at $39.08
      And Order 2 rests as an MPL Order to buy 400 at $39.10
      When Order 3 arrives as a Day ISO to sell 100 at $39.03
      Then Order 3 takes 100 from Order 2 at $39.05

    @7.31(d)(3)(B) @1.1(r)
    Scenario: Waiting MPL Orders trade as soon as a bid on the Exchange completes the PBBO
      Order 3 cannot trade with the waiting sell. It becomes the PBB, and the later MPL Order then takes.

      Given the Away Market quotes no bid x $54.10
      And Order 1 rests as an MPL Order to buy 150 at $54.10
      And Order 2 rests as an MPL Order to sell 400 at $54.00
      When Order 3 arrives as a Limit Order to buy 100 at $54.02
      Then Order 2 takes 150 from Order 1 at $54.06

    @7.31(d)(3)(B) @1.1(r)
    Scenario: MPL Orders wait while the Away offer locks the Exchange's own bid
      The Away quote is orderly in itself, but the PBBO is $28.04 x $28.04 until Order 1 is cancelled.

      Given the Away Market quotes $28.00 x $28.10
      And Order 1 rests as a Non-Routable Limit Order to buy 100 at $28.04
      And the Away Market quotes $28.00 x $28.04
      And Order 2 rests as an MPL Order to buy 200 at $28.10
      When Order 3 arrives as an MPL Order to sell 300 at $28.00
      Then nothing trades
      When a request arrives to cancel Order 1
      Then 100 shares of Order 1 are cancelled
      And Order 3 takes 200 from Order 2 at $28.02

    @7.31(d)(3)(B) @reading:A @reading:C
    Scenario: A waiting MPL sell takes the buy that came before it and is taken by the one after
      The later working time is judged pair by pair.

      Given the Away Market quotes $91.05 x $91.05
      And Order 1 rests as an MPL Order to buy 100 at $91.10
      And Order 2 rests as an MPL Order to sell 350 at $91.00
      And Order 3 rests as an MPL Order to buy 200 at $91.10
      When the Away Market quotes $91.02 x $91.06
      Then Order 2 takes 100 from Order 1 at $91.04
      And Order 3 takes 200 from Order 2 at $91.04

  Rule: Only NYSE National, before its 2022 change, let a Limit Order refuse the midpoint

    @7.31(d)(3)(C) @with:no-midpoint
    Scenario: A sell with No Midpoint Execution trades through a resting MPL buy
      Order 3 passes up $42.05 for $42.02. The MPL Order is still there for a sell without the modifier.

      Given the Away Market quotes $42.00 x $42.10
      And Order 1 rests as an MPL Order to buy 300 at $42.10
      And Order 2 rests as a Limit Order to buy 80 at $42.02
      When Order 3 arrives as a Limit Order to sell 50 at $42.02, with No Midpoint Execution
      Then Order 3 takes 50 from Order 2 at $42.02
      When Order 4 probes the book as a Limit Order to sell 200 at $42.02
      Then Order 4 takes 200 from Order 1 at $42.05

    @7.31(d)(3)(C) @with:no-midpoint @was:mpl/a-sell-with-no-midpoint-execution-trades-through-a-resting-mpl-buy
    Scenario: A sell with No Midpoint Execution trades through a resting MPL-ALO buy too
      Given the Away Market quotes $42.00 x $42.10
      And Order 1 rests as an MPL-ALO Order to buy 200 at $42.10
      And Order 2 rests as a Limit Order to buy 80 at $42.02
      When Order 3 arrives as a Limit Order to sell 30 at $42.02, with No Midpoint Execution
      Then Order 3 takes 30 from Order 2 at $42.02

    @7.31(d)(3)(C) @without:no-midpoint @whichever:W
    @was:mpl/no-midpoint-execution-is-rejected-where-the-rulebook-does-not-offer-it
    Scenario: No Midpoint Execution has no effect where the rulebook does not offer it
      NYSE National withdrew the modifier in 2022, and none of the NYSE rulebooks has it. An engine may refuse the
      order or ignore the modifier, but it may not pass Order 1 by.

      Given the Away Market quotes $42.00 x $42.10
      And Order 1 rests as an MPL Order to buy 300 at $42.10
      And Order 2 rests as a Limit Order to buy 80 at $42.02
      When Order 3 arrives as a Limit Order to sell 50 at $42.02, with No Midpoint Execution
      Then Order 3 is rejected
      But it is also right if Order 3 takes 50 from Order 1 at $42.05

    @7.31(d)(3)(C) @with:no-midpoint
    Scenario: No Midpoint Execution avoids MPL Orders, not other hidden orders at the midpoint
      Both buys work at $6.53. The earlier one is passed over only because it is an MPL Order.

      Given the Away Market quotes $6.50 x $6.56
      And Order 1 rests as an MPL Order to buy 200 at $6.56
      And Order 2 rests as a Non-Displayed Limit Order to buy 400 at $6.53
      When Order 3 arrives as a Limit Order to sell 300 at $6.52, with No Midpoint Execution
      Then Order 3 takes 300 from Order 2 at $6.53
      When Order 4 arrives as a Limit IOC Order to sell 150 at $6.52, with No Midpoint Execution
      Then Order 4 takes 100 from Order 2 at $6.53
      And 50 shares of Order 4 are cancelled

    @7.31(d)(3)(C) @reading:V @with:no-midpoint
    Scenario: An arriving MPL buy may take a resting sell that has No Midpoint Execution
      The modifier is described for incoming orders, so it is not read as shielding an order at rest.

      Given the Away Market quotes $37.00 x $37.08
      And Order 1 rests as a Limit Order to sell 70 at $37.03, with No Midpoint Execution
      When Order 2 arrives as an MPL Order to buy 200 at $37.08
      Then Order 2 takes 70 from Order 1 at $37.03

    @7.31(d)(3)(C) @reading:C @reading:V @with:no-midpoint
    Scenario: A sell with No Midpoint Execution rests across an MPL buy until that buy is repriced
      Given the Away Market quotes $37.00 x $37.08
      And Order 1 rests as an MPL Order to buy 200 at $37.08
      When Order 2 arrives as a Limit Order to sell 70 at $37.03, with No Midpoint Execution
      Then nothing trades
      When the Away Market quotes $37.00 x $37.10
      Then Order 1 takes 70 from Order 2 at $37.03
