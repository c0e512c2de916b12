"""A venue to try `--fix` on: QuickFIX on a loopback port, with a Python engine behind it.

Its standard input and output are the side channel. If VENUE_PASSWORD is set, a Logon must carry it.
"""

import argparse
import json
import os
import subprocess
import sys
import threading
import traceback

from gateway import Gateway

from rule731.engines.in_process import REFERENCE, find_adapter

ADMINISTRATIVE = "0", "1", "2", "3", "4", "5", "A"


def serve_fix(acceptor: subprocess.Popen, gateway: Gateway, lock: threading.Lock) -> None:
    """Answers each message. Reports that the side channel set off go out ahead of the next Heartbeat."""
    try:
        for line in acceptor.stdout:
            pairs = (field.split("=", 1) for field in line.rstrip("\x01\n").split("\x01"))
            message = {int(tag): value for tag, value in pairs}
            with lock:
                if message[35] == "A":
                    gateway.outbox.clear()
                    welcome = os.environ.get("VENUE_PASSWORD") in (None, message.get(554))
                else:
                    welcome = message[35] in ADMINISTRATIVE or gateway.receive(message)
                replies, gateway.outbox = gateway.outbox, []
            lines = ["".join(f"{tag}={value}\x01" for tag, value in reply.items()) for reply in replies]
            print(*lines, *([] if welcome else ["refuse"]), "", sep="\n", file=acceptor.stdin, flush=True)
    except Exception:
        # Printed before the connection drops, since this process may end at any moment after that.
        traceback.print_exc()
    finally:
        acceptor.kill()


def main() -> None:
    """Runs until its standard input closes."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("acceptor", help="the program built from acceptor.cpp")
    parser.add_argument("port")
    parser.add_argument("--engine", default=REFERENCE, metavar="MODULE:CLASS")
    parser.add_argument("--dialect", default="nyse", choices=["nyse", "fix42", "fix44"])
    parser.add_argument("--log", default="", metavar="DIR", help="where QuickFIX writes its message log")
    options = parser.parse_args()
    gateway, lock = Gateway(find_adapter(options.engine)(), options.dialect), threading.Lock()
    version = "FIX.4.4" if options.dialect == "fix44" else "FIX.4.2"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    acceptor = subprocess.Popen([options.acceptor, options.port, options.log, version], **pipes)
    try:
        if acceptor.stdout.readline() != "ready\n":
            sys.exit("the acceptor did not start")
        threading.Thread(target=serve_fix, args=(acceptor, gateway, lock), daemon=True).start()
        for line in sys.stdin:
            with lock:
                print(json.dumps(gateway.control(json.loads(line))), flush=True)
    finally:
        acceptor.kill()
        acceptor.wait()


if __name__ == "__main__":
    main()
