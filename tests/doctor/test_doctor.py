import shlex
import sys

import pytest
from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.certify import Certification, certify
from rule731.doctor import examine
from rule731.doctor.examined_engine import ExaminedEngine
from rule731.engines.choice import EngineChoice
from rule731.engines.command import Command
from rule731.engines.in_process import InProcess
from rule731.engines.starter import source
from tests.sample_engines import Lacking
from tests.support import SERVE, run


def findings_of(suite, connect, rulebook=None):
    examined = ExaminedEngine(connect, suite.catalogue.rulebook(rulebook))
    with examined.session:
        return list(examine(examined))


def having(**methods):
    return type("Faulty", (ReferenceEngine,), methods)


def offering(*features):
    return having(hello=lambda self: p.Identity(name="x", version="1", features=features))


def keeping(op):
    """Its reset leaves in force whatever was last sent as this op."""

    def remember(self, request):
        self.kept = request
        return getattr(ReferenceEngine, op)(self, request)

    def reset(self, request):
        ReferenceEngine.reset(self, request)
        if self.kept:
            getattr(ReferenceEngine, op)(self, self.kept)
        return []

    return having(kept=None, reset=reset, **{op: remember})


def reporting(change):
    """Changes each trade that it reports."""

    def order(self, request):
        return [change(e) if isinstance(e, p.Trade) else e for e in ReferenceEngine.order(self, request)]

    return having(order=order)


def reset_once(self, request):
    return [] if hasattr(self, "exchange") else ReferenceEngine.reset(self, request)


def no_mpl(self, request):
    return 1 / 0 if request.type == "mpl" else ReferenceEngine.order(self, request)


def taking(is_invalid):
    def order(self, request):
        return [p.Accepted(request.id)] if is_invalid(self, request) else ReferenceEngine.order(self, request)

    return having(order=order)


FAULTS = [
    (taking(lambda _, order: order.price * 100 % 1), "a price off the tick is rejected", 'checks("price")'),
    (taking(lambda _, order: not order.quantity), "an order for no shares is rejected", "--check size"),
    (
        taking(lambda self, order: order.id in self.exchange.orders),
        "an open order's id is rejected",
        '("id")',
    ),
    (having(replace=None), "replace is answered", "no `replace` method"),
    (offering("ioc", "resreve"), "features are spelt right", "Nearest: reserve"),
    (offering("alo"), "features are spelt right", "`non_routable` with `alo`"),
    (offering("auction"), "features are spelt right", "only together"),
    (having(reset=lambda *given: ReferenceEngine.reset(*given) or None), "reset is answered", "a list"),
    (having(order=lambda self, request: []), "an order is accepted", "Order 1 is accepted"),
    (having(reset=reset_once), "reset clears orders and ids", "drop every order"),
    (reporting(lambda t: replace(t, price=t.price * 100)), "a trade is reported", "in dollars"),
    (reporting(lambda t: replace(t, taker=t.maker, maker=t.taker)), "a trade is reported", "`taker`"),
    (reporting(lambda t: replace(t, price=float(t.price))), "a trade is reported", "never as a float"),
    (having(cancel=lambda self, r: [p.Cancelled(r.id, 300)]), "a cancel is reported", "still open"),
    (having(reduce=None), "reduce is answered", "no `reduce` method"),
    (having(book=lambda self: []), "book is answered", "the book is empty"),
    (having(order=no_mpl), "each kind of order is read", "an order that is mpl"),
    *(
        (keeping(op), f"reset clears {op}", f"undo what `{op}` set")
        for op in ("away_quote", "bands", "short_sale_period", "pre_open")
    ),
]


@pytest.mark.parametrize(("engine", "title", "said"), FAULTS, ids=[title for _, title, _ in FAULTS])
def test_a_fault_fails_its_own_check_alone(suite, engine, title, said):
    (failed,) = [finding for finding in findings_of(suite, lambda: InProcess(engine, 20)) if finding.problem]
    assert failed.title == title
    assert said in f"{failed.problem} {failed.remedy}"


@pytest.mark.parametrize(
    ("old", "new", "title"),
    [
        ("except Exception", "except KeyError", "an unreadable request is refused"),
        (
            'cancel(request["id"])',
            'cancel(request["id"] if len(request) == 2 else 1 / 0)',
            "unknown fields are",
        ),
        ("self.engine = S", 'print("reset!", flush=True) if request else 0; self.engine = S', "reset is"),
        (
            '"version": "0"',
            '"version": str(self.__dict__.setdefault("n", []).append(1) or self.n)',
            "hello can",
        ),
    ],
)
def test_a_fault_in_a_program_is_found(suite, old, new, title):
    program = source(json_lines=True).replace(old, new)
    findings = findings_of(suite, lambda: Command([sys.executable, "-c", program], 20))
    (failed,) = [finding for finding in findings if finding.problem]
    assert failed.title.startswith(title)


def test_the_reference_engine_is_healthy_under_every_rulebook(suite):
    for rulebook in suite.catalogue.rulebooks:
        findings = findings_of(suite, lambda: InProcess(ReferenceEngine, 20), rulebook)
        assert [finding for finding in findings if finding.problem or finding.skipped] == []


class QuotelessAndUnpegged(Lacking):
    lacks = ("away_quote", "primary_pegged")


def test_it_counts_as_the_certificate_does(suite):
    engine = f"{__name__}:QuotelessAndUnpegged"
    counts = certify(Certification(EngineChoice(engine), depth="written"), suite).counts
    assert counts.not_applicable and counts.unsupported
    said = f"cover {counts.passed} of the {counts.passed + counts.unsupported} binding"
    assert said in run("doctor", "--engine", engine).stdout


def test_exit_codes_and_advice():
    healthy = run("doctor", "--command", SERVE)
    assert (healthy.returncode, "Ready" in healthy.stdout) == (0, True)
    ill = run("doctor", "--engine", "tests.engines.bad_adapters:ExitsOutright")
    assert ill.returncode == 1
    assert all(word in ill.stdout for word in ("FAILED  an order is accepted", "mend:", "skipped"))
    banner = run("doctor", "--command", shlex.join([sys.executable, "-c", "print('Welcome'); input()"]))
    assert (banner.returncode, "mend: Write each reply as JSON" in banner.stderr) == (2, True)
