Feature: Ranking and Aggressing Orders
  Rule 7.36 decides which resting order trades first, and which order is the one that takes. Every order here
  belongs to the same participant, so orders that are otherwise equal trade in time order.

  Rule: Price comes first, then priority category, then time

    @7.36(c) @best
    Scenario: A better price trades ahead of an earlier order
      One cent is enough to put Order 2 in front, although Order 1 was there first.

      Given Order 1 rests as a Limit Order to buy 200 at $31.10
      And Order 2 rests as a Limit Order to buy 300 at $31.11
      When Order 3 arrives as a Limit Order to sell 100 at $31.10
      Then Order 3 takes 100 from Order 2 at $31.11
      And the book is:
        | order | side | shares | working | display | priority |
        | 2     | buy  | 200    | $31.11  | $31.11  | 2        |
        | 1     | buy  | 200    | $31.10  | $31.10  | 2        |

    @7.36(c)
    Scenario: Orders at one price trade in order of arrival, whatever their size or number
      Each order is filled in full before the next one gets anything. The order numbers are out of sequence on
      purpose.

      Given Order 7 rests as a Limit Order to buy 200 at $58.25
      And Order 2 rests as a Limit Order to buy 500 at $58.25
      And Order 1001 rests as a Limit Order to buy 100 at $58.25
      When Order 4 arrives as a Limit Order to sell 750 at $58.25
      Then Order 4 takes 200 from Order 7 at $58.25
      And Order 4 takes 500 from Order 2 at $58.25
      And Order 4 takes 50 from Order 1001 at $58.25

    @7.36(c)
    Scenario: A sweep goes from the best price to the worst, and by time within each price
      The prices lie on both sides of $100.00, so they must be compared as numbers and not as text.

      Given Order 1 rests as a Limit Order to sell 400 at $100.00
      And Order 2 rests as a Limit Order to sell 100 at $100.01
      And Order 3 rests as a Limit Order to sell 300 at $99.99
      And Order 4 rests as a Limit Order to sell 200 at $100.00
      When Order 5 arrives as a Limit Order to buy 1000 at $100.01
      Then Order 5 takes 300 from Order 3 at $99.99
      And Order 5 takes 400 from Order 1 at $100.00
      And Order 5 takes 200 from Order 4 at $100.00
      And Order 5 takes 100 from Order 2 at $100.01
      And the book is empty

    @7.36(c) @term(Limit)
    Scenario: One order takes a queue of twenty-one, each in its turn
      Nothing in the rule limits how many trades one order can make.

      Given Order 1 rests as a Limit Order to sell 100 at $12.50
      And Order 2 rests as a Limit Order to sell 100 at $12.50
      And Order 3 rests as a Limit Order to sell 100 at $12.50
      And Order 4 rests as a Limit Order to sell 100 at $12.50
      And Order 5 rests as a Limit Order to sell 100 at $12.50
      And Order 6 rests as a Limit Order to sell 100 at $12.50
      And Order 7 rests as a Limit Order to sell 100 at $12.50
      And Order 8 rests as a Limit Order to sell 100 at $12.50
      And Order 9 rests as a Limit Order to sell 100 at $12.50
      And Order 10 rests as a Limit Order to sell 100 at $12.50
      And Order 11 rests as a Limit Order to sell 100 at $12.50
      And Order 12 rests as a Limit Order to sell 100 at $12.50
      And Order 13 rests as a Limit Order to sell 100 at $12.50
      And Order 14 rests as a Limit Order to sell 100 at $12.50
      And Order 15 rests as a Limit Order to sell 100 at $12.50
      And Order 16 rests as a Limit Order to sell 100 at $12.50
      And Order 17 rests as a Limit Order to sell 100 at $12.50
      And Order 18 rests as a Limit Order to sell 100 at $12.50
      And Order 19 rests as a Limit Order to sell 100 at $12.50
      And Order 20 rests as a Limit Order to sell 100 at $12.50
      And Order 21 rests as a Limit Order to sell 100 at $12.50
      When Order 22 arrives as a Limit Order to buy 2100 at $12.50
      Then Order 22 takes 100 from Order 1 at $12.50
      And Order 22 takes 100 from Order 2 at $12.50
      And Order 22 takes 100 from Order 3 at $12.50
      And Order 22 takes 100 from Order 4 at $12.50
      And Order 22 takes 100 from Order 5 at $12.50
      And Order 22 takes 100 from Order 6 at $12.50
      And Order 22 takes 100 from Order 7 at $12.50
      And Order 22 takes 100 from Order 8 at $12.50
      And Order 22 takes 100 from Order 9 at $12.50
      And Order 22 takes 100 from Order 10 at $12.50
      And Order 22 takes 100 from Order 11 at $12.50
      And Order 22 takes 100 from Order 12 at $12.50
      And Order 22 takes 100 from Order 13 at $12.50
      And Order 22 takes 100 from Order 14 at $12.50
      And Order 22 takes 100 from Order 15 at $12.50
      And Order 22 takes 100 from Order 16 at $12.50
      And Order 22 takes 100 from Order 17 at $12.50
      And Order 22 takes 100 from Order 18 at $12.50
      And Order 22 takes 100 from Order 19 at $12.50
      And Order 22 takes 100 from Order 20 at $12.50
      And Order 22 takes 100 from Order 21 at $12.50

    @7.36(c)
    Scenario: A partly filled order keeps its place in the queue
      A trade changes the size of Order 1 but not its time, so the next seller meets it first again.

      Given Order 1 rests as a Limit Order to buy 500 at $17.40
      And Order 2 rests as a Limit Order to buy 400 at $17.40
      When Order 3 arrives as a Limit Order to sell 200 at $17.40
      Then Order 3 takes 200 from Order 1 at $17.40
      When Order 4 arrives as a Limit Order to sell 400 at $17.40
      Then Order 4 takes 300 from Order 1 at $17.40
      And Order 4 takes 100 from Order 2 at $17.40

    @7.36(c)
    Scenario: An odd lot holds its place between round lots
      Size plays no part in rank, so the 30 shares of Order 2 are not passed over.

      Given Order 1 rests as a Limit Order to buy 200 at $8.64
      And Order 2 rests as a Limit Order to buy 30 at $8.64
      And Order 3 rests as a Limit Order to buy 300 at $8.64
      When Order 4 arrives as a Limit Order to sell 400 at $8.64
      Then Order 4 takes 200 from Order 1 at $8.64
      And Order 4 takes 30 from Order 2 at $8.64
      And Order 4 takes 170 from Order 3 at $8.64

    @7.36(c) @was:ranking/displayed-orders-of-different-types-share-one-queue-and-none-loses-its-place-by-trading
    Scenario Outline: A displayed order of any type holds its place among Limit Orders, also once partly filled
      Given Order 1 rests as a Limit Order to buy 100 at $39.72
      And Order 2 rests as <order> to buy 200 at $39.72
      And Order 3 rests as a Limit Order to buy 200 at $39.72
      When Order 4 arrives as a Limit Order to sell 150 at $39.72
      Then Order 4 takes 100 from Order 1 at $39.72
      And Order 4 takes 50 from Order 2 at $39.72
      When Order 5 arrives as a Limit Order to sell 200 at $39.72
      Then Order 5 takes 150 from Order 2 at $39.72
      And Order 5 takes 50 from Order 3 at $39.72

      Examples:
        | order                      |
        | an ALO Order               |
        | a Day ISO                  |
        | a Non-Routable Limit Order |
        | a Day ISO ALO              |

    @7.36(c) @best
    Scenario: A displayed order trades ahead of an earlier non-displayed order at its price
      Priority category is looked at before time.

      Given Order 1 rests as a Non-Displayed Limit Order to buy 300 at $45.80
      And Order 2 rests as a Limit Order to buy 200 at $45.80
      When Order 3 arrives as a Limit Order to sell 250 at $45.80
      Then Order 3 takes 200 from Order 2 at $45.80
      And Order 3 takes 50 from Order 1 at $45.80

    @7.36(c)
    Scenario: A non-displayed order one cent better trades ahead of a displayed order
      Price is looked at before priority category.

      Given Order 1 rests as a Limit Order to buy 200 at $45.80
      And Order 2 rests as a Non-Displayed Limit Order to buy 300 at $45.81
      When Order 3 arrives as a Limit Order to sell 350 at $45.80
      Then Order 3 takes 300 from Order 2 at $45.81
      And Order 3 takes 50 from Order 1 at $45.80

    @7.36(c)
    Scenario: Priority 3 orders of different types share one queue
      All three buys work at $26.02, which is the midpoint. Neither its type nor its higher limit moves Order 2.

      Given the Away Market quotes $26.00 x $26.04
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $26.02
      And Order 2 rests as an MPL Order to buy 300 at $26.04
      And Order 3 rests as a Non-Displayed Limit Order to buy 200 at $26.02
      When Order 4 arrives as a Limit Order to sell 450 at $26.02
      Then Order 4 takes 100 from Order 1 at $26.02
      And Order 4 takes 300 from Order 2 at $26.02
      And Order 4 takes 50 from Order 3 at $26.02

    @7.36(c) @with:non-displayed-alo
    @was:ranking/neither-a-modifier-nor-a-partial-fill-moves-a-priority-3-order-in-its-queue
    Scenario Outline: Neither a modifier nor a partial fill moves a Priority 3 order of any type in its queue
      Every buy works at the midpoint of $26.02.

      Given the Away Market quotes $26.00 x $26.04
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $26.02
      And Order 2 rests as <order>
      And Order 3 rests as a Non-Displayed Limit Order to buy 200 at $26.02
      When Order 4 arrives as a Limit Order to sell 150 at $26.02
      Then Order 4 takes 100 from Order 1 at $26.02
      And Order 4 takes 50 from Order 2 at $26.02
      When Order 5 arrives as a Limit Order to sell 200 at $26.02
      Then Order 5 takes 150 from Order 2 at $26.02
      And Order 5 takes 50 from Order 3 at $26.02

      Examples:
        | order                                                                     |
        | an MPL-ALO Order to buy 200 at $26.04                                     |
        | an MPL Order to buy 200 at $26.04, with Non-Display Remove                |
        | a non-displayed ALO Order to buy 200 at $26.02                            |
        | a Non-Displayed Limit Order to buy 200 at $26.02, with Non-Display Remove |

    @7.36(c)
    Scenario: Orders held at the Away offer rank by working price and not by limit
      Both buys work at $47.20, so the higher limit of Order 2 gains it nothing.

      Given the Away Market quotes $47.15 x $47.20
      And Order 1 rests as a Non-Routable Limit Order to buy 200 at $47.21
      And Order 2 rests as a Non-Routable Limit Order to buy 300 at $47.26
      When Order 3 arrives as a Limit Order to sell 250 at $47.20
      Then Order 3 takes 200 from Order 1 at $47.20
      And Order 3 takes 50 from Order 2 at $47.20

    @7.36(c)
    Scenario: Orders that the Away offer held back keep their sequence once it lifts
      The two buys work at $36.50 throughout. Only their display price changes, and it changes for both at once.

      Given the Away Market quotes $36.45 x $36.50
      And Order 1 rests as a Non-Routable Limit Order to buy 200 at $36.50
      And Order 2 rests as a Non-Routable Limit Order to buy 400 at $36.50
      When the Away Market quotes $36.45 x $36.51
      And Order 3 arrives as a Limit Order to sell 100 at $36.50
      Then Order 3 takes 100 from Order 1 at $36.50

    @7.36(c) @reading:A
    Scenario: A repriced order goes behind an order that already works at its new price
      Order 1 is older, but it reaches $12.04 only when the Away offer falls.

      Given the Away Market quotes $12.00 x $12.08
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $12.06
      And Order 2 rests as a Non-Displayed Limit Order to buy 200 at $12.04
      When the Away Market quotes $12.00 x $12.04
      And Order 3 arrives as a Limit Order to sell 250 at $12.04
      Then Order 3 takes 200 from Order 2 at $12.04
      And Order 3 takes 50 from Order 1 at $12.04

    @7.36(c) @reading:A
    Scenario: Orders repriced by the same quote keep their time order
      Order 2 had the better price. Once both work at $13.33, the older order leads.

      Given the Away Market quotes $13.30 x $13.39
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $13.35
      And Order 2 rests as a Non-Displayed Limit Order to buy 400 at $13.37
      When the Away Market quotes $13.30 x $13.33
      And Order 3 arrives as a Limit Order to sell 300 at $13.33
      Then Order 3 takes 100 from Order 1 at $13.33
      And Order 3 takes 200 from Order 2 at $13.33

    @7.36(c) @reading:A @reading:M
    Scenario: A new display price alone does not change an order's time
      Order 1 works at $20.00 throughout. Once it is displayed there, it is ahead of the later Day ISO.
      Given the Away Market quotes $19.95 x $20.00
      And Order 1 rests as a Non-Routable Limit Order to buy 200 at $20.00
      And Order 2 rests as a Day ISO to buy 300 at $20.00
      When the Away Market quotes $19.95 x $20.01
      And Order 3 arrives as a Limit Order to sell 100 at $20.00
      Then Order 3 takes 100 from Order 1 at $20.00

  Rule: An order that is or becomes marketable is the Aggressing Order

    @7.36(a)(6) @term(Limit)
    Scenario: An arriving order is Aggressing only if its price reaches the other side
      Order 2 is a cent short and rests. Order 3 reaches the offer, so it is the taker.

      Given Order 1 rests as a Limit Order to sell 300 at $63.44
      When Order 2 arrives as a Limit Order to buy 200 at $63.43
      Then nothing trades
      When Order 3 arrives as a Limit Order to buy 100 at $63.44
      Then Order 3 takes 100 from Order 1 at $63.44

    @7.36(a)(6) @best
    Scenario: A resting order becomes Aggressing when a new Away quote lets it reach an offer
      The working price of Order 1 follows the Away offer up. At $15.03 it is still a cent short of Order 2.

      Given the Away Market quotes $15.00 x $15.02
      And Order 1 rests as a Non-Routable Limit Order to buy 200 at $15.06
      And Order 2 rests as a Limit Order to sell 120 at $15.04
      And Order 3 rests as a Limit Order to sell 300 at $15.04
      When the Away Market quotes $15.00 x $15.03
      Then nothing trades
      When the Away Market quotes $15.00 x $15.04
      Then Order 1 takes 120 from Order 2 at $15.04
      And Order 1 takes 80 from Order 3 at $15.04

    @7.36(a)(6)
    Scenario: A resting order becomes Aggressing when another order is cancelled
      Order 1 sets the PBO and keeps the midpoint at $82.03. Without it the midpoint is $82.05.

      Given the Away Market quotes $82.00 x $82.10
      And Order 1 rests as a Limit Order to sell 100 at $82.06
      And Order 2 rests as an MPL Order to buy 400 at $82.10
      And Order 3 rests as a Non-Displayed Limit Order to sell 300 at $82.04
      When a request arrives to cancel Order 1
      Then 100 shares of Order 1 are cancelled
      And Order 2 takes 300 from Order 3 at $82.04

    @7.36(a)(6) @reading:C
    Scenario: Resting orders that become Aggressing together take their turns by rank
      The new quote frees both buys to work at their limits, which puts Order 2 first.

      Given the Away Market quotes $18.00 x $18.02
      And Order 1 rests as a Non-Displayed Limit Order to buy 200 at $18.05
      And Order 2 rests as a Non-Displayed Limit Order to buy 300 at $18.06
      And Order 3 rests as a Non-Displayed Limit Order to sell 400 at $18.04
      When the Away Market quotes $18.00 x $18.08
      Then Order 2 takes 300 from Order 3 at $18.04
      And Order 1 takes 100 from Order 3 at $18.04

    @7.36(a)(6) @reading:A @reading:C
    Scenario: Of a buy and a sell that become marketable together, the later one takes
      A crossed Away quote holds the two orders apart. Both return to their limits when it uncrosses.

      Given the Away Market quotes $29.06 x $29.02
      And Order 1 rests as a Non-Displayed Limit Order to buy 300 at $29.05
      And Order 2 rests as a Non-Displayed Limit Order to sell 200 at $29.03
      When the Away Market quotes $29.00 x $29.08
      Then Order 2 takes 200 from Order 1 at $29.05

    @7.36(a)(6) @1.1(r) @reading:C
    Scenario: One resting order's trade can make the next one Aggressing
      The new quote frees Order 1 to take Order 2, which was the PBO. That lifts the midpoint to $37.07, and Order 4
      follows it up to Order 3.

      Given the Away Market quotes $37.02 x $37.03
      And Order 1 rests as a Non-Displayed Limit Order to buy 100 at $37.04
      And Order 2 rests as a Limit Order to sell 100 at $37.04
      And Order 3 rests as a Non-Displayed Limit Order to sell 300 at $37.06
      And Order 4 rests as an MPL Order to buy 200 at $37.10
      When the Away Market quotes $37.02 x $37.12
      Then Order 1 takes 100 from Order 2 at $37.04
      And Order 4 takes 200 from Order 3 at $37.06

    @7.36(a)(6) @1.1(r) @reading:L
    Scenario: A bid that falls with the Away quote does not hold the midpoint up on its way down
      Both sides of the quote move at once. The midpoint stays at $49.05, so Order 3 never reaches Order 2.

      Given the Away Market quotes $49.04 x $49.06
      And Order 1 rests as a Primary Pegged Order to buy 100 at $49.05
      And Order 2 rests as a Non-Displayed Limit Order to sell 300 at $49.06
      And Order 3 rests as an MPL Order to buy 200 at $49.10
      When the Away Market quotes $49.00 x $49.10
      Then nothing trades
