"""Plain-text paragraphs and tables, fitted to the terminal."""

import shutil
import textwrap
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from rule731.safe_text import one_line, printable

_WIDTH_OF_A_FILE = 120


def _width() -> int:
    return min(max(shutil.get_terminal_size((_WIDTH_OF_A_FILE, 0)).columns, 60), 160)


def paragraph(text: str, lead: str = "") -> str:
    """Wrapped text that starts after `lead`, and stays in line with it."""
    return textwrap.fill(
        one_line(text),
        _width(),
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_on_hyphens=False,
        break_long_words=False,
    )


def table(header: Sequence[str], rows: Iterable[Sequence[str]], *, whole: Sequence[int] = ()) -> str:
    """Columns that wrap, except those numbered in `whole`. Only ASCII is drawn, so any code page will do."""
    grid = Table(box=box.ASCII2, show_edge=False, pad_edge=False)
    for number, title in enumerate(header):
        grid.add_column(Text(one_line(title)), overflow="fold", no_wrap=number in whole)
    for row in rows:
        grid.add_row(*(Text(printable(cell)) for cell in row))
    console = Console(width=_width(), color_system=None)
    with console.capture() as captured:
        console.print(grid)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())
