"""What a result does not cover. The site and every certificate print these sentences."""

LIMITS: tuple[str, ...] = (
    "How NYSE shares out a trade among Floor brokers and the DMM (parity and setter allocation). All orders "
    "here come from one participant, so time decides.",
    "D Orders.",
    "How an Auction finds its price.",
    "The short sale price test on anything but a Day Limit Order, where a difference is only advisory.",
    "Any part of Rule 7.31 that the four source filings leave untouched.",
    "Amendments later than SR-NYSE-2024-41. For example, NYSE's gateway has accepted display quantities in "
    "mixed lots since September 2025.",
)

NOT_AFFILIATED: str = (
    "rule731 is not affiliated with NYSE or the SEC. What it reports is a test result, and no endorsement "
    "by NYSE or the SEC."
)
