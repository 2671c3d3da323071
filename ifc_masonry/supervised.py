"""Calling a function in a process that may hang, swell or crash without harm to ours.

The process is a fresh interpreter, not one of multiprocessing's. So a user's script needs no
`__main__` guard, and a worker may have workers of its own, under Dask too.
"""

import contextlib
import faulthandler
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, Any, Self, TypeVar, cast

from ifc_masonry.errors import InputError

if TYPE_CHECKING:
    import psutil

T = TypeVar("T")

# Memory is sampled, since no portable call caps it. A process gains little in this time.
_WATCH_INTERVAL_S = 0.1
# Finding a process's descendants reads the system's whole table, so it is done less often.
_LISTING_INTERVAL_S = 0.5
# An orphan that hangs in native code ends itself this long after its parent would have ended it.
_ORPHAN_GRACE_S = 5.0
# Chores are done once no call has come for this long, or once so many have gathered.
_PAUSE_S, _MOST_CHORES = 0.1, 16
_LONGEST_TIMER_S = 30 * 24 * 3600.0
_BOOT = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"


@dataclass(frozen=True, slots=True)
class Limits:
    """What one call may take. The memory is that of the process and all that it starts."""

    seconds: float = 600.0
    memory_bytes: int | None = 4 << 30  # None saves the cost of watching it


class WorkerStopped(Exception):
    """The process crashed or passed a limit. The message says which."""


def failure_message(error: Exception) -> str:
    """Why a call failed, for a user whose command has --time-limit and --memory-limit."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, WorkerStopped):
        if "limit" in str(error):
            return f"{error} If the model is that large, raise --time-limit or --memory-limit."
        return f"{error} Try again; if it crashes again, export the model afresh."
    if isinstance(error, OSError):
        return f"A file could not be read or written: {error}. Check the disk, and try again."
    return f"ifc-masonry has a fault; please report it. {type(error).__name__}: {error}"


class Worker:
    """A process that keeps its state between calls, and is replaced if it is lost.

    It takes one call at a time, and ends when ours does.
    """

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._child: _Child | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self) -> None:
        """Start the process ahead of the first call, without waiting for it."""
        self._live_child()

    def call(
        self, function: Callable[..., T], *args: Any, on_report: Callable[..., None] | None = None
    ) -> T:
        """Run a module-level function there, and return what it returns or raise what it raises.

        `on_report` gets the arguments of each `report` that the function makes.
        """
        request = pickle.dumps((function, args, self._limits.seconds))
        child = self._live_child()
        try:
            child.send(request)
            kind, value = self._answer(child, on_report)
        except BaseException:
            child.kill_with_descendants()
            raise
        if kind == "raised":
            raise value
        return cast(T, value)

    def close(self) -> None:
        """End the process. A call that another thread is making raises WorkerStopped."""
        child, self._child = self._child, None
        if child:
            child.kill()

    def _live_child(self) -> "_Child":
        child = self._child
        if child is None or child.process.poll() is not None:
            self.close()
            child = self._child = _Child()
        return child

    def _answer(self, child: "_Child", on_report: Callable[..., None] | None) -> tuple[str, Any]:
        started = watched = time.monotonic()
        while True:
            with contextlib.suppress(queue.Empty):
                message = child.messages.get(timeout=_WATCH_INTERVAL_S)
                if message is None:
                    raise WorkerStopped(f"The work crashed (exit status {child.process.wait()}).")
                kind, value = pickle.loads(message)
                if kind != "report":
                    return kind, value
                if on_report:
                    on_report(*value)
            if time.monotonic() - watched >= _WATCH_INTERVAL_S:
                watched = time.monotonic()
                self._enforce_limits(child, watched - started)

    def _enforce_limits(self, child: "_Child", elapsed_s: float) -> None:
        most_bytes = self._limits.memory_bytes
        if elapsed_s > self._limits.seconds:
            passed = f"time limit of {self._limits.seconds:g} s"
        elif most_bytes is not None and child.memory_bytes() > most_bytes:
            passed = f"memory limit of {most_bytes >> 20} MiB"
        else:
            return
        raise WorkerStopped(f"The work was stopped at the {passed}.")


class _Child:
    """Our end of the process."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-c", _BOOT, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._requests = cast(IO[bytes], self.process.stdin)
        self._family: list[psutil.Process] = []
        self._listed_at = -math.inf
        self.messages: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        _read_messages(cast(IO[bytes], self.process.stdout), self.messages.put)
        self.messages.put(None)

    def send(self, message: bytes) -> None:
        # If the process is gone, the listener says so.
        with contextlib.suppress(OSError, ValueError):
            _write_message(self._requests, message)

    def memory_bytes(self) -> int:
        if time.monotonic() - self._listed_at > _LISTING_INTERVAL_S:
            self._list_family()
        return sum(self._over_family(lambda member: member.memory_info().rss))

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError):
            self._requests.close()

    def kill_with_descendants(self) -> None:
        if self.process.poll() is None:
            self._list_family()
        self._over_family(lambda member: member.kill())
        self.kill()

    def _list_family(self) -> None:
        import psutil

        self._listed_at = time.monotonic()
        with contextlib.suppress(psutil.Error):
            root = psutil.Process(self.process.pid)
            self._family = [root, *root.children(recursive=True)]

    def _over_family(self, action: Callable[["psutil.Process"], T]) -> list[T]:
        import psutil

        results = []
        for member in self._family:
            with contextlib.suppress(psutil.Error):
                results.append(action(member))
        return results


