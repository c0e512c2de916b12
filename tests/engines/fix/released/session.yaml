# Certifies the reference engine through QuickFIX. docs/fix.md says how to run it, and explains each key.
format_version: 1
host: 127.0.0.1
port: 9731
sender_comp_id: RULE731
target_comp_id: VENUE
symbol: TEST
side_channel:
  command: python examples/fix/venue.py examples/fix/acceptor 9731
