"""One fault that shows under several rulebooks is one problem."""

from collections.abc import Iterable, Iterator

from rule731.errors import Problem


def across_rulebooks(found: Iterable[tuple[Problem, str]]) -> Iterator[Problem]:
    """Each distinct problem once, followed by the ids of the rulebooks that came with it."""
    rulebooks: dict[Problem, dict[str, None]] = {}
    for problem, rulebook in found:
        rulebooks.setdefault(problem, {})[rulebook] = None
    for problem, names in rulebooks.items():
        yield Problem(problem.path, problem.line, f"{problem.message} [{', '.join(names)}]")
