"""Tells, in words, each way in which a suite now demands less or otherwise than its lock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from rule731.changes.gate.demands import ABSENT, is_weaker
from rule731.changes.gate.lock_file import Demand, Lock
from rule731.changes.gate.snapshot import Snapshot, standing_in
from rule731.errors import Problem
from rule731.suite.loader import Suite


@dataclass(frozen=True)
class Comparison:
    """A lock beside what its folder demands today."""

    suite: Suite
    lock: Lock
    today: Snapshot
    added: bool

    def weakenings(self) -> Iterator[Problem]:
        """Deletions, demotions and changed outcomes."""
        before, now = self.lock.content, self.today.content
        if before.default != now.default:
            message = f"changed: the default rulebook was {before.default}, and is now {now.default}"
            yield self.lock.file.problem("$.default", message)
        # An added lock may speak of another team's draft, which is not loaded now.
        for name in (before.set_aside if self.added else before.amends).keys() - now.amends.keys():
            yield self.lock.file.problem(f"$.amends.{name}", f"deleted: the rulebook {name} is gone")
        for name, items in now.set_aside.items():
            place = self.suite.catalogue.rulebooks[name].written_at
            accepted = before.set_aside.get(name, {})
            for item, mark in items.items():
                if item not in accepted and mark not in accepted.values():
                    yield Problem(*place, f"set aside: {name} no longer holds an engine to {item}")
        yield from self._of_kind("guarantee", before.guarantees, now.guarantees)
        yield from self._of_kind("scenario", before.scenarios, now.scenarios)

    def unprotected(self) -> list[str]:
        """Ids of what is new or binds more firmly. Until accepted, it could be weakened again unseen."""
        before, now = self.lock.content, self.today.content
        locked = _by_fingerprint((*before.guarantees, *before.scenarios))
        return [
            demand.id
            for demand in (*now.guarantees, *now.scenarios)
            if not self._is_covered(demand, locked.get(demand.fingerprint, []))
        ]

    def _is_covered(self, demand: Demand, locked: Sequence[Demand]) -> bool:
        amends = self.today.content.amends
        return bool(locked) and all(
            any(not is_weaker(self._accepted(one, book), standing_in(demand, book, amends)) for one in locked)
            for book in self._rulebooks()
        )

    def _rulebooks(self) -> list[str]:
        """A new bundled rulebook is held to what the one before it demanded."""
        known = self.lock.content.amends
        return [name for name in self.today.content.amends if name in known or not self.added]

    def _accepted(self, demand: Demand, rulebook: str) -> str:
        return standing_in(demand, rulebook, self.today.content.amends | self.lock.content.amends)

    def _of_kind(self, kind: str, locked: Sequence[Demand], present: Sequence[Demand]) -> Iterator[Problem]:
        """A demand lives on in whatever asks the same, under any title and in any file."""
        by_fingerprint, by_id = _by_fingerprint(present), {demand.id: demand for demand in present}
        for index, old in enumerate(locked):
            heirs = by_fingerprint.get(old.fingerprint, [])
            names = (old.id, *self.suite.present_ids(old.id))
            namesake = next((by_id[name] for name in names if name in by_id), None)
            losses = self._losses(old, heirs)
            if not losses:
                continue
            if namesake and namesake not in heirs:
                message = f"changed: {kind} `{old.id}` {_change(old, namesake)}"
                yield Problem(*self.today.places[namesake.id], message)
            elif namesake is None and all(loss.endswith(ABSENT) for loss in losses):
                rulebooks = ", ".join(name for names_of_loss in losses.values() for name in names_of_loss)
                message = f"deleted: {kind} `{old.id}` is gone from {rulebooks}"
                yield self.lock.file.problem(f"$.{kind}s[{index}]", message)
            else:
                told = "; ".join(f"in {', '.join(books)} it {loss}" for loss, books in losses.items())
                yield Problem(
                    *self.today.places[(namesake or heirs[0]).id], f"demoted: {kind} `{old.id}`: {told}"
                )

    def _losses(self, old: Demand, heirs: Sequence[Demand]) -> dict[str, list[str]]:
        """Each way in which the heirs fall short of a demand, with the rulebooks in which they do."""
        losses: dict[str, list[str]] = {}
        for rulebook in self._rulebooks():
            before = self._accepted(old, rulebook)
            standings = [(heir, standing_in(heir, rulebook, self.today.content.amends)) for heir in heirs]
            as_firm = [heir for heir, now in standings if not is_weaker(now, before)]
            if before == ABSENT or any(old.one_sided or not heir.one_sided for heir in as_firm):
                continue
            now = next((f"is {now}" for _, now in standings if now != ABSENT), ABSENT)
            loss = "has lost its mirror image" if as_firm else f"was {before}, and now {now}"
            losses.setdefault(loss, []).append(rulebook)
        return losses


def _by_fingerprint(demands: Sequence[Demand]) -> dict[str, list[Demand]]:
    found: dict[str, list[Demand]] = {}
    for demand in demands:
        found.setdefault(demand.fingerprint, []).append(demand)
    return found


def _change(old: Demand, new: Demand) -> str:
    """The first place at which two demands part."""
    for kind, start, end, new_start, new_end in SequenceMatcher(None, old.demands, new.demands).get_opcodes():
        was, now = " / ".join(old.demands[start:end]), " / ".join(new.demands[new_start:new_end])
        if kind == "replace":
            return f'demanded "{was}", and now demands "{now}"'
        if kind != "equal":
            return f'no longer demands "{was}"' if was else f'now also demands "{now}"'
    return f'is judged by other code, which should still mean "{" / ".join(new.demands)}"'
