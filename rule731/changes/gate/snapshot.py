"""What one folder of the suite demands today, in the form of a lock."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from rule731.changes.gate import demands
from rule731.changes.gate.guarantee_code import guarantee_demands
from rule731.changes.gate.lock_file import FORMAT_VERSION, Content, Demand, digest
from rule731.changes.gate.summaries import summary_entries
from rule731.suite.catalogue import Rulebook
from rule731.suite.folder import YAML_SUFFIXES, Folder
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case, Scenario

Place = tuple[str, int]


@dataclass
class Snapshot:
    """The lock that `--accept` would write, and where each thing in it is written."""

    content: Content
    places: dict[str, Place] = field(default_factory=dict)


def snapshot(suite: Suite, folder: Folder) -> Snapshot:
    """The bundled folder answers for no draft."""
    rulebooks = [book for book in suite.catalogue.oldest_first() if folder.added or not book.draft]
    own_fixtures = set(map(folder.name_of, folder.files("fixtures", *YAML_SUFFIXES)))
    own_features = set(map(folder.name_of, folder.files("features", ".feature")))
    drafts = [book for book in rulebooks if book.draft and book.written_at[0] in own_fixtures]
    written = [one for one in suite.scenarios if one.path in own_features and not one.mirrored]
    two_sided = {one.id.rpartition("/")[0] for one in suite.scenarios if one.mirrored}
    places = {one.id: (one.path, one.line) for one in written}
    scenarios = (
        Demand(
            id=one.id,
            stands=_stands(rulebooks, partial(_standing, one)),
            one_sided=one.id not in two_sided,
            demands=tuple(demands.demand_in_words(one)),
            fingerprint=demands.demand_fingerprint(one),
        )
        for one in written
    )
    guarantees = []
    for code in guarantee_demands(folder, drafts if folder.added else rulebooks):
        places[code.id] = code.place
        stands = _stands(rulebooks, code.standing)
        guarantees.append(
            Demand(id=code.id, stands=stands, demands=(code.words,), fingerprint=code.fingerprint)
        )
    content = Content(
        FORMAT_VERSION,
        summaries=summary_entries(suite, folder),
        default=None if folder.added else suite.catalogue.default,
        amends={book.id: book.amends for book in rulebooks},
        set_aside={book.id: dict(sorted(_set_aside(suite, book))) for book in drafts},
        guarantees=tuple(sorted(guarantees, key=lambda demand: demand.id)),
        scenarios=tuple(sorted(scenarios, key=lambda demand: demand.id)),
    )
    return Snapshot(content, places)


def standing_in(demand: Demand, rulebook: str | None, amends: Mapping[str, str | None]) -> str:
    """How a demand stands in a rulebook: as it does in the nearest earlier one of which it speaks."""
    # Bounded, since a spoiled lock may have a rulebook amend itself.
    for _ in range(len(amends) + 1):
        if rulebook is None or rulebook in demand.stands:
            break
        rulebook = amends.get(rulebook)
    return demand.stands.get(rulebook or "", demands.ABSENT)


def _standing(scenario: Scenario, rulebook: Rulebook) -> str:
    return demands.standing(Case(scenario, rulebook)) if rulebook.id in scenario.rulebooks else demands.ABSENT


def _stands(rulebooks: list[Rulebook], standing: Callable[[Rulebook], str]) -> dict[str, str]:
    """Only what differs from the rulebook before, so that a new rulebook adds few lines to the lock."""
    every = {book.id: standing(book) for book in rulebooks}
    return {b.id: every[b.id] for b in rulebooks if every[b.id] != every.get(b.amends or "", demands.ABSENT)}


def _set_aside(suite: Suite, draft: Rulebook) -> Iterator[tuple[str, str]]:
    base = suite.catalogue.base(draft)
    for scenario in suite.scenarios:
        if not (scenario.added or scenario.mirrored):
            now = _standing(scenario, draft)
            if demands.is_weaker(now, _standing(scenario, base)):
                words = f"scenario {scenario.id}" + ("" if now == demands.ABSENT else f" (now {now})")
                yield words, digest(demands.demand_fingerprint(scenario) + now)
    lost = [f"guarantee {name}" for name in suite.guarantees_set_aside(draft)]
    # One entry, so that a later release's new guarantees do not close the draft's gate.
    for words in ["the guarantees that an amendment could change"] if is_unvouched(suite, draft) else lost:
        yield words, digest(words)


def is_unvouched(suite: Suite, draft: Rulebook) -> bool:
    """Whether a draft has lost all the guarantees that it could."""
    return bool(suite.guarantees_set_aside(draft)) and all(
        one.unamendable for one in draft.guarantees.values()
    )
