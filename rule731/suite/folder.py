"""Where a suite's files are, and how messages name them."""

from dataclasses import dataclass
from pathlib import Path

from rule731.errors import UsageError

PARTS = ("features", "steps", "fixtures")


@dataclass(frozen=True)
class Folder:
    """A suite folder: the bundled one, or one that a team added."""

    path: Path
    added: bool

    def files(self, part: str, *suffixes: str) -> list[Path]:
        """The files of one part, in a fixed order. Scenario files may also lie beside the parts."""
        root = self.path if self.added and part == "features" else self.path / part
        return sorted(
            path
            for path in root.rglob("*")
            if path.suffix.lower() in suffixes
            and path.is_file()
            and not any(name.startswith(".") for name in path.relative_to(root).parts)
        )

    def name_of(self, path: Path) -> str:
        """A bundled file is named as in the repository; an added one as the user would reach it."""
        return (path if self.added else path.relative_to(self.path)).as_posix()


def bundled_folder() -> Folder:
    """The suite inside an installed wheel or, in a checkout, the one at its top."""
    package = Path(__file__).resolve().parent.parent
    return Folder(package / "bundled" if (package / "bundled").is_dir() else package.parent, added=False)


def added_folder(path: Path) -> Folder:
    """A team's own suite folder."""
    if not path.is_dir():
        raise UsageError(f"the suite folder {path} does not exist")
    folder = Folder(path, added=True)
    if not (folder.files("features", ".feature") or folder.files("fixtures", ".yaml", ".yml")):
        raise UsageError(f"the suite folder {path} has no .feature file and no YAML under fixtures/")
    return folder
