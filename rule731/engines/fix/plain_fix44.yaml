# Plain FIX 4.4, with standard tags only. `rule731 fix-profile` prints NYSE's profile, which explains each key.
format_version: 1

session: {version: FIX.4.4}

logon: {553: $username, 554: $password}

order: {59: 0}
buy: {54: 1}
sell: {54: 2}

# Delete what your gateway lacks, and add your own tags for the rest of the rule's orders.
features:
  limit: {40: 2}
  ioc: {59: 3}
  reserve: {111: $display_quantity}
  sell_short: {54: 5, 114: N}

replace: true

reports:
  exec_types:
    new: [0]
    fill: [F]
    cancelled: [4, C, 3]
    replaced: [5]
    restated: [D]
    rejected: [8]
    passed_over: [6, A, E, I]
  deal_tag: null
  # LastLiquidityInd. Auction (4) is borrowed from FIX 5.0.
  liquidity_tag: 851
  liquidity: {adds: [1], removes: [2], away: [3], auction: [4]}
