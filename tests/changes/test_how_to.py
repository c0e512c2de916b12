"""Runs docs/new-filing.md, and the sample workflow."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from rule731.suite.yaml_file import read_yaml
from tests.support import ROOT, run

EXAMPLE = "examples/draft_two_mpvs"
LOCK = f"{EXAMPLE}/fixtures/rule731.lock"
PAGE = (ROOT / "docs/new-filing.md").read_text(encoding="utf-8")


def test_the_page_shows_each_file_of_the_example_as_it_is_or_links_to_it():
    shown = dict(re.findall(r"^`(\S+)`:\n\n```\w+\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
    paths = (p for p in (ROOT / EXAMPLE).rglob("*") if p.suffix in (".txt", ".yaml", ".feature", ".py"))
    files = {path.relative_to(ROOT / EXAMPLE).as_posix(): path.read_text() for path in paths}
    assert shown == {name: text for name, text in files.items() if f"(../{EXAMPLE}/{name})" not in PAGE}


def test_the_commands_of_the_page_lead_to_a_certificate(tmp_path):
    shutil.copytree(ROOT / EXAMPLE, tmp_path / EXAMPLE)
    (tmp_path / LOCK).unlink()
    exits = []
    for command, output in re.findall(r"\$ rule731 (.*)\n((?:[^`$].*\n)*)", PAGE):
        done = run(*shlex.split(command), cwd=tmp_path)
        exits.append(done.returncode)
        for line in output.splitlines():
            assert f"\n{line.removesuffix('...')}" in f"\n{done.stdout}", done.stdout + done.stderr
    assert exits == [0, 0, 0, 0]


def test_the_workflow_is_green_on_the_sample_draft(tmp_path):
    workflow = read_yaml(ROOT / "examples/github-actions/rule731.yml", "workflow").content
    shutil.copytree(ROOT / workflow["env"]["SUITE"], tmp_path / workflow["env"]["SUITE"])
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | workflow["env"] | {"PATH": path, "DEPTH": "written", "GITHUB_STEP_SUMMARY": "summary"}
    for step in workflow["jobs"]["rule731"]["steps"]:
        if "rule731 " in step.get("run", ""):
            script = ["bash", "-e", "-c", step["run"]]
            done = subprocess.run(script, cwd=tmp_path, env=env, capture_output=True, text=True, timeout=300)
            assert done.returncode == 0, done.stdout + done.stderr
    summary = (tmp_path / "summary").read_text(encoding="utf-8")
    assert "conformant" in summary and "An MPL-ALO Order one share short of the minimum" in summary
