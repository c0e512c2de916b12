"""What a guarantee demands is its code: its own functions, and the modules that all of them rely on."""

import ast
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import rule731
from rule731.changes.gate import demands
from rule731.changes.gate.code_shape import Module
from rule731.changes.gate.lock_file import digest
from rule731.suite.catalogue import Rulebook
from rule731.suite.folder import Folder

PACKAGE = Path(rule731.__file__).with_name("guarantees")


@dataclass(frozen=True)
class Code:
    """A guarantee, or a module that guarantees rely on."""

    id: str
    words: str
    fingerprint: str
    place: tuple[str, int]
    standing: Callable[[Rulebook], str]


def guarantee_demands(folder: Folder, rulebooks: Sequence[Rulebook]) -> Iterator[Code]:
    """The bundled guarantees or, for an added folder, the decisions that its drafts put in their place."""
    if folder.added:
        yield from (_decisions(book, *book.decisions) for book in rulebooks if book.decisions)
        return
    sentences = {name: one.sentence for book in rulebooks for name, one in book.guarantees.items()}
    functions: dict[str, list[tuple[str, tuple[str, int]]]] = {}
    for path in sorted(PACKAGE.rglob("*.py")) if sentences else ():
        module, name = Module(path), f"rule731/guarantees/{path.relative_to(PACKAGE).as_posix()}"
        shared = []
        for statement in module.statements:
            ids = [one for one in _registered_as(statement) if one in sentences]
            for one in ids:
                functions.setdefault(one, []).append((module.shape(statement), (name, statement.lineno)))
            if not ids:
                shared.append(module.named_shape(statement))
        if shared:
            yield Code(name, module.summary, digest("".join(sorted(shared))), (name, 1), lambda _: "binding")
    for name, found in functions.items():
        shapes = "".join(sorted(shape for shape, _ in found))
        yield Code(name, sentences[name], digest(shapes), found[0][1], _standing_of(name))


def _registered_as(statement: ast.stmt) -> Iterator[str]:
    """The texts given to a function's decorators, as in `@on_trade("within-limit")`."""
    calls = (one for one in getattr(statement, "decorator_list", ()) if isinstance(one, ast.Call))
    return (str(part.value) for call in calls for part in call.args if isinstance(part, ast.Constant))


def _standing_of(name: str) -> Callable[[Rulebook], str]:
    def standing(rulebook: Rulebook) -> str:
        clause = rulebook.clause(rulebook.guarantees[name].clause) if name in rulebook.guarantees else None
        return demands.binding(clause.basis) if clause else demands.ABSENT

    return standing


def _decisions(draft: Rulebook, file: str, name: str) -> Code:
    module = Module(Path(file))
    return Code(
        f"decisions of {draft.id}",
        module.summary or name,
        digest(name + "".join(sorted(map(module.named_shape, module.statements)))),
        draft.written_at,
        lambda book: "binding" if book.decisions == draft.decisions else demands.ABSENT,
    )
