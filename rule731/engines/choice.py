"""Which engine the user asked for."""

from dataclasses import dataclass
from pathlib import Path

from rule731.engines.command import Command
from rule731.engines.command import split_command as split_command
from rule731.engines.connection import Connection
from rule731.engines.in_process import REFERENCE, InProcess, find_adapter
from rule731.errors import UsageError

DEFAULT_TIMEOUT = 10.0
MAX_TIMEOUT = 86_400.0


@dataclass(frozen=True)
class EngineChoice:
    """One of `--engine`, `--command` and `--fix`; with none, the reference engine."""

    engine: str | None = None
    command: str | None = None
    fix: Path | None = None
    timeout: float = DEFAULT_TIMEOUT

    def __post_init__(self) -> None:
        if sum(given is not None for given in (self.engine, self.command, self.fix)) > 1:
            raise UsageError("give only one of --engine, --command and --fix")
        if not 0 < self.timeout <= MAX_TIMEOUT:
            raise UsageError(f"--timeout must be above 0 and at most {MAX_TIMEOUT:,.0f} seconds")

    def connect(self) -> Connection:
        """Starts a fresh engine."""
        if self.command is not None:
            return Command(split_command(self.command), self.timeout)
        if self.fix is not None:
            # FIX is an optional extra, so it is imported only when asked for.
            from rule731.engines.fix import connect

            return connect(self.fix, self.timeout)
        name = REFERENCE if self.engine is None else self.engine
        return InProcess(find_adapter(name, self.timeout), self.timeout)

    def arguments(self) -> list[str]:
        """The options that make this choice again."""
        options = {"--engine": self.engine, "--command": self.command, "--fix": self.fix}
        words = [word for name, value in options.items() if value is not None for word in (name, str(value))]
        return words if self.timeout == DEFAULT_TIMEOUT else [*words, "--timeout", f"{self.timeout:g}"]
