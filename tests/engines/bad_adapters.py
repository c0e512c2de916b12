"""Adapters that accept every order, but misbehave over those named `bad`."""

import ctypes
import itertools
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from os import _exit
from pathlib import Path

from reference_engine import ReferenceEngine
from rule731.protocol import Accepted, Identity


class Plain:
    def hello(self):
        return Identity(name="bad", version="1", features=())

    def reset(self, request):
        return []

    def cancel(self, request):
        return []

    def order(self, request):
        if request.id != "bad":
            return [Accepted(request.id)]
        print("last words")
        return self.misbehave()


def doing(misbehave):
    return type("Bad", (Plain,), {"misbehave": staticmethod(misbehave)})


def retrying(caught, wait):
    while True:
        try:
            wait()
        except caught:
            continue


def swallowing(action):
    with suppress(BaseException):
        action()
    return [Accepted("bad")]


def recursing():
    return recursing()


def flooding():
    while True:
        print("x" * 65536, "last words", file=sys.stderr)


class UnprintableError(Exception):
    def __str__(self):
        raise RuntimeError


def raising(error):
    raise error


class OnEveryOrder(Plain):
    """For runs of the command line, whose orders have ordinary ids."""

    def order(self, request):
        return self.misbehave()


class ExitsOutright(OnEveryOrder):
    def misbehave(self):
        _exit(0)


class ExitsNatively(OnEveryOrder):
    def misbehave(self):
        ctypes.CDLL(None).exit(0)


class ExitsFromAThread(OnEveryOrder):
    def misbehave(self):
        threading.Thread(target=os._exit, args=[0]).start()
        time.sleep(60)


class HangsNatively(OnEveryOrder):
    def misbehave(self):
        # Holds the interpreter lock, and never looks for signals.
        sum(itertools.repeat(0))


class LeavesThings(Plain):
    """Starts a thread that would keep Python from exiting, and a child process."""

    def __init__(self):
        threading.Thread(target=time.sleep, args=[600]).start()
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(120)"])
        with Path(os.environ["PIDS"]).open("a") as pids:
            print(child.pid, file=pids)


class KeepsALog(ReferenceEngine):
    """Leaves its file for Python to close, and is in a reference cycle, as most engines are."""

    def __init__(self):
        super().__init__()
        self.itself, self.log = self, Path("engine.log").open("w")  # noqa: SIM115
        self.log.write("started")


class Chatty(Plain):
    def reset(self, request):
        print("from Python")
        os.write(1, b"from native code\n")
        return []

    def cancel(self, request):
        raise KeyError(request.id)
