"""Python code without its wording: comments, docstrings, messages, annotations, layout and private names."""

import ast
from pathlib import Path

from rule731.changes.gate.lock_file import digest
from rule731.errors import FileError, Problem

_WORDING = ("annotation", "returns", "type_comment", "kind", "ctx", "simple")


class Module:
    """One file. `ast.dump` differs between versions of Python, so shapes are spelled out here."""

    def __init__(self, path: Path) -> None:
        try:
            tree = ast.parse(path.read_bytes())
        except (OSError, SyntaxError, ValueError) as error:
            line = getattr(error, "lineno", None) or 1
            raise FileError(Problem(str(path), line, f"cannot be read as Python: {error}")) from None
        self.summary = (ast.get_docstring(tree) or "").partition("\n")[0]
        self._imported = {
            alias.asname or alias.name: f"{getattr(node, 'module', '')}.{alias.name}"
            for node in tree.body
            if isinstance(node, ast.Import | ast.ImportFrom)
            for alias in node.names
        }
        code = [
            one for one in tree.body if not (isinstance(one, ast.Import | ast.ImportFrom) or _is_prose(one))
        ]
        names = [_name_of(one) for one in code]
        self._private = {
            name: one
            for name, one in zip(names, code, strict=True)
            if name.startswith("_") and names.count(name) == 1 and not getattr(one, "decorator_list", None)
        }
        self.statements = [one for one in code if one not in self._private.values()]
        """A private definition is not among them: it counts as part of whatever uses it."""

    def named_shape(self, statement: ast.stmt) -> str:
        """The shape of something that other modules know by its name."""
        return _name_of(statement) + self.shape(statement)

    def shape(self, statement: ast.stmt, within: tuple[ast.stmt, ...] = ()) -> str:
        """A fingerprint of what a statement does, whatever it is called."""
        if statement in within:
            return f"itself, {within.index(statement)} deep"
        return digest(self._spelled(statement, {_name_of(statement): "it"}, (*within, statement)))

    def _spelled(self, node: object, local: dict[str, str], within: tuple[ast.stmt, ...]) -> str:
        match node:
            case list():
                return (
                    f"[{' '.join(self._spelled(one, local, within) for one in node if not _is_prose(one))}]"
                )
            case ast.JoinedStr():
                return "words"
            case ast.Constant(str(text)) if " " in text:
                return "words"
            case ast.Name(name) | ast.arg(name) if name in local:
                return local[name]
            case ast.Name(name) if name in self._private:
                return self.shape(self._private[name], within)
            case ast.Name(name):
                return self._imported.get(name, name)
            case ast.FunctionDef() | ast.Lambda():
                names = dict.fromkeys(filter(None, map(_name_bound, ast.walk(node))))
                local = local | {name: f"v{len(local) + number}" for number, name in enumerate(names)}
        if not isinstance(node, ast.AST):
            return repr(node)
        parts = (
            f"{field}={self._spelled(value, local, within)}"
            for field, value in sorted(ast.iter_fields(node))
            if field not in _WORDING
            and value not in (None, [])
            and not (field == "name" and node is within[-1])
        )
        return f"{type(node).__name__}({' '.join(parts)})"


def _name_bound(node: ast.AST) -> str | None:
    match node:
        case ast.arg(name) | ast.Name(name, ast.Store()):
            return name
    return None


def _is_prose(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _name_of(statement: ast.stmt) -> str:
    match statement:
        case (
            ast.FunctionDef(name)
            | ast.ClassDef(name)
            | ast.Assign([ast.Name(name)])
            | ast.AnnAssign(ast.Name(name))
        ):
            return name
    return ""
