"""Short sessions of generated flow. Few readings come into play in one, so a difference can be explained."""

from collections.abc import Iterator
from itertools import count

from rule731 import protocol as p
from rule731.engines.reference import Reference
from rule731.flow import Flow
from rule731.suite.catalogue import Rulebook

Request = p.Command | p.Book

REQUESTS_A_SEQUENCE = 36


def sequences(identity: p.Identity, rulebook: Rulebook, seed_value: int) -> Iterator[list[Request]]:
    """An endless stream that depends only on the seed, the rulebook and the engine's declared features."""
    for number in count():
        flow = Flow(identity, rulebook, seed_value, number, short=REQUESTS_A_SEQUENCE)
        reference, requests = Reference(rulebook, explain=False), []
        for request in iter(flow.next_request, None):
            requests.append(request)
            if not isinstance(request, p.Book):
                flow.observe(request, reference.send(request))
        yield requests
