"""Sends orders, cancels, reductions and replacements, and reads what each sets off."""

import re
from collections.abc import Callable
from functools import partial

from rule731 import protocol
from rule731.engines.fix.barrier import Reader, collect
from rule731.engines.fix.memory import Memory
from rule731.engines.fix.orders import Orders
from rule731.engines.fix.out_of_range import kinds_of_value, refused_kinds
from rule731.engines.fix.replies import Awaited, Clearing, Reply
from rule731.engines.fix.requests import CANCEL, NEW_ORDER, REPLACE, Bodies
from rule731.engines.fix.session import LOGOUT, FixSession, RefusedError
from rule731.engines.fix.settings import Settings
from rule731.engines.fix.tags import Fields
from rule731.errors import EngineError

Entry = protocol.Order | protocol.Replace | protocol.Cancel | protocol.Reduce

# What FIX cannot put to an engine is rejected here, and `hello` names these checks.
SIZE_OF_REDUCTION = "size of a reduction"
"""A larger size is a valid replacement."""
SIZE_OF_REPLACEMENT = "size of a replacement"
"""No shares is a valid reduction."""
ID_OF_REDUCED_ORDER = "id of a reduced order"
"""A reduction changes the ClOrdID, so a gateway that checks only open orders has freed the first."""

_CANCELS_AT_ONCE = 50


class OrderEntry:
    """The application's side of one session."""

    def __init__(self, settings: Settings, memory: Memory, session: FixSession, timeout: float) -> None:
        self._settings, self._memory, self._session, self._timeout = settings, memory, session, timeout
        self._bodies = Bodies(settings, memory)

    def collect(self, reader: Reader) -> None:
        """Reads to the end of a reply."""
        collect(self._session, self._settings, reader, self._timeout)

    def put(self, request: Entry, orders: Orders, reply: Reply) -> None:
        """Sends a request, and reads its whole reply."""
        if check := self._check_failed(request, orders):
            reply.add(protocol.Rejected(request.id, f"rule731 checked the {check}, as FIX cannot state this"))
        elif isinstance(request, protocol.Order):
            new = orders.enter(request)
            self._send(NEW_ORDER, partial(self._bodies.new_order, new), Awaited(new.first_id, new=new), reply)
        elif isinstance(request, protocol.Replace):
            old, new = orders.named(request.id), orders.enter(request.order)
            body = partial(self._bodies.replacement, old, new)
            self._send(REPLACE, body, Awaited(new.first_id, old, new), reply)
        else:
            old = orders.named(request.id)
            awaited = Awaited(orders.another_id(old), old)
            if isinstance(request, protocol.Reduce):
                body = partial(self._bodies.reduction, old, awaited.cl_ord_id, request.quantity)
                self._send(REPLACE, body, awaited, reply)
            else:
                self._send(CANCEL, partial(self._bodies.cancel, old, awaited.cl_ord_id), awaited, reply)

    def cancel_leftovers(self, orders: Orders) -> None:
        """Empties the book of all that this run has left in it, also on earlier connections."""
        memory = self._memory
        memory.leftovers = list(dict.fromkeys([*memory.leftovers, *orders.still_open()]))
        while memory.leftovers:
            room = memory.tally.room_to_clear(_CANCELS_AT_ONCE if memory.takes_cancels else 1)
            if room < 1:
                memory.tally.require_room()
            cancels = {orders.another_id(order): order for order in memory.leftovers[:room]}
            for cl_ord_id, order in cancels.items():
                self._session.send(CANCEL, self._bodies.cancel(order, cl_ord_id))
            try:
                self.collect(Clearing(dict(cancels)))
            except RefusedError as refusal:
                memory.takes_cancels = False
                if not self._learns_to_cancel(refusal):
                    raise
                continue
            memory.takes_cancels = True
            del memory.leftovers[:room]
            for order in cancels.values():
                order.leaves = 0

    def _check_failed(self, request: Entry, orders: Orders) -> str | None:
        if isinstance(request, protocol.Reduce):
            order = orders.named(request.id)
            reduces = request.quantity >= 0 and (order.leaves <= 0 or request.quantity < order.resting)
            return None if reduces else SIZE_OF_REDUCTION
        if isinstance(request, protocol.Replace) and request.order.quantity < 1:
            return SIZE_OF_REPLACEMENT
        new = protocol.order_in(request)
        holder = orders.holder(new.id) if new and self._settings.profile.closed_ids_are_free else None
        is_renamed = holder and holder.leaves > 0 and holder.current_id != holder.first_id
        return ID_OF_REDUCED_ORDER if is_renamed else None

    def _send(self, kind: str, body: Callable[[], Fields], awaited: Awaited, reply: Reply) -> None:
        memory, fields = self._memory, body()
        reply.await_answer(awaited)
        kinds = kinds_of_value(self._settings.profile, kind, fields, reply.orders.round_lot)
        known = memory.tally.day.out_of_range if memory.tally.is_half_spent else memory.out_of_range
        if refused := [words for words, _ in kinds.values() if words in known]:
            reply.refuse(f"not sent, as a {refused[0]} has already drawn a session Reject")
            return
        memory.tally.require_room()
        number = self._session.send(kind, fields)
        try:
            self.collect(reply)
        except RefusedError as refusal:
            if refusal.fields[35] == LOGOUT or refusal.fields.get(45, str(number)) != str(number):
                raise
            if kind == CANCEL and self._learns_to_cancel(refusal):
                self._send(kind, body, awaited, reply)
                return
            reply.refuse(f"session Reject: {refusal.fields.get(58, 'a value is out of range')}")
            if not (refused := refused_kinds(refusal.fields, kinds)):
                remedy = "If the gateway lacks this request, turn it off under `offers` in the session file"
                raise EngineError(f"{refusal}. {remedy}") if kind == REPLACE else refusal from None
            if memory.tally.is_limited and len(refused) == 1:
                memory.out_of_range.update(refused)
                memory.tally.day.out_of_range.update(refused)
            self.collect(reply)

    def _learns_to_cancel(self, refusal: RefusedError) -> bool:
        """Whether a refused cancel should be sent again with OrderQty, as in plain FIX."""
        if self._memory.wants_quantity_on_cancel or not self._settings.dialect_is_a_guess:
            return False
        self._memory.wants_quantity_on_cancel = bool(re.search(r"\b38\b|OrderQty", str(refusal)))
        return self._memory.wants_quantity_on_cancel
