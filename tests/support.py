"""What tests share."""

import atexit
import json
import os
import shlex
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
RULE731 = [sys.executable, "-m", "rule731"]
SERVE = shlex.join([*RULE731, "serve"])
_SECONDS = 300


def run(*arguments, cwd=ROOT, afresh=False, **options):
    """Runs the command line as a user would. No run may end in a traceback of ours.

    Unless it is `afresh`, or has options for `subprocess.run`, the process is a fork that has a warm start.
    """
    words = list(map(str, arguments))
    if afresh or options or not hasattr(os, "fork"):
        done = subprocess.run(
            [*RULE731, *words], cwd=cwd, capture_output=True, text=True, timeout=_SECONDS, **options
        )
    else:
        done = _forked(words, cwd)
    assert "Traceback (most recent call last)" not in done.stderr, done.stderr
    return done


@cache
def _warm_process():
    command = [sys.executable, "-m", "tests.warm_start"]
    warm = subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(warm.communicate)
    return warm


def _forked(words, cwd):
    with tempfile.TemporaryDirectory() as folder:
        output, errors = Path(folder, "output"), Path(folder, "errors")
        output.touch()
        errors.touch()
        request = {
            "arguments": words,
            "cwd": str(Path(cwd).resolve()),
            "environment": dict(os.environ),
            "streams": [os.devnull, str(output), str(errors)],
            "seconds": _SECONDS,
        }
        print(json.dumps(request), file=_warm_process().stdin, flush=True)
        status = int(_warm_process().stdout.readline())
        return subprocess.CompletedProcess(words, status, output.read_text(), errors.read_text())


def require(found, reason):
    """Skips a test whose system package is missing on a user's machine. In CI that is a failure."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return found
