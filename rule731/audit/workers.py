"""Runs the same function on each symbol: here, in several processes, or on a Dask cluster."""

import logging
import multiprocessing
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Protocol, TypeVar

from rule731 import __version__
from rule731.errors import FileError, Problem, UsageError

A = TypeVar("A")
R = TypeVar("R")
_WAIT_FOR_A_CLUSTER = 10
_WAIT_FOR_A_WORKER = 60


class Map(Protocol):
    """Starts the items in their order, and yields each one's index and result as it ends."""

    def __call__(self, work: Callable[[A], R], items: Sequence[A]) -> Iterator[tuple[int, R]]: ...


def workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Map]:
    """They are started, or reached, before any log is read."""
    if scheduler is not None:
        return _cluster(scheduler)
    return _processes(jobs) if jobs > 1 else nullcontext(_here)


def _here(work: Callable[[A], R], items: Sequence[A]) -> Iterator[tuple[int, R]]:
    return enumerate(map(work, items))


def _guarded(work: Callable[[A], R], item: A) -> R | list[Problem] | UsageError:
    """An error that is the user's to mend comes back as a value, so that it is neither retried nor logged."""
    try:
        return work(item)
    except FileError as error:
        return error.problems
    except UsageError as error:
        return error


def _unguarded(result: Any) -> Any:
    if isinstance(result, list):
        raise FileError(*result)
    if isinstance(result, UsageError):
        raise result
    return result


def _warm_up() -> None:
    """Ctrl-C is for the main process to answer."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    import_module("rule731.audit.judging.symbol")


@contextmanager
def _processes(jobs: int) -> Iterator[Map]:
    def each(work: Callable[[A], R], items: Sequence[A]) -> Iterator[tuple[int, R]]:
        try:
            indexes = {pool.submit(_guarded, work, item): index for index, item in enumerate(items)}
            for future in as_completed(indexes):
                yield indexes.pop(future), _unguarded(future.result())
        except BrokenExecutor:
            raise UsageError(
                "a worker process was killed, perhaps for want of memory; try fewer --jobs"
            ) from None

    # Arrow has threads of its own, which a fork would not copy.
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _warm_up)
    try:
        for _ in range(jobs):
            pool.submit(int)
        yield each
    except BaseException:
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _version() -> str:
    return __version__


@contextmanager
def _cluster(address: str) -> Iterator[Map]:
    if not address.strip():
        raise UsageError("--scheduler needs an address, such as tcp://HOST:8786")
    if find_spec("distributed") is None:
        raise UsageError(
            '--scheduler needs the `cluster` extra: in a clone of rule731, run pip install ".[cluster]"'
        )
    distributed = import_module("distributed")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)

    def each(work: Callable[[A], R], items: Sequence[A]) -> Iterator[tuple[int, R]]:
        """The scheduler gives a lost worker's symbols to the others."""
        task = partial(_guarded, work)
        futures = [client.submit(task, item, pure=False, priority=-index) for index, item in enumerate(items)]
        waiting = {future.key: index for index, future in enumerate(futures)}
        ended = distributed.as_completed(futures, loop=client.loop)
        try:
            while waiting:
                if ended.has_ready():
                    future = next(ended)
                    yield waiting.pop(future.key), _unguarded(future.result())
                else:
                    # A cluster that is left without workers would otherwise be waited on for ever.
                    client.wait_for_workers(1, _WAIT_FOR_A_WORKER)
                    time.sleep(0.1)
        except UsageError:
            raise
        except Exception as error:
            raise UsageError(
                f"the cluster at {address} failed: {type(error).__name__}: {error!s:.300}"
            ) from None

    try:
        client = distributed.Client(address, timeout=_WAIT_FOR_A_CLUSTER, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {error!s:.200}") from None
    with client:
        _check_workers(client, address)
        yield each


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, _WAIT_FOR_A_WORKER)
        versions = set(client.run(_version, on_error="return").values())
    except Exception as error:
        raise UsageError(
            f"the cluster at {address} has no worker that runs rule731: {error!s:.200}"
        ) from None
    if others := {str(each) for each in versions if not isinstance(each, OSError)} - {__version__}:
        raise UsageError(
            f"every worker needs rule731[cluster] {__version__}, and one has: {min(others):.200}"
        )
