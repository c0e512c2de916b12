"""A session's sequence numbers, kept in a file for a gateway that will not reset them at Logon."""

from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct

from rule731.engines.fix.profile import FORMAT_VERSION, require_version
from rule731.errors import UsageError
from rule731.suite.yaml_file import read_yaml


class SequenceNumbers(Struct):
    """The number of the next message in each direction."""

    outgoing: Annotated[int, Meta(gt=0)] = 1
    incoming: Annotated[int, Meta(gt=0)] = 1


def load(path: Path) -> SequenceNumbers:
    """The stored numbers. A missing file is made, so that trouble with it shows before anything is sent."""
    if not path.exists():
        save(path, SequenceNumbers())
    file = read_yaml(path, str(path))
    require_version(file)
    return file.validated(SequenceNumbers)


def save(path: Path, numbers: SequenceNumbers) -> None:
    """Replaces the file in one step."""
    text = f"format_version: {FORMAT_VERSION}\noutgoing: {numbers.outgoing}\nincoming: {numbers.incoming}\n"
    draft = path.with_name(f"{path.name}.new")
    try:
        draft.write_text(text)
        draft.replace(path)
    except OSError as error:
        raise UsageError(f"cannot write the sequence file {path}: {error.strerror}") from None
