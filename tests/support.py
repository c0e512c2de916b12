"""What tests share."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
RULE731 = [sys.executable, "-m", "rule731"]
SERVE = shlex.join([*RULE731, "serve"])


def run(*arguments, cwd=ROOT, **options):
    """Runs the command line as a user would. No run may end in a traceback of ours."""
    done = subprocess.run(
        [*RULE731, *map(str, arguments)], cwd=cwd, capture_output=True, text=True, timeout=300, **options
    )
    assert "Traceback (most recent call last)" not in done.stderr, done.stderr
    return done


def require(found, reason):
    """Skips a test whose system package is missing on a user's machine. In CI that is a failure."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return found
