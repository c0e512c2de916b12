"""A checkout's `pytest` runs `features/` as well as `tests/`, through the plugin that the package ships."""

import signal
from pathlib import Path

import pytest

from rule731 import pytest_plugin
from rule731.pytest_plugin.binding import bind

_CHOICES = ("rule731", "rule731_engine", "rule731_command", "rule731_fix", "rule731_rulebook")


def pytest_addoption(parser: pytest.Parser, pluginmanager: pytest.PytestPluginManager) -> None:
    """Short names for the plugin's options, which need no `--rule731`."""
    if not pluginmanager.is_registered(pytest_plugin):
        pluginmanager.register(pytest_plugin)
    add = parser.getgroup("rule731").addoption
    add("--engine", dest="rule731_engine", metavar="MODULE:CLASS", help="As --rule731-engine.")
    add("--command", dest="rule731_command", metavar="TEXT", help="As --rule731-command.")
    add("--fix", dest="rule731_fix", metavar="FILE", type=Path, help="As --rule731-fix.")
    add("--rulebook", dest="rule731_rulebook", metavar="ID", help="Default for the reference engine: all.")
    add("--engine-timeout", dest="rule731_timeout", metavar="SECONDS", type=float, help="For one reply.")


def pytest_configure(config: pytest.Config) -> None:
    if not config.getoption("rule731"):
        bind(config)
    # Neighbouring tests share costly fixtures, and this way of dealing them out keeps them together.
    if getattr(config.option, "dist", None) == "load":
        config.option.dist = "worksteal"
    # A shell's background job ignores Ctrl-C, and so would every program that a test starts and interrupts.
    # A handler that does nothing is the same for us, and is not inherited.
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: None)


def pytest_ignore_collect(collection_path: Path, config: pytest.Config) -> bool | None:
    """Whoever names an engine or a rulebook wants the scenarios, not the project's own tests."""
    wants_scenarios = any(map(config.getoption, _CHOICES))
    paths_given = config.args_source is pytest.Config.ArgsSource.ARGS
    return (wants_scenarios and not paths_given and collection_path.suffix == ".py") or None
