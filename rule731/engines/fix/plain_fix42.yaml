# Plain FIX 4.2, with standard tags only. `rule731 fix-profile` prints NYSE's profile, which explains each key.
format_version: 1

session: {version: FIX.4.2}

# FIX 4.2 has no tags for credentials. Many gateways borrow these two from 4.3; unset, they are left out.
logon: {553: $username, 554: $password}

order: {21: 1, 59: 0}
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
    fill: [1, 2]
    cancelled: [4, C, 3]
    replaced: [5]
    restated: [D]
    rejected: [8]
    passed_over: [6, A, E]
  deal_tag: null
  # FIX 4.2 does not say who took liquidity. If your gateway does, name its tag and codes as `fix44` does.
  liquidity_tag: null
