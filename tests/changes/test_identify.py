import json
from dataclasses import replace

import pytest
from msgspec import structs

from rule731.changes.identify import identify, obstacles
from rule731.engines.choice import EngineChoice
from rule731.judging import plan
from rule731.protocol import UnreadableRequestError
from tests.judging.support import invoke
from tests.sample_engines import BlackBox, StillOn2023


class Fixed(BlackBox):
    behaviour = ""

    def reset(self, request):
        return super().reset(structs.replace(request, rulebook=self.behaviour))


class Only2024AndWrong(StillOn2023):
    def reset(self, request):
        if request.rulebook != "nyse-2024-41":
            raise UnreadableRequestError("unknown rulebook")
        return super().reset(request)


@pytest.fixture(scope="module")
def telling(suite):
    """Only the scenarios that do not hold everywhere, which keeps thirty-six runs quick."""
    everywhere = len(suite.catalogue.rulebooks)
    features = (
        replace(
            feature,
            scenarios=tuple(
                replace(s, one_sided=True) for s in feature.scenarios if len(s.rulebooks) < everywhere
            ),
        )
        for feature in suite.features
    )
    return replace(suite, features=tuple(features))


@pytest.mark.parametrize(
    "alike",
    [
        ["nyse-2024-41"],
        ["nyse-2023-40"],
        ["nyse-2022-25", "national-2022-09"],
        ["nyse-pre-2022-25"],
        ["national-pre-2022-09"],
    ],
    ids=" and ".join,
)
def test_a_black_box_with_one_behaviour_conforms_only_to_it(telling, monkeypatch, alike):
    monkeypatch.setattr(Fixed, "behaviour", alike[0])
    found = identify(EngineChoice(f"{__name__}:Fixed"), telling, depth="written")
    assert (list(found.conforms_to), found.exit_code) == (alike, 0)
    assert found.twins == ((tuple(alike),) if len(alike) > 1 else ())


def test_the_reference_engine_conforms_to_all(small):
    found = identify(EngineChoice(), small.load(), depth="written")
    assert (found.conforms_to, found.nearest, found.exit_code) == (("nyse-2024-41", "nyse-2023-40"), None, 0)


def test_incomplete_is_not_conforming(small):
    found = identify(EngineChoice("tests.sample_engines:NoMidpointOrders"), small.load(), depth="written")
    assert (found.conforms_to, found.exit_code) == ((), 3)
    assert [clause.id for clause in obstacles(found.nearest)] == ["mpl-alo.taking"]


def test_a_rulebook_that_the_engine_refuses_is_not_the_nearest(telling):
    found = identify(EngineChoice(f"{__name__}:Only2024AndWrong"), telling, depth="written")
    assert (found.conforms_to, found.nearest.rulebook, found.exit_code) == ((), "nyse-2024-41", 1)
    assert "7.31(d)(3)(E)(i)" in [clause.citation for clause in obstacles(found.nearest)]


def test_the_command(telling, monkeypatch):
    monkeypatch.setattr("rule731.cli.identify.load_suite", lambda added: telling)
    done = invoke(
        "identify", "--engine", "tests.sample_engines:StillOn2023", "--depth", "written", "--format", "json"
    )
    document = json.loads(done.stdout)
    assert (done.returncode, document["conforms_to"]) == (0, ["nyse-2023-40"])
    assert "7.31(d)(3)(E)(i)" in document["rulebooks"][0]["failed_clauses"]


def test_a_fault_that_only_variations_show_keeps_an_engine_from_every_rulebook(suite, monkeypatch):
    monkeypatch.setattr(plan, "sessions_at", lambda depth: 0)
    few = replace(suite, features=tuple(replace(f, scenarios=f.scenarios[:4]) for f in suite.features[:4]))
    engine = EngineChoice("tests.judging.engines:ShortOfLongIds")
    assert identify(engine, few, depth="written").conforms_to
    assert not identify(engine, few).conforms_to
