"""Drafts that ship with the suite: changes known from a source that is no filing."""

from dataclasses import dataclass
from functools import cache

from rule731.suite.folder import ready_draft_folders
from rule731.suite.loader import load_suite


@dataclass(frozen=True)
class ReadyDraft:
    """A draft whose id is also the name of its folder."""

    id: str
    title: str
    amends: str | None
    set_aside: frozenset[str]
    """Ids of the bundled scenarios that do not hold in it."""

    @property
    def options(self) -> str:
        """What selects it on a command line."""
        return f"--suite {self.id} --rulebook {self.id}"


@cache
def ready_drafts() -> tuple[ReadyDraft, ...]:
    """Every ready draft. This loads the suite anew."""
    paths = ready_draft_folders()
    suite = load_suite(paths.values())
    rulebooks = (suite.catalogue.rulebooks[name] for name in paths)
    return tuple(ReadyDraft(b.id, b.title, b.amends, frozenset(suite.set_aside(b))) for b in rulebooks)