def _write_message(pipe: IO[bytes], message: bytes) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _read_messages(pipe: IO[bytes], deliver: Callable[[bytes], None]) -> None:
    """Deliver messages until the other end closes, which may be in the middle of one."""
    with pipe, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            deliver(pickle.load(pipe))


# What follows runs in the worker's process.

_replies: IO[bytes] | None = None
_replies_lock = threading.Lock()
_chores: list[Callable[[], object]] = []


def report(*values: Any) -> None:
    """Hand values to the caller's `on_report` at once. Outside a worker it does nothing."""
    _reply(pickle.dumps(("report", values)))


def after_reply(chore: Callable[[], object]) -> None:
    """Put off what the caller need not wait for. Outside a worker it is done at once."""
    if _replies:
        _chores.append(chore)
    else:
        chore()


def _reply(message: bytes) -> None:
    if _replies:
        with _replies_lock:
            _write_message(_replies, message)


def _serve() -> None:
    global _replies
    # Ctrl+C reaches every process of the terminal; the parent decides what ends.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The pipes move off the standard streams, where a library's print would corrupt them.
    incoming, _replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        _read_messages(incoming, requests.put)
        os._exit(0)  # the parent is gone

    threading.Thread(target=listen, daemon=True).start()
    while True:
        _reply(_outcome(_next_request(requests)))


def _next_request(requests: queue.SimpleQueue[bytes]) -> bytes:
    """Chores wait for a pause, since they would slow the caller's use of its answer."""
    if len(_chores) < _MOST_CHORES:
        with contextlib.suppress(queue.Empty):
            return requests.get(timeout=_PAUSE_S)
    while _chores:
        _chores.pop(0)()
    return requests.get()


def _outcome(request: bytes) -> bytes:
    try:
        function, args, seconds = pickle.loads(request)
        # Native code that holds the interpreter's lock stops the listener, but not this timer.
        timer_s = min(seconds + _ORPHAN_GRACE_S, _LONGEST_TIMER_S)
        faulthandler.dump_traceback_later(timer_s, exit=True)
        return pickle.dumps(("returned", function(*args)))
    except MemoryError:
        return pickle.dumps(("raised", WorkerStopped("The work ran out of memory.")))
    except Exception as error:
        error.add_note(traceback.format_exc())
        return pickle.dumps(("raised", _portable(error)))
    finally:
        faulthandler.cancel_dump_traceback_later()


def _portable(error: Exception) -> Exception:
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")
    return error
