# How rule731's orders and events are written in FIX 4.2. Save a copy with `rule731 fix-profile`, edit it for
# your gateway, and name it as `profile` in the session file.
#
# The tag values are those of NYSE's Pillar Gateway FIX Protocol Specification 5.15. How they combine is our
# inference, and the lines marked "assumed" do not come from that specification.
format_version: 1

# Added to the Logon. A tag is left out when the session file gives no value for it. Assumed.
logon: {553: $username, 554: $password}

# On every New Order Single and Cancel/Replace, beside 11, 38, 44, 55 and 60. A feature may override them.
# A gateway that checks the standard FIX 4.2 dictionary also wants 21: 1.
order: {59: 0, 386: 1, 336: 2, 528: A}
buy: {54: 1}
sell: {54: 2}

# On every Order Cancel Request, beside 11, 38, 41, 54, 55 and 60.
cancel: {}

# Delete what your gateway lacks, and its scenarios are `unsupported`. So is an order that would need two
# values in one tag. `no_midpoint` has no tag here.
features:
  limit: {40: 2}
  inside_limit: {40: 7}
  primary_pegged: {40: P, 18: R}
  non_routable: {40: 2, 9303: N}
  non_displayed: {40: 2, 18: N}
  mpl: {40: 2, 18: M}
  iso: {40: 2, 18: f}
  alo: {9416: A}
  proactive: {20002: 1}
  non_display_remove: {20002: 2}
  cancel_if_repriced: {20003: 3}
  reserve: {111: $display_quantity}
  ioc: {59: 3}
  sell_short: {54: 5, 114: N}

# Tags that take several values with spaces between them, as standard FIX allows for 18.
multiple_value_tags: []

# What the gateway lacks although it has the parts, such as [[mpl, alo]] or [[reduce]].
except: []

reports:
  # Values of ExecType (150). A, C, D and 3 are standard FIX 4.2.
  exec_types:
    new: [0]
    fill: [1, 2]
    cancelled: [4, C, 3]
    replaced: [5]
    restated: [D]
    rejected: [8]
    passed_over: [6, A, E]
  # Both sides of a trade carry one value here. With null, fills are paired by price, in the order they come.
  deal_tag: 9483
  liquidity_tag: 9730
  # How the liquidity indicator begins; the longest match counts. All four are assumed.
  liquidity:
    adds: [A]
    removes: [R]
    auction: [O]
    away: [X]

# Order entry cannot reset a book or set the Away quote, the bands or the phase. Name a side channel here or
# in the session file: a command that speaks rule731's protocol, or FIX messages of your own.
#
# side_channel:
#   command: python control.py
#
# side_channel:
#   messages:
#     reset: {35: U1, 55: $symbol, 20101: $rulebook, 20102: $round_lot}
#     away_quote: {35: S, 117: $id, 55: $symbol, 132: $bid, 133: $ask, 134: $bid_size, 135: $ask_size}
#     bands: {35: U2, 55: $symbol, 1148: $lower, 1149: $upper}
#     short_sale_period: {35: U3, 55: $symbol, 20103: $active}
#     pre_open: {35: U4, 55: $symbol}
#     auction: {35: U5, 55: $symbol, 44: $price}
