"""Generated flow, and the way from a violation in it to a short scenario."""

from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.flow import Flow, feature_file, sessions_at, shrink
from rule731.suite import needs
from tests.faults.by_name import VARIANTS
from tests.guarantees.support import first_violation, in_flow
from tests.sample_engines import Lacking


class Plain(Lacking):
    lacks = ("mpl", "iso", "route_result", "book", "bands", "sell_short", "auction")
    exceptions = (("non_displayed", "alo"), ("decrement",), ("round_lot",))


def test_the_seed_decides_the_requests(suite):
    def sent(seed):
        return in_flow(ReferenceEngine(), suite.catalogue.rulebook(), seed, 3)[0]

    assert sent(1) == sent(1) != sent(2)


def test_a_standard_run_uses_every_feature_and_builds_deep_books(suite):
    rulebook, used, deepest, rejected = suite.catalogue.rulebook(), set(), 0, 0
    for number in range(sessions_at("standard")):
        engine = ReferenceEngine()
        flow = Flow(engine.hello(), rulebook, 731, number)
        engine.reset(p.Reset(round_lot=flow.round_lot))
        for request in iter(flow.next_request, None):
            reply = (
                engine.book() if isinstance(request, p.Book) else getattr(engine, p.op_of(request))(request)
            )
            flow.observe(request, reply)
            used |= needs.need_of(request)
            deepest = max(deepest, len(reply) * isinstance(request, p.Book))
            rejected += isinstance(request, p.Order) and isinstance(reply[0], p.Rejected)
    assert used >= set(p.ALL_FEATURES) - {"no_midpoint"}
    assert deepest > 200
    assert rejected > 100


def test_only_declared_features_are_sent(suite):
    engine = Plain()
    for number in range(15):
        sent, _ = in_flow(engine, suite.catalogue.rulebook(), 1, number)
        assert not any(needs.gaps(engine.hello(), needs.need_of(request)) for request in sent)
        assert engine.exchange.round_lot == 100


def test_a_violation_shrinks_to_a_scenario_that_fails_that_engine_alone(suite, tmp_path):
    rulebook, engine = suite.catalogue.rulebook(), VARIANTS["larger_order_goes_first"].build(book=False)
    round_lot = Flow(engine.hello(), rulebook, 1, 0).round_lot
    sent, violation = in_flow(engine, rulebook, 1, 0)

    def still_shows(requests):
        again = first_violation(engine, rulebook, round_lot, requests)[1]
        return again is not None and again.guarantee == violation.guarantee

    few = shrink(sent, still_shows)
    assert len(few) <= 4 < len(sent)
    (tmp_path / "found.feature").write_text(
        feature_file(rulebook, round_lot, few, [violation.clause], "Found")
    )
    for name, verdict in (
        ("tests.faults.by_name:larger_order_goes_first", "nonconformant"),
        (None, "conformant"),
    ):
        job = Certification(
            EngineChoice(name), suites=[tmp_path], scenarios=["added/found/found"], depth="written"
        )
        assert certify(job).verdict == verdict
