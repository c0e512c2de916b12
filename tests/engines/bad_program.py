"""A program that accepts every order, but misbehaves over those named `bad`: `bad_program.py HOW [FILE]`."""

import json
import os
import signal
import subprocess
import sys
import threading
import time

HOW = sys.argv[1]
ACCEPTED = b'{"events":[{"event":"accepted","id":"bad"}]%s}\n'
TRADE = b'{"events":[{"event":"trade","taker":"bad","maker":"bad","price":%s,"quantity":%s}]}\n'
LINES = {
    "text": b"Welcome to the venue\n",
    "blank": b"\n",
    "not-utf8": ACCEPTED % b',"note":"\xff\xfe"',
    "not-object": b"[]\n",
    "nan": TRADE % (b"NaN", b"1"),
    "nan-string": TRADE % (b'"NaN"', b"1"),
    "infinite": TRADE % (b'"1"', b"1e999"),
    "huge-quantity": TRADE % (b'"1"', b"9" * 4000),
    "deep": ACCEPTED % (b',"note":' + b"[" * 100 + b"]" * 100),
    "very-deep": b"[" * 500_000 + b"\n",
    "invented": b'{"events":[{"event":"accepted","id":"ghost"}]}\n',
    "refusal": b'{"error":"no"}\n',
    "twice": ACCEPTED % b"" * 2,
    "padded": ACCEPTED % (b',"note":"' + b"x" * 1_000_000 + b'"'),
    "windows": b"\xef\xbb\xbf" + (ACCEPTED % b"").replace(b"\n", b"\r\n"),
}


def say(data):
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def start_descendants():
    """A child, and a daemon that leaves the process group and loses its parent. The child holds our pipes."""
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(120)"])
    daemon = "import os, time; os.setsid(); pid = os.fork(); print(pid) if pid else time.sleep(120)"
    with open(sys.argv[2], "a") as pids:  # noqa: PTH123
        subprocess.run([sys.executable, "-c", daemon], stdout=pids, check=True)
        print(child.pid, os.getpid(), file=pids)


def misbehave():
    print("last words", file=sys.stderr, flush=True)
    if HOW in LINES:
        return say(LINES[HOW])
    if HOW == "segfault":
        os.kill(os.getpid(), signal.SIGSEGV)
    if HOW in ("crash", "exit", "half-line"):
        say(b'{"events":' if HOW == "half-line" else b"")
        sys.exit(HOW == "crash")
    if HOW == "close-output":
        os.close(1)
    if HOW in ("hang", "close-output"):
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        time.sleep(120)
    while HOW == "endless":
        say(b"x" * 65536)
    while HOW == "drip":
        say(b" ")
        time.sleep(0.01)
    while HOW == "endless-stderr":
        sys.stderr.write("x" * 65536 + "last words")
    if HOW == "noisy":
        sys.stderr.write("x" * 20_000_000 + "last words")
        sys.stderr.flush()
    say(ACCEPTED % b"")
    if HOW == "twice-late":
        time.sleep(0.05)
        say(ACCEPTED % b"")
    if HOW == "twice-at-exit":
        threading.Thread(target=lambda: (threading.main_thread().join(), say(ACCEPTED % b""))).start()
    return None


if sys.argv[2:]:
    start_descendants()
if HOW == "slow-start":
    time.sleep(0.6)
for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        reply = {"protocol": 1, "name": "bad", "version": "1", "features": []}
    elif request.get("id") == "bad" or (HOW == "hang" and sys.argv[2:] and request["op"] == "order"):
        misbehave()
        continue
    else:
        reply = {"events": [{"event": "accepted", "id": request["id"]}] if request["op"] == "order" else []}
    say(json.dumps(reply).encode() + b"\n")
    if HOW == "deaf":
        time.sleep(120)
print("Goodbye")
