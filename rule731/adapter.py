"""What a Python engine implements, and how a request reaches it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Protocol

from msgspec import structs

from rule731.protocol import (
    GATEWAY_FEATURES,
    MAX_ITEMS,
    Book,
    Cancel,
    Event,
    Explain,
    Hello,
    Identity,
    Order,
    Request,
    Reset,
    UnreadableRequestError,
    op_of,
)


class Engine(Protocol):
    """The four methods that every engine has. Its class is called with no arguments.

    Each optional op that `hello` lists is one more method of the same name, which takes the request and
    returns events: `away_quote(self, request: AwayQuote)`, and so on. `book(self)` returns `BookRow`s.
    An optional `close(self)` is called when the harness has done with the instance.
    """

    def hello(self) -> Identity:
        """The engine's name, version and features."""

    def reset(self, request: Reset) -> Sequence[Event]:
        """Starts again with an empty book."""

    def order(self, request: Order) -> Sequence[Event]:
        """Everything that the order set off."""

    def cancel(self, request: Cancel) -> Sequence[Event]:
        """Everything that the cancel set off."""


def answer(engine: Engine, request: Request) -> object:
    """The engine's reply to one request, ready to be encoded. It is not checked here."""
    op = op_of(request)
    method = getattr(engine, op, None)
    if method is None:
        return {"error": f"this engine has no `{op}` method"}
    try:
        if isinstance(request, Hello):
            return _own_identity(engine, method())
        if isinstance(request, Explain):
            return method()
        if isinstance(request, Book):
            return {"orders": _listed(method())}
        return {"events": _listed(method(request))}
    except UnreadableRequestError as error:
        return {"error": str(error)}


def close(engine: Engine | None) -> None:
    """Lets an adapter release what it holds."""
    if method := getattr(engine, "close", None):
        method()


def _own_identity(engine: Engine, identity: object) -> object:
    """A wrapper that passes on the reference engine's `hello` does not gain the gateway features by that."""
    if not isinstance(identity, Identity) or hasattr(engine, "replace"):
        return identity
    features = identity.features
    if not isinstance(features, list | tuple) or not all(name in features for name in GATEWAY_FEATURES):
        return identity
    return structs.replace(identity, features=tuple(f for f in features if f not in GATEWAY_FEATURES))


def _listed(items: object) -> object:
    """A generator may be endless, so no more is drawn from it than shows that it is over the limit."""
    if isinstance(items, (list, tuple, str, Mapping)) or not isinstance(items, Iterable):
        return items
    return list(islice(items, MAX_ITEMS + 1))
