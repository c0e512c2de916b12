"""A gateway as strict as NYSE's Pillar Gateway FIX Protocol Specification 5.15.

It is written from that, and never from the profile, so that the two can disagree. Sections are in brackets.
"""

import re
from decimal import Decimal

from examples.fix.gateway import Gateway
from reference_engine import ReferenceEngine
from tests.engines.fix.mock_gateway import Drop, MockGateway

USERNAME, PASSWORD, MPID = "trader", "right-horse", "FIRM"
LOCK_OUT = 100

HEADER = {8, 9, 10, 34, 35, 49, 52, 56, 115}, {43, 50, 57, 97, 116, 122}
_ORDER = (
    {11, 38, 40, 44, 54, 55, 59, 336, 386, 528},
    {1, 18, 60, 65, 111, 114, 7928, 9303, 9416, 20002, 20003},
)
TAGS = {
    "A": ({98, 108, 553, 554}, {141}),
    "0": (set(), {112}),
    "1": ({112}, set()),
    "2": ({7, 16}, set()),
    "4": ({36}, {123}),
    "5": (set(), {58}),
    "D": _ORDER,
    "F": ({11, 41, 54, 55}, {37, 60, 65, 20011}),
    "G": (_ORDER[0] | {41}, _ORDER[1] | {37}),
}
"""The required and the optional tags of each message (6.1, 7, 8.1 to 8.3)."""
FORMS = {
    11: r".{1,20}",
    41: r".{1,20}",
    18: "[NMf]",
    40: "[27]",
    54: "[125]",
    59: "[03]",
    98: "0",
    108: "[1-9]|[1-5][0-9]|60",
    115: MPID,
    116: ".{1,4}",
    141: "N",
    7928: "[TNOCD]",
}
HIGHEST = {38: 5_000_000, 111: 5_000_000, 44: Decimal("2147.48")}
HIGHEST_IN_A_DEAR_STOCK = HIGHEST | {44: Decimal("214748.364")}


class StrictGateway(MockGateway):
    """It keeps its sequence numbers and its counts from one connection to the next, as over a day."""

    def __init__(self, engine=None):
        super().__init__()
        self.venue = Gateway(engine or ReferenceEngine())
        self.expected = 1
        self.logons = 0
        self.rejects = []
        self.locked_out = False

    def answer(self, message):
        is_logon = message[35] == "A"
        self.logons += is_logon
        self._lock_out_if_due()
        if is_logon:
            self._log_on(message)
        elif message[35] == "4":
            self.expected = max(self.expected, int(message[36]))
        elif int(message[34]) == self.expected:
            self.expected += 1
            is_dear = self.venue.engine.exchange.round_lot < 40
            if fault := _fault_in(message, HIGHEST_IN_A_DEAR_STOCK if is_dear else HIGHEST):
                self._reject(message, fault)
            elif not self._is_duplicate(message):
                self._serve(message)
        elif int(message[34]) < self.expected and 43 not in message:
            self._reject(message, {789: self.expected})
            raise Drop

    def _log_on(self, message):
        if fault := _fault_in(message) or (int(message[34]) < self.expected and {789: self.expected}):
            self._reject(message, fault)
            raise Drop
        if (message[553], message[554]) != (USERNAME, PASSWORD):
            self.send({35: "5", 1409: 5})
            raise Drop
        self.venue.outbox.clear()
        self.send({35: "A", 98: 0, 108: message[108], 1409: 0})
        if int(message[34]) == self.expected:
            self.expected += 1
        else:
            self.send({35: "2", 7: self.expected, 16: 0})

    def _serve(self, message):
        """A Billable Cancel comes before the cancel that prevents a self-trade (8.5)."""
        if message[35] in "DFG":
            self.venue.receive(self._with_session_default(message))
        reports, self.venue.outbox = self.venue.outbox, []
        for report in self.rewrite(reports):
            order = self.venue.by_cl_ord_id.get(report.get(11))
            if order and order.request.self_trade and report.get(150) in ("4", "D") and 41 not in report:
                self.send(report | {150: "C", 39: "C", 17: f"C{report[17]}"})
            self.send(report)
        if message[35] in "15":
            super().answer(message)

    def _with_session_default(self, message):
        """This session prevents self-trades unless an order turns that off (5.1)."""
        return {7928: "N"} | message

    def _is_duplicate(self, message):
        """A ClOrdID is checked against open orders only (8.1), so the engine must forget a closed one."""
        if message[35] not in "DG":
            return False
        holder = self.venue.by_cl_ord_id.get(message[11])
        if holder and holder.leaves:
            kind = {35: "8", 150: 8} if message[35] == "D" else {35: "9", 41: message[41]}
            self.send(kind | {11: message[11], 39: 8, 58: "duplicate ClOrdID"})
            return True
        self.venue.engine.exchange.orders.pop(message[11], None)
        return False

    def _reject(self, message, fault):
        self.rejects.append((message[35], fault))
        self.send({35: "3", 45: message[34], 372: message[35]} | fault)
        self._lock_out_if_due()

    def _lock_out_if_due(self):
        self.locked_out |= max(self.logons, len(self.rejects)) >= LOCK_OUT
        if self.locked_out:
            raise Drop


def _fault_in(message, highest=HIGHEST):
    """The fields of the session Reject that a message is due (7.7)."""
    if message[35] not in TAGS:
        return {373: 11}
    required, optional = (ours | header for ours, header in zip(TAGS[message[35]], HEADER, strict=True))
    for tag in message.keys() - required - optional:
        return {371: tag, 373: 2}
    for tag in required - message.keys():
        return {371: tag, 373: 1}
    for tag, value in message.items():
        if tag in FORMS and not re.fullmatch(FORMS[tag], value):
            return {371: tag, 373: 5}
        # A reduction to 0 cancels (8.3).
        may_be_zero = (message[35], tag, value) == ("G", 38, "0")
        if tag in highest and not (0 < Decimal(value) <= highest[tag] or may_be_zero):
            return {371: tag, 373: 5}
    return None
