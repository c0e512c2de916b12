"""Runs the command line in forks of a process that has imported it and compiled the bundled suite.

Each run is still a process of its own, with its own folder, environment, streams and exit status. It is
spared only the second or so that every start takes. A request is a line of JSON, and its reply the status.
"""

import gc
import json
import os
import runpy
import signal
import sys
from functools import cache
from importlib import import_module

from rule731.cli import main
from rule731.suite import feature_file, loader
from rule731.suite.folder import bundled_folder


def warm_up():
    feature_file.parse = cache(feature_file.parse)
    load_folders, bundled = loader.load_folders, loader.load_suite()
    assert bundled.scenarios and bundled.digest
    loader.load_folders = lambda folders: bundled if folders == [bundled_folder()] else load_folders(folders)
    for name in main.list_commands(None):
        main.get_command(None, name)
    import_module("rule731.reports.certificate")
    gc.freeze()


def become(arguments, cwd, environment, streams, seconds):
    for number, (path, flags) in enumerate(
        zip(streams, (os.O_RDONLY, os.O_WRONLY, os.O_WRONLY), strict=True)
    ):
        os.dup2(opened := os.open(path, flags), number)
        os.close(opened)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[0], sys.argv = cwd, ["rule731", *arguments]
    signal.alarm(seconds)
    runpy.run_module("rule731", run_name="__main__")


if __name__ == "__main__":
    warm_up()
    while request := sys.stdin.readline():
        if not (child := os.fork()):
            become(**json.loads(request))
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
