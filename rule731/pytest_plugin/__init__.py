"""`pytest --rule731` runs the written scenarios against an engine, through pytest-bdd.

pytest loads this module into every run of every project, so it only declares the options.
"""

from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("rule731", "NYSE Rule 7.31 (write each option as --option=VALUE)").addoption
    add("--rule731", action="store_true", help="Run the written scenarios too. `rule731 certify` runs more.")
    add("--rule731-engine", metavar="MODULE:CLASS", help="A Python adapter, or an installed entry point.")
    add("--rule731-command", metavar="TEXT", help="A program that speaks the engine protocol.")
    add("--rule731-fix", metavar="FILE", type=Path, help="A FIX session file.")
    add("--rule731-rulebook", metavar="ID", help="Default: the one that `rule731 certify` uses.")
    add("--rule731-suite", metavar="DIR", type=Path, action="append", help="Add a suite folder. Repeatable.")
    add("--rule731-timeout", metavar="SECONDS", type=float, help="The time limit for one reply.")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "rule731: a scenario of the Rule 7.31 conformance suite")
    if config.getoption("rule731"):
        from rule731.pytest_plugin.binding import bind

        bind(config)


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter, config: pytest.Config) -> None:
    """A green run must not be taken for one that judged the engine."""
    given = any(value for name, value in vars(config.option).items() if name.startswith("rule731_"))
    if given and not config.pluginmanager.has_plugin(f"{__name__}.engine_fixture"):
        terminalreporter.line("rule731: no scenario was run, because --rule731 was not given")
