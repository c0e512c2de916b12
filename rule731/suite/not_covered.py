"""What a result does not cover. The site and every certificate print these sentences."""

LIMITS: tuple[str, ...] = (
    "How NYSE shares out a trade among Floor brokers and the DMM (parity and setter allocation). All orders "
    "here are allocated as one participant's, so time decides.",
    "D Orders, how an Auction finds its price, and the short sale price test's exceptions, such as orders "
    "marked short exempt.",
    "Any part of Rule 7.31 that the four source filings leave untouched. Replace and self-trade prevention "
    "are optional, and are tested by NYSE's gateway specification, not by the rule's text.",
    "Amendments later than SR-NYSE-2024-41. For example, NYSE's gateway has accepted display quantities in "
    "mixed lots since September 2025, which only nyse-mixed-lots tests.",
)

NOT_AFFILIATED: str = (
    "rule731 is not affiliated with NYSE or the SEC. What it reports is a test result, and no endorsement "
    "by NYSE or the SEC."
)
