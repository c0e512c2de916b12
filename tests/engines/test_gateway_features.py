"""Replace and self-trade prevention cost nothing to an engine that was written without them."""

from decimal import Decimal

import pytest

from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.adapter import answer
from rule731.engines import wire
from rule731.judging.trial import Trial
from rule731.suite import needs

ORDER = p.Order("1", "buy", 100, Decimal("10.00"))


class OwnOrders(ReferenceEngine):
    def order(self, request):
        return super().order(request)


class OwnReplace(OwnOrders):
    def replace(self, request):
        return super().replace(request)


class SaysSo(OwnOrders):
    offers_gateway_features = True


class InheritsAll(ReferenceEngine):
    pass


class Wrapper:
    def hello(self):
        return ReferenceEngine().hello()


@pytest.mark.parametrize(
    ("engine", "offers"),
    [(OwnOrders, False), (Wrapper, False), (OwnReplace, True), (SaysSo, True), (InheritsAll, True)],
)
def test_an_engine_built_on_the_reference_claims_them_only_if_it_has_them(engine, offers):
    features = set(answer(engine(), p.Hello()).features)
    assert features == {"explain", *(p.ALL_FEATURES if offers else p.FEATURES)}


def test_an_order_without_the_new_fields_is_sent_as_before():
    sent = {"op": "order", "id": "1", "side": "buy", "quantity": 100, "price": "10.00"}
    sent |= {"type": "limit", "time_in_force": "day", "modifiers": []}
    assert wire.request_to_json(ORDER) == sent
    assert wire.request_to_json(p.Replace("0", ORDER)) == {"op": "replace", "id": "0", "order": sent}


@pytest.mark.parametrize("lacking", ["replace", "self_trade", "primary_pegged", "decrement"])
def test_lacking_one_never_makes_a_run_incomplete(suite, lacking):
    features = tuple(name for name in p.ALL_FEATURES if name != lacking)
    identity = p.Identity(name="", version="", features=features, exceptions=((lacking,),))
    cases = suite.cases(suite.catalogue.rulebook())
    needing = [case for case in cases if any(lacking in need for need in needs.needs(case.scenario))]
    assert {Trial(case, identity, None).status for case in needing} == {"not_applicable"}


def test_mixed_lots_may_be_displayed_under_their_provision_but_odd_lots_may_not():
    engine = ReferenceEngine()
    engine.reset(p.Reset("draft", provisions=("mixed-lot-display",)))
    replies = [engine.order(p.Order(str(n), "buy", 500, Decimal(10), display_quantity=n)) for n in (150, 99)]
    assert [type(event) for [event] in replies] == [p.Accepted, p.Rejected]
