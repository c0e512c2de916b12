"""What an engine may use of the harness's time and memory. docs/protocol.md states each figure."""

from rule731 import protocol
from rule731.errors import EngineError

START_SECONDS = 10.0
"""Added to the timeout for starting up and for `hello`, which a JVM may be slow over."""
EXIT_SECONDS = 1.0
"""How long a program has to exit by itself once its input is closed."""
MAX_REPLY_BYTES = 4_000_000
MAX_GREETING_BYTES = 64_000
MAX_NESTING = 64
MAX_ITEMS = protocol.MAX_ITEMS
STDERR_BYTES = 4_000
MAX_MESSAGE_CHARACTERS = 1_000
VERBATIM_BYTES = 2_000
"""A longer reply is kept as evidence with the protocol's own fields alone."""
MAX_EVIDENCE_BYTES = 20_000_000
MAX_ERRORS_IN_A_ROW = 5


class RunMustStopError(EngineError):
    """Raised by a transport that may send nothing more. The run ends, with no finding against the engine."""
