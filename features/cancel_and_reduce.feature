Feature: Cancelling and reducing orders
  A member can withdraw all or part of a resting order. Shares that have been withdrawn never trade, and the other
  orders keep their rank.

  Rule: A cancel removes all that is left of one order

    @protocol(cancel) @best
    Scenario: A cancelled order no longer trades
      Given Order 1 rests as a Limit Order to buy 400 at $27.35
      When a request arrives to cancel Order 1
      Then 400 shares of Order 1 are cancelled
      And the book is empty
      When Order 2 probes the book as a Limit Order to sell 100 at $27.35
      Then nothing trades

    @protocol(cancel)
    Scenario: Cancelling a partly filled order removes only its unfilled shares
      Order 2 trades once as the taker and once as the resting order before it is cancelled.

      Given Order 1 rests as a Limit Order to sell 100 at $49.72
      When Order 2 arrives as a Limit Order to buy 900 at $49.73
      Then Order 2 takes 100 from Order 1 at $49.72
      When Order 3 arrives as a Limit Order to sell 300 at $49.73
      Then Order 3 takes 300 from Order 2 at $49.73
      When a request arrives to cancel Order 2
      Then 500 shares of Order 2 are cancelled

    @protocol(cancel)
    @was:cancel_and_reduce/an-order-can-be-cancelled-while-it-works-away-from-its-limit-or-has-no-working-price
    Scenario: An order can be cancelled while it has no working price
      Given the Away Market quotes no bid x $20.05
      And Order 1 rests as an MPL Order to buy 200 at $20.04
      When a request arrives to cancel Order 1
      Then 200 shares of Order 1 are cancelled

    @protocol(cancel)
    @was:cancel_and_reduce/an-order-can-be-cancelled-while-it-works-away-from-its-limit-or-has-no-working-price
    Scenario: An order can be cancelled while it works away from its limit
      Order 1 was repriced on arrival, and Order 2 again while it rested.

      Given the Away Market quotes no bid x $20.05
      And Order 1 rests as a Non-Routable Limit Order to buy 300 at $20.08
      And Order 2 rests as a Non-Routable Limit Order to buy 400 at $20.08
      When a request arrives to cancel Order 1
      Then 300 shares of Order 1 are cancelled
      When the Away Market quotes no bid x $20.07
      And a request arrives to cancel Order 2
      Then 400 shares of Order 2 are cancelled

    @protocol(cancel)
    Scenario: A filled order cannot be cancelled, whichever side of the trade it was on
      Given Order 1 rests as a Limit Order to buy 200 at $85.06
      When Order 2 arrives as a Limit Order to sell 200 at $85.06
      Then Order 2 takes 200 from Order 1 at $85.06
      When a request arrives to cancel Order 1
      Then the request for Order 1 is rejected
      When a request arrives to cancel Order 2
      Then the request for Order 2 is rejected

    @protocol(cancel)
    Scenario: A cancel for an unknown or already cancelled order is rejected and harms no other
      Given Order 1 rests as a Limit Order to buy 300 at $16.48
      And Order 2 rests as a Limit Order to buy 200 at $16.48
      When a request arrives to cancel Order 9
      Then the request for Order 9 is rejected
      When a request arrives to cancel Order 1
      Then 300 shares of Order 1 are cancelled
      When a request arrives to cancel Order 1
      Then the request for Order 1 is rejected
      When Order 3 probes the book as a Limit Order to sell 400 at $16.48
      Then Order 3 takes 200 from Order 2 at $16.48

    @protocol(cancel) @7.36(c)
    Scenario: A later order does not inherit the place of a cancelled one
      Order 3 joins the back of the queue, although the place in front of Order 2 has just been freed.

      Given Order 1 rests as a Limit Order to buy 100 at $53.90
      And Order 2 rests as a Limit Order to buy 300 at $53.90
      When a request arrives to cancel Order 1
      Then 100 shares of Order 1 are cancelled
      Given Order 3 rests as a Limit Order to buy 200 at $53.90
      When Order 4 probes the book as a Limit Order to sell 350 at $53.90
      Then Order 4 takes 300 from Order 2 at $53.90
      And Order 4 takes 50 from Order 3 at $53.90

    @protocol(cancel) @7.36(c)
    Scenario: Cancelling from the middle of a queue leaves the others in sequence
      Given Order 1 rests as a Limit Order to buy 200 at $7.19
      And Order 2 rests as a Limit Order to buy 500 at $7.19
      And Order 3 rests as a Limit Order to buy 100 at $7.19
      And Order 4 rests as a Limit Order to buy 400 at $7.19
      When a request arrives to cancel Order 2
      Then 500 shares of Order 2 are cancelled
      When Order 5 probes the book as a Limit Order to sell 600 at $7.19
      Then Order 5 takes 200 from Order 1 at $7.19
      And Order 5 takes 100 from Order 3 at $7.19
      And Order 5 takes 300 from Order 4 at $7.19

    @protocol(cancel) @7.36(c)
    Scenario: Cancelling the only order at the best price leaves the next price in front
      Order 3 finds nothing at the old best bid. Order 4 trades at the new one.

      Given Order 1 rests as a Limit Order to buy 300 at $68.42
      And Order 2 rests as a Limit Order to buy 100 at $68.44
      When a request arrives to cancel Order 2
      Then 100 shares of Order 2 are cancelled
      When Order 3 arrives as a Limit Order to sell 400 at $68.44
      Then nothing trades
      When Order 4 probes the book as a Limit Order to sell 200 at $68.40
      Then Order 4 takes 200 from Order 1 at $68.42

  Rule: A reduction names the new resting size

    @protocol(reduce) @best
    Scenario: A reduction cancels the difference and leaves the rest to trade
      Given Order 1 rests as a Limit Order to buy 700 at $37.64
      When a request arrives to reduce Order 1 to 70 shares
      Then 630 shares of Order 1 are cancelled
      When Order 2 probes the book as a Limit Order to sell 300 at $37.64
      Then Order 2 takes 70 from Order 1 at $37.64

    @protocol(reduce)
    Scenario: A reduction is measured against the shares still open, not the original size
      Order 1 has 400 shares left. A size of 400 is no reduction, and a size of 399 is.

      Given Order 1 rests as a Limit Order to buy 600 at $91.25
      When Order 2 arrives as a Limit Order to sell 200 at $91.25
      Then Order 2 takes 200 from Order 1 at $91.25
      When a request arrives to reduce Order 1 to 400 shares
      Then the request for Order 1 is rejected
      When a request arrives to reduce Order 1 to 399 shares
      Then 1 share of Order 1 is cancelled
      When Order 3 probes the book as a Limit Order to sell 500 at $91.25
      Then Order 3 takes 399 from Order 1 at $91.25

    @protocol(reduce)
    @was:cancel_and_reduce/a-reduction-to-nothing-or-to-a-larger-size-is-rejected-and-changes-nothing
    Scenario: A reduction to a larger size is rejected and changes nothing
      Order 1 keeps both its size and its place.

      Given Order 1 rests as a Limit Order to buy 300 at $22.58
      And Order 2 rests as a Limit Order to buy 200 at $22.58
      When a request arrives to reduce Order 1 to 500 shares
      Then the request for Order 1 is rejected
      When Order 3 probes the book as a Limit Order to sell 400 at $22.58
      Then Order 3 takes 300 from Order 1 at $22.58
      And Order 3 takes 100 from Order 2 at $22.58

    @protocol(reduce) @whichever:W
    @was:cancel_and_reduce/a-reduction-to-nothing-or-to-a-larger-size-is-rejected-and-changes-nothing
    Scenario: A reduction to nothing is rejected, or cancels the order
      NYSE's own gateway takes it as a cancel.

      Given Order 1 rests as a Limit Order to buy 300 at $22.58
      When a request arrives to reduce Order 1 to 0 shares
      Then the request for Order 1 is rejected
      But it is also right if 300 shares of Order 1 are cancelled, which ends the scenario
      When Order 2 probes the book as a Limit Order to sell 400 at $22.58
      Then Order 2 takes 300 from Order 1 at $22.58

    @protocol(reduce)
    Scenario: An unknown or filled order cannot be reduced
      Given Order 1 rests as a Limit Order to buy 300 at $46.11
      When a request arrives to reduce Order 8 to 100 shares
      Then the request for Order 8 is rejected
      When Order 2 arrives as a Limit Order to sell 300 at $46.11
      Then Order 2 takes 300 from Order 1 at $46.11
      When a request arrives to reduce Order 1 to 100 shares
      Then the request for Order 1 is rejected

    @protocol(reduce) @7.36(c) @reading:A
    Scenario: A reduced order keeps its place in the queue
      Given Order 1 rests as a Limit Order to buy 500 at $74.83
      And Order 2 rests as a Limit Order to buy 300 at $74.83
      When a request arrives to reduce Order 1 to 100 shares
      Then 400 shares of Order 1 are cancelled
      When Order 3 probes the book as a Limit Order to sell 300 at $74.83
      Then Order 3 takes 100 from Order 1 at $74.83
      And Order 3 takes 200 from Order 2 at $74.83

    @protocol(reduce)
    Scenario: An order can be reduced to a single share
      Given Order 1 rests as a Limit Order to buy 300 at $44.18
      When a request arrives to reduce Order 1 to 1 share
      Then 299 shares of Order 1 are cancelled
      When Order 2 probes the book as a Limit Order to sell 100 at $44.18
      Then Order 2 takes 1 from Order 1 at $44.18
