"""Swaps a named function of the reference engine for the length of one request."""

import inspect
import pkgutil
from collections.abc import Callable
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, cached_property
from types import ModuleType

from msgspec import structs

from reference_engine.book import Side
from reference_engine.orders import Interest
from rule731 import protocol

SUBJECTS = ("order", "interest", "maker", "resting", "arrived", "request", "side", "self")
"""The parameters that can say which order or side a call is about. The first one present does."""


class VanishedHookError(LookupError):
    """The reference engine no longer has the function, or the parameter, that a hook relies on."""


@dataclass(frozen=True)
class Hook:
    """Where all the conditions hold, `instead` answers a call to `target`. Each is given the `Call`."""

    target: str
    """Such as `pricing.prices_for` or `book.Side.ranked`."""
    instead: Callable
    conditions: tuple[Callable, ...] = ()
    about: str | None = None
    """The parameter that holds the order at fault, if it is not the first of `SUBJECTS`."""

    def narrowed(self, condition):
        return replace(self, conditions=(condition, *self.conditions))

    def bound_to(self, engine):
        """The owner of the function, its name, and its stand-in for this engine."""
        owner, name, real, defaults = _find(self.target)
        about = self.about or next((subject for subject in SUBJECTS if subject in defaults), None)
        if self.about and about not in defaults:
            raise VanishedHookError(f"reference_engine.{self.target} has no parameter `{about}`")

        def stand_in(*values, **named):
            call = Call(engine, real, defaults | dict(zip(defaults, values, strict=False)) | named, about)
            for condition in self.conditions:
                if not condition(call):
                    return call.right
            return self.instead(call)

        return owner, name, stand_in


@cache
def _find(target):
    module, *path, name = target.split(".")
    try:
        owner = pkgutil.resolve_name(f"reference_engine.{module}:{'.'.join(path)}")
        real = getattr(owner, name)
    except (ImportError, AttributeError):
        raise VanishedHookError(f"reference_engine.{target} is gone; move the hook") from None
    return owner, name, real, {p.name: p.default for p in inspect.signature(real).parameters.values()}


@contextmanager
def swapped(changes):
    """Sets each (owner, name, value), frozen owners included, and puts the old values back."""
    originals = [(owner, name, getattr(owner, name)) for owner, name, _ in changes]
    try:
        _assign(changes)
        yield
    finally:
        _assign(originals)


def _assign(changes):
    for owner, name, value in changes:
        (setattr if isinstance(owner, type | ModuleType) else object.__setattr__)(owner, name, value)


class Call:
    """One call of a hooked function. Its arguments are attributes, so their order does not matter."""

    def __init__(self, engine, real, arguments, about):
        self.engine, self.exchange, self.request = engine, engine.exchange, engine.requests[-1]
        self._real, self._arguments, self._subject = real, arguments, arguments.get(about)
        self.__dict__.update(arguments)

    def real(self, **changed):
        """Calls the engine's own function, with any of its arguments changed."""
        return self._real(**self._arguments | changed)

    @cached_property
    def right(self):
        """What the engine's own function answers. It is called once."""
        return self.real()

    def as_if(self, owner, **attributes):
        """What it answers while it is misled about an order, a side or the Exchange."""
        with swapped([(owner, name, value) for name, value in attributes.items()]):
            return self.real()

    def under(self, **provisions):
        """What it answers under other provisions."""
        return self.as_if(self.exchange, provisions=replace(self.exchange.provisions, **provisions))

    def sent_as(self, **fields):
        """The reply to the request with some of its fields changed."""
        return self.real(request=structs.replace(self.request, **fields))

    def turned_to(self, other):
        """The same call, about another order."""
        return Call(self.engine, self._real, {"other": other}, "other")

    @cached_property
    def order(self):
        """The engine's record of the order that the call is about, if it has one."""
        subject = self._subject
        if isinstance(subject, protocol.Command):
            return self.exchange.orders.get(subject.id)
        return subject.order if isinstance(subject, Interest) else subject

    @cached_property
    def entered(self):
        """That order as it was sent."""
        if order := protocol.order_in(self._subject):
            return order
        return self.order and self.engine.entered(self.order.id)

    @cached_property
    def side(self):
        """Its side of the book."""
        if isinstance(self._subject, Side):
            return self._subject
        return self.entered and (self.exchange.buys if self.entered.side == "buy" else self.exchange.sells)

    @property
    def away_offer(self):
        """Named for a buy, as is all that follows."""
        return self.side.contra.away

    def above(self, price, other):
        return self.side.direction.above(price, other)

    def lower(self, price, other):
        return self.side.direction.lower(price, other)

    def down(self, price):
        """One MPV lower."""
        return self.side.direction.one_mpv_below(price)

    def up(self, price):
        """One MPV higher."""
        return self.side.contra.direction.one_mpv_below(price)
