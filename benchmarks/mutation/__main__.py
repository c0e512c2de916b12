"""`python -m benchmarks.mutation`: runs mutmut, prints the figures, and accounts for every survivor."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import click
import yaml

from benchmarks.mutation.judge import STAGE_FOLDER, STAGES

ROOT = Path(__file__).resolve().parents[2]
SURVIVORS = Path(__file__).with_name("survivors.yaml")
# What only writes the explanation cannot change a reply, so no scenario could judge it.
CONFIG = """
[tool.mutmut]
source_paths = ["reference_engine"]
do_not_mutate = ["reference_engine/explanation/*"]
do_not_mutate_patterns = ['\\.notes\\.']
timeout_multiplier = 2.0
use_git_change_detection = false
"""
TEST = "from benchmarks.mutation.judge import judge\n\n\ndef test_scenarios():\n    judge()\n"
# mutmut's codes for a mutant that every test passed, and for one that no test reached.
SURVIVED = (0, 5, 33)


@click.command()
@click.option("--keep", type=click.Path(path_type=Path), help="Work in this new folder, and keep it.")
def main(keep: Path | None) -> None:
    """Exit 1 if a survivor is not listed in survivors.yaml, or a listed one no longer survives."""
    with tempfile.TemporaryDirectory() as scratch:
        work = (keep or Path(scratch, "work")).resolve()
        exit_codes = _run_mutmut(work)
        survivors = [name for name, code in exit_codes.items() if code in SURVIVED]
        stages = Counter(_stage(work, name) for name, code in exit_codes.items() if code not in SURVIVED)
        found = Counter(_describe(work, name) for name in survivors)
    click.echo(f"{len(exit_codes)} mutants")
    for number, stage in enumerate(STAGES):
        killed = sum(stages[earlier] for earlier in range(number + 1))
        click.echo(f"killed by {stage}: {killed} ({killed / len(exit_codes):.1%})")
    groups = yaml.safe_load(SURVIVORS.read_text(encoding="utf-8")) or []
    listed = Counter(mutant for group in groups for mutant in group["mutants"])
    click.echo(f"{len(survivors)} survivors, {(found & listed).total()} of them listed with a reason")
    for label, mutants in (("not listed", found - listed), ("listed, but not a survivor", listed - found)):
        for mutant in mutants.elements():
            click.echo(f"{label}: {json.dumps(mutant)}")
    sys.exit(found != listed)


def _run_mutmut(work: Path) -> dict[str, int]:
    shutil.copytree(
        ROOT / "reference_engine", work / "reference_engine", ignore=shutil.ignore_patterns("__pycache__")
    )
    (work / "pyproject.toml").write_text(CONFIG)
    for folder in ("tests", "stages"):
        (work / folder).mkdir()
    (work / "tests" / "test_scenarios.py").write_text(TEST)
    environment = {**os.environ, STAGE_FOLDER: str(work / "stages"), "PYTHONPATH": str(ROOT)}
    subprocess.run(
        [sys.executable, "-m", "mutmut", "run"], cwd=work, env=environment, stdout=sys.stderr, check=True
    )
    records = (json.loads(path.read_text()) for path in sorted(work.glob("mutants/**/*.meta")))
    exit_codes = {name: code for record in records for name, code in record["exit_code_by_key"].items()}
    if not exit_codes or None in exit_codes.values():
        raise click.ClickException("mutmut did not judge every mutant")
    return exit_codes


def _stage(work: Path, name: str) -> int:
    record = work / "stages" / name
    return int(record.read_text()) if record.exists() else 0


def _describe(work: Path, name: str) -> str:
    """The function and the changed line, which outlast the numbers that mutmut gives."""
    show = [sys.executable, "-m", "mutmut", "show", name]
    diff = subprocess.run(show, cwd=work, capture_output=True, text=True, check=True).stdout.splitlines()
    old, new = (
        " ".join(line[1:].strip() for line in diff if line[:1] == mark and line[:3] != mark * 3)
        for mark in "-+"
    )
    function = name.removeprefix("reference_engine.").partition("__mutmut")[0]
    function = function.replace(".x_", ".").replace(".x\u01c1", ".").replace("\u01c1", ".")
    return f"{function}: {new or f'without {old}'}"


if __name__ == "__main__":
    main()
