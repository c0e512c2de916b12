"""The engine as a JSON-lines program."""

import json
import sys

from .engine import Engine


def main() -> None:
    engine = Engine()
    for line in sys.stdin.buffer:
        try:
            request = json.loads(line.decode("utf-8"))
        except (ValueError, RecursionError):
            reply = {"error": "the line is not UTF-8 JSON"}
        else:
            reply = engine.handle(request)
        print(json.dumps(reply, separators=(",", ":")), flush=True)


if __name__ == "__main__":
    main()
