"""Runs docs/new-filing.md, and holds the workflow to the command line."""

import re
import shlex
import shutil

import click

from rule731.cli import main
from rule731.suite.yaml_file import read_yaml
from tests.support import ROOT, run

EXAMPLE = "examples/draft_amendment"
LOCK = f"{EXAMPLE}/fixtures/rule731.lock"
PAGE = (ROOT / "docs/new-filing.md").read_text(encoding="utf-8")


def test_the_page_shows_every_file_of_the_example_as_it_is():
    shown = dict(re.findall(r"^`(\S+)`:\n\n```\w+\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
    paths = (p for p in (ROOT / EXAMPLE).rglob("*") if p.suffix in (".txt", ".yaml", ".feature", ".py"))
    assert shown == {path.relative_to(ROOT / EXAMPLE).as_posix(): path.read_text() for path in paths}


def test_the_commands_of_the_page_lead_from_a_red_gate_to_a_certificate(tmp_path):
    shutil.copytree(ROOT / EXAMPLE, tmp_path / EXAMPLE)
    (tmp_path / LOCK).unlink()
    exits = []
    for command, output in re.findall(r"```console\n\$ rule731 (.*)\n((?:[^`].*\n)*)```", PAGE):
        done = run(*shlex.split(command), cwd=tmp_path)
        exits.append(done.returncode)
        for line in output.splitlines():
            assert f"\n{line.removesuffix('...')}" in f"\n{done.stdout}", done.stdout + done.stderr
    assert exits == [0, 1, 0, 0, 0]
    assert (tmp_path / LOCK).read_text() == (ROOT / LOCK).read_text()


def test_the_workflow_uses_only_real_commands_and_its_own_variables():
    workflow = read_yaml(ROOT / "examples/github-actions/rule731.yml", "workflow").content
    script = "\n".join(step.get("run", "") for step in workflow["jobs"]["rule731"]["steps"])
    used = []
    for line in re.findall(r"^rule731 ([^>\n]*)", script, re.MULTILINE):
        name, *arguments = shlex.split(re.sub(r"\$(\w+)", lambda found: workflow["env"][found[1]], line))
        used.append(main.get_command(click.Context(main), name).make_context(name, arguments).info_name)
    assert used == ["check", "certify", "diff"]
