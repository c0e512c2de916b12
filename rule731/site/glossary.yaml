# Plain words for readers who do not trade. Each entry must be true in every rulebook; the clause has the detail.
- name: Advisory scenario
  meaning: >-
    A scenario whose outcome depends on an open reading. An engine that answers differently is told so, and its
    verdict does not change unless it breaks a guarantee.
- name: Aggressing Order
  clause: aggressing
  meaning: >-
    An order that is in a position to trade with the other side of the book. It may be new, or it may have been
    resting until its price, the PBBO or another order changed.
- name: ALO Order
  also: [non-displayed ALO Order, ALO Modifier]
  clause: alo
  meaning: >-
    An order that means to wait on the book for others to trade with it. It never routes, and it takes a resting
    order only if that gives it a better price than it asked for.
- name: ALO Reserve Order
  clause: reserve.combinations
  meaning: An ALO Order that shows only part of its size. SR-NYSE-2023-40 brought it to NYSE.
- name: Assumed clause
  meaning: >-
    A clause that no filing states for this rulebook. Its rule is taken to say the same as the other exchange's,
    or as a later version. A failure that rests only on such clauses cannot convict an engine.
- name: Auction
  clause: alo.auction
  meaning: A moment, such as the open, at which orders that have gathered all trade at a single price.
- name: Away Market
  also: [Away bid, Away offer]
  clause: non-routable.away-market
  meaning: >-
    Any other venue that quotes the same security. In the scenarios one Away quote stands for the best protected
    bid and offer of them all.
- name: Basis
  meaning: >-
    What a clause or a scenario rests on. Unless it is marked otherwise, that is the rule's text as a filing states
    or describes it. The other bases are an assumed clause, the gateway specification and the engine protocol.
- name: Binding scenario
  meaning: A scenario whose outcome depends on no open reading. An engine must pass every one to be conformant.
- name: Book
  also: [Exchange Book, resting order]
  clause: ranking
  meaning: The orders that are waiting on the Exchange for someone to trade with. Such an order is said to rest.
- name: Child order
  clause: reserve.child-orders
  meaning: One displayed slice of a Reserve Order. Each slice has its own place in the queue.
- name: Day ISO
  also: [IOC ISO, Intermarket Sweep Order]
  clause: iso
  meaning: >-
    An intermarket sweep order (ISO): its sender has dealt with better quotes elsewhere, so it trades here without
    regard to them and never routes. What is left of a Day ISO rests; what is left of an IOC ISO is cancelled.
- name: Day ISO ALO
  clause: day-iso-alo
  meaning: >-
    A Day ISO that, like an ALO Order, takes only for a better price than its limit. On arrival it may pass over
    the quotes of Away Markets.
- name: Designated to cancel
  also: [designation to cancel]
  clause: non-routable.cancel
  meaning: An instruction to cancel an order if the Exchange would otherwise show it at a price other than its limit.
- name: Display price
  clause: non-routable.priority
  meaning: The price at which the public sees an order. A hidden order has none.
- name: Draft
  meaning: >-
    A rulebook that is added to the suite's own, to try out an amendment. It can set scenarios and guarantees aside,
    so passing it says nothing about the rule as filed.
- name: Engine protocol
  meaning: >-
    This project's own way of talking to an engine. Its duties, such as answering each order exactly once, are no
    part of the rule.
- name: Gateway specification
  also: [Pillar]
  meaning: >-
    NYSE's account of how members send orders to Pillar, its trading system. It is not rule text, so a failure that
    rests only on it cannot convict an engine.
- name: Generated flow
  meaning: Long sessions of made-up orders that have no written answer. The guarantees judge them.
- name: Guarantee
  meaning: Something that every right engine does with any orders, whichever way the open readings go.
- name: Hidden order
  also: [non-displayed order]
  clause: non-displayed
  meaning: >-
    An order that can trade although the public cannot see it. The rule calls it non-displayed. The pictures give
    it a dashed outline.
- name: Inside Limit Order
  clause: reserve
  meaning: >-
    A kind of Limit Order that can route. The filings name it without setting out its terms, and with one Away
    quote the reference engine treats it as a Limit Order.
- name: IOC
  also: [Limit IOC Order, Immediate or Cancel]
  clause: ioc
  meaning: Immediate or Cancel. The order trades what it can on arrival, and the rest is cancelled.
- name: Limit Order
  also: [limit price]
  clause: limit
  meaning: An order to buy at no more, or sell at no less, than a stated price, which is its limit.
- name: Lock and cross
  meaning: A buy and a sell lock when their prices are equal. They cross when the buy's price is the higher.
- name: Midpoint
  clause: mpl
  meaning: The price halfway between the PBB and the PBO. It can fall on half a cent.
- name: Mirror image
  meaning: >-
    The same scenario with buys and sells swapped and its prices turned upside down. Clause summaries speak of
    buys, and the mirror image shows that sells are treated alike.
- name: Model-labelled
  meaning: >-
    Decided by a language model that read the filings. So were the summaries, scenarios, guarantees and open readings
    here. They are no guidance from NYSE or the SEC.
- name: MPL Order
  also: [Mid-Point Liquidity Order]
  clause: mpl
  meaning: A hidden order that is priced at the midpoint between the best bid and offer, as far as its limit allows.
