"""The ready-made checks, on a Python adapter and in front of a program."""

import json
import shlex
import sys
from decimal import Decimal

import pytest

from rule731 import protocol as p
from rule731.engines.starter import source
from rule731.gateway_checks import GatewayChecks, gateway_checks
from tests.support import RULE731, run


def order(order_id="2", quantity=100, price="10.00"):
    return p.Order(order_id, "buy", quantity, Decimal(price))


def having_traded(names):
    """Order 1 has 200 shares open."""
    checks = GatewayChecks(names)
    trade = {"event": "trade", "taker": "1", "maker": "0", "price": "10", "quantity": 60}
    checks.observe(order("1", 300), [p.Accepted("1"), trade, p.Cancelled("1", 40), {"event": "nonsense"}])
    checks.observe(order("refused"), [p.Rejected("refused")])
    return checks


@pytest.mark.parametrize(
    ("check", "bad", "good"),
    [
        ("price", order(price="1.001"), order(price="0.9999")),
        ("price", order(price="0"), order(price="0.0001")),
        ("price", p.Replace("1", order(price="0.00015")), p.Replace("1", order(price="10.0100"))),
        ("size", order(quantity=0), order(quantity=1)),
        ("id", order("1"), order("refused")),
        ("id", p.Cancel("2"), p.Cancel("1")),
        ("id", p.Replace("1", order("1")), p.Replace("1", order())),
        ("reduction", p.Reduce("1", 200), p.Reduce("1", 199)),
        ("reduction", p.Reduce("1", 0), p.Reduce("1", 1)),
    ],
)
def test_each_check_refuses_its_own_alone(check, bad, good):
    assert having_traded([check]).refusal(bad).id == bad.id
    assert having_traded([check]).refusal(good) is None
    assert having_traded({"price", "size", "id", "reduction"} - {check, "reduction"}).refusal(bad) is None


@gateway_checks("id")
class CancelsAndEnters:
    def hello(self):
        return p.Identity(name="x", version="1", features=("replace",), checked_by_adapter=("its own",))

    def reset(self, request):
        return []

    def order(self, request):
        yield p.Accepted(request.id)

    def replace(self, request):
        return [p.Cancelled(request.id, 100), *self.order(request.order)]


def test_a_decorated_adapter_declares_its_checks_and_gains_no_method():
    adapter = CancelsAndEnters()
    assert adapter.hello().checked_by_adapter == ("its own", "id")
    assert not hasattr(adapter, "reduce")
    for _ in range(2):
        adapter.reset(p.Reset())
        assert adapter.order(order("1")) == [p.Accepted("1")]
        assert adapter.replace(p.Replace("1", order())) == [p.Cancelled("1", 100), p.Accepted("2")]
        assert isinstance(adapter.order(order())[0], p.Rejected)
    assert CancelsAndEnters().order(order()) == [p.Accepted("2")]


def test_a_mistyped_use_is_named():
    with pytest.raises(ValueError, match="no gateway check 'tick'; there are price"):
        gateway_checks("tick")
    with pytest.raises(TypeError, match="brackets"):
        gateway_checks(CancelsAndEnters)


def test_a_program_with_no_checks_passes_behind_them_and_the_certificate_says_so(tmp_path):
    (tmp_path / "venue.py").write_text(
        source(json_lines=True).replace("\n\nclass Adapter", "CHECKS = {}\nclass Adapter")
    )
    bare = [sys.executable, "venue.py"]
    assert "3 to mend" in run("doctor", "--command", shlex.join(bare), cwd=tmp_path).stdout
    checked = shlex.join([*RULE731, "gateway-checks", *bare])
    done = run("certify", "--command", checked, "--depth", "written", "--out", "out", cwd=tmp_path)
    assert done.returncode == 3
    report = json.loads((tmp_path / "out/report.json").read_text())
    assert report["engine"]["hello"]["checked_by_adapter"] == ["price", "size", "id", "reduction"]
    for output in (done.stdout, (tmp_path / "out/report.html").read_text()):
        assert "price, size, id" in output.lower()


def test_a_program_that_cannot_start_or_that_crashes_is_not_hidden():
    missing = run("gateway-checks", "./no-such-program", input="")
    assert (missing.returncode, "cannot run ./no-such-program" in missing.stderr) == (2, True)
    crash = run("gateway-checks", sys.executable, "-c", "input(); exit(7)", input='{"op":"hello"}\n' * 2)
    assert (crash.returncode, crash.stdout) == (7, "")
