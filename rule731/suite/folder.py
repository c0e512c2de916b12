"""Where a suite's files are, and how messages name them."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rule731.errors import FileError, Problem, UsageError

PARTS = ("features", "steps", "fixtures")
FIXTURE_KINDS = ("filings", "provisions", "readings", "rulebooks", "clauses", "guarantees")
YAML_SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class Folder:
    """A suite folder: the bundled one, or one that a team added."""

    path: Path
    added: bool
    ready: bool = False
    """It is a ready draft: added on request, but shipped with the bundled suite."""

    @property
    def option(self) -> str:
        """What `--suite` takes to add it."""
        return self.path.name if self.ready else self.path.as_posix()

    def files(self, part: str, *suffixes: str) -> list[Path]:
        """The files of one part, in a fixed order. Scenario files may also lie beside the parts."""
        root = self.path if self.added and part == "features" else self.path / part
        found = (path for path in self._walk(root) if path.suffix.lower() in suffixes)
        return sorted(found, key=lambda path: path.parts)

    def name_of(self, path: Path) -> str:
        """A bundled file is named as in the repository; an added one as the user would reach it."""
        if self.ready:
            return path.relative_to(bundled_folder().path).as_posix()
        return (path if self.added else path.relative_to(self.path)).as_posix()

    def strays(self) -> Iterator[Problem]:
        """Files that were plainly meant to be part of the suite, and would be passed over."""
        roots = [self.path] if self.added else [self.path / part for part in PARTS]
        for path in (path for root in roots for path in self._walk(root)):
            first, *_ = path.relative_to(self.path).parts
            name = path.name.lower()
            if name.endswith((".feature.txt", ".features")) or (
                first == "fixtures" and name.endswith((".yaml.txt", ".yml.txt"))
            ):
                yield Problem(self.name_of(path), 1, "would not be read; end its name in .feature or .yaml")
            elif name.endswith(YAML_SUFFIXES) and first.partition(".")[0] in FIXTURE_KINDS:
                yield Problem(self.name_of(path), 1, "would not be read; move it into fixtures/")

    def _walk(self, root: Path) -> Iterator[Path]:
        """Follows links to folders. Skips hidden files, editors' lock files and virtual environments."""
        if not root.is_dir():
            return
        visited = set()
        for parent, folders, files in os.walk(root, onerror=self._unreadable, followlinks=True):
            here = Path(parent)
            if here.resolve() in visited or "pyvenv.cfg" in files:
                folders.clear()
                continue
            visited.add(here.resolve())
            folders[:] = sorted(name for name in folders if not name.startswith((".", "node_modules")))
            paths = (here / name for name in files if not name.startswith((".", "~$")))
            # A broken link stays in, to be reported as unreadable.
            yield from (path for path in paths if path.is_file() or not path.exists())

    def _unreadable(self, error: OSError) -> None:
        raise FileError(Problem(self.name_of(Path(error.filename)), 1, f"cannot be read: {error.strerror}"))


def bundled_folder() -> Folder:
    """The suite inside an installed wheel or, in a checkout, the one at its top."""
    package = Path(__file__).resolve().parent.parent
    return Folder(package / "bundled" if (package / "bundled").is_dir() else package.parent, added=False)


def ready_draft_folders() -> dict[str, Path]:
    """The drafts that ship with the suite, by the id of each one's rulebook."""
    return {path.parent.name: path.parent for path in sorted(bundled_folder().path.glob("drafts/*/fixtures"))}


def added_folder(path: Path) -> Folder:
    """A team's own suite folder or, if there is none of that name, a ready draft."""
    for name, ready in ready_draft_folders().items():
        if path.resolve() == ready or (path == Path(name) and not path.is_dir()):
            return Folder(ready, added=True, ready=True)
    if not path.is_dir():
        cause = "is a file; give the folder that holds it" if path.exists() else "does not exist"
        raise UsageError(f"the suite folder {path} {cause}")
    folder = Folder(path, added=True)
    if not (folder.files("features", ".feature") or folder.files("fixtures", *YAML_SUFFIXES)):
        if strays := list(folder.strays()):
            raise FileError(*strays)
        raise UsageError(f"the suite folder {path} has no .feature file and no YAML under fixtures/")
    return folder