- name: MPL-ALO Order
  clause: mpl-alo
  meaning: >-
    A hidden midpoint order that prefers to wait for others to trade with it. It takes a resting order only if
    that order's price is far enough better than its own.
- name: MPL-IOC Order
  clause: mpl.ioc
  meaning: A hidden midpoint order that never waits. Whatever it cannot trade on arrival is cancelled.
- name: MPV
  also: [minimum price variation]
  clause: mpv
  meaning: The smallest step between limit prices. It is one cent, or a hundredth of a cent below $1.00.
- name: NBB
  also: [NBBO]
  clause: short-sale.permitted-price
  meaning: The national best bid. The NBBO is that bid together with the national best offer.
- name: No Midpoint Execution
  clause: mpl.trading
  meaning: >-
    An instruction that made an incoming Limit Order pass over MPL Orders. NYSE National ended it with
    SR-NYSENAT-2022-09.
- name: Non-Display Remove
  clause: non-displayed.remove
  meaning: >-
    An instruction on a resting order that is not shown at the price where it works. If an ALO Order arrives at
    that price, the two trade, and the resting order counts as the taker.
- name: Non-Displayed Limit Order
  clause: non-displayed
  meaning: A Limit Order that is hidden and never routes.
- name: Non-Routable Limit Order
  clause: non-routable
  meaning: >-
    A Limit Order that stays on the Exchange. If its limit reaches an Away Market's quote, it is shown one step
    short of that quote.
- name: Open reading
  meaning: A question that the filings do not settle, with the answer that the reference engine gives to it.
- name: PBBO
  also: [PBB, PBO, protected quote]
  clause: pbbo
  meaning: >-
    The highest bid (PBB) and lowest offer (PBO) among protected quotes: the displayed prices, here and on other
    (Away) markets, that every market must respect. The midpoint lies halfway between them.
- name: Permitted Price
  clause: short-sale.permitted-price
  meaning: One price step above the NBB, to which a short sale is raised during a Short Sale Period.
- name: Price Bands
  also: [Limit Up-Limit Down, LULD]
  clause: bands
  meaning: The upper and lower prices, set under the Limit Up-Limit Down Plan, outside which nothing may trade.
- name: Price improvement
  clause: mpl-alo.taking
  meaning: The amount by which a trade's price is better for an order than the price it was ready to trade at.
- name: Primary Pegged Order
  clause: reserve.combinations
  meaning: >-
    An order whose price follows the best quote on its own side. The filings only name it, so its pricing here is
    an open reading.
- name: Priority category
  also: [Priority 2, Priority 3]
  clause: ranking
  meaning: >-
    What ranks orders at one working price, before time does. Priority 2, for orders shown at the price where they
    work, goes ahead of Priority 3, for those that are not.
- name: Proactive if Locked/Crossed
  clause: proactive
  meaning: An instruction that sends a displayed order to an Away Market whose quote has locked or crossed it.
- name: Probe
  meaning: >-
    An order that is not the point of a scenario. What it trades with reveals the price or rank of another order,
    also in an engine that cannot show its book.
- name: Reference engine
  meaning: This project's own small program of the rule. Every picture on this site comes from running it.
- name: Replace
  also: [replacement]
  clause: replace
  meaning: >-
    One request that cancels an order and enters a new one, with a new place in the queue. It comes from NYSE's
    gateway specification, and an engine need not offer it.
- name: Reserve Order
  also: [reserve interest]
  clause: reserve
  meaning: >-
    An order that shows part of its size and hides the rest, its reserve interest. The part on show is topped up
    as it trades.
- name: Round lot
  also: [odd lot, mixed lot]
  clause: pbbo
  meaning: >-
    The usual unit of trading, 100 shares unless a scenario says otherwise. Anything smaller is an odd lot, and
    anything larger that is no multiple of it is a mixed lot.
- name: Route
  clause: limit
  meaning: To send shares of an order to an Away Market. Shares that do not trade there come back.
- name: Rulebook
  meaning: The rule as it stood on one exchange between two filings.
- name: Self-trade prevention
  also: [participant, Cancel Newest, Cancel Oldest, Cancel Both, Decrement and Cancel]
  clause: self-trade
  meaning: >-
    An instruction that keeps two orders of one participant, or firm, from trading with each other: shares are
    cancelled instead. It comes from NYSE's gateway specification, and an engine need not offer it.
- name: Short Sale Period
  clause: short-sale
  meaning: A time during which short sales, which are sales of shares that the seller does not own, are held above the NBB.
- name: Taker
  also: [liquidity, maker, provider]
  clause: aggressing
  meaning: >-
    In each trade one order takes, or removes liquidity, and the other provides it. The taker is usually the one
    that came later.
- name: Variation
  meaning: A scenario rewritten by a general rule, with other sizes or prices say, so that it cannot be learnt by heart.
- name: Violation
  meaning: A broken guarantee. No reading of the filings allows it, so it counts even in an advisory scenario.
- name: Working price
  clause: non-routable.slide
  meaning: >-
    The price at which an order can trade just now. It can differ from both its limit and its display price. The
    pictures place each order at its working price.
