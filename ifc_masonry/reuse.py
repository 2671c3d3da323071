"""Reusing, in one design, what the designs before it worked out from the same inputs.

A `reused` function is one that depends on its arguments alone, and changes nothing. Its arguments
are compared as dictionary keys are. Its value is shared, so no caller may change that either.
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import fields
from functools import wraps
from itertools import chain
from typing import Any, ParamSpec, TypeVar

from msgspec import Struct

P = ParamSpec("P")
T = TypeVar("T")
Item = TypeVar("Item", bound=Hashable)

# With two, undoing a change finds its work still there.
_DESIGNS_KEPT = 2
_FEW_ITEMS = 4


class _ManyItems(tuple[Any, ...]):
    """Compared in full, but hashed by three items: shapely writes a shape out to hash it."""

    __slots__ = ()

    def __hash__(self) -> int:
        return hash((len(self), self[0], self[len(self) // 2], self[-1]))


def _frozen(items: list[Any]) -> tuple[Any, ...]:
    return _ManyItems(items) if len(items) > _FEW_ITEMS else tuple(items)


class _Entry(Struct, eq=False):
    value: Any
    used: Sequence["_Entry"] = ()  # to work it out


class Memory:
    def __init__(self) -> None:
        self.entries: dict[Hashable, _Entry] = {}
        self.used: list[_Entry] = []  # by the design, or the call, that is under way
        self._designs: deque[list[_Entry]] = deque(maxlen=_DESIGNS_KEPT)

    def work_out(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> _Entry:
        outer, self.used = self.used, []
        try:
            return _Entry(function(*args, **kwargs), self.used)
        finally:
            self.used = outer

    def end_design(self) -> None:
        """Keep only what the last designs used, directly or through another entry."""
        if not self.used:
            return
        self._designs.append(self.used)
        self.used = []
        kept: set[_Entry] = set()
        reached = set(chain.from_iterable(self._designs))
        while reached:
            kept |= reached
            reached = {inner for entry in reached for inner in entry.used} - kept
        for key in [key for key, entry in self.entries.items() if entry not in kept]:
            del self.entries[key]


_memory: ContextVar[Memory | None] = ContextVar("memory", default=None)


@contextmanager
def remembering(memory: Memory) -> Iterator[None]:
    """Outside this nothing is kept, so a single design pays no memory for it."""
    token = _memory.set(memory)
    try:
        yield
    finally:
        _memory.reset(token)


def reused(function: Callable[P, T]) -> Callable[P, T]:
    """A list among the arguments is compared by its items."""

    @wraps(function)
    def recall(*args: P.args, **kwargs: P.kwargs) -> T:
        memory = _memory.get()
        if memory is None:
            return function(*args, **kwargs)
        key: tuple[Any, ...] = (function, *args)
        if kwargs or list in map(type, args):
            key = (function, *[_frozen(a) if type(a) is list else a for a in args], *kwargs.items())
        entry = memory.entries.get(key)
        if entry is None:
            entry = memory.entries[key] = memory.work_out(function, *args, **kwargs)
        memory.used.append(entry)
        value: T = entry.value
        return value

    return recall


@reused
def changed(original: T, **changes: Hashable) -> T:
    """As `dataclasses.replace`. Equal fields give the very same object, whatever their origin."""
    names = (field.name for field in fields(original))  # type: ignore[arg-type]
    made: T = _made(type(original), *[changes.get(n, getattr(original, n)) for n in names])
    return made


@reused
def _made(kind: type, *values: Hashable) -> Any:
    return kind(*values)


def reused_each(
    work_out: Callable[..., Sequence[T]], items: Sequence[Item], *args: Hashable
) -> Sequence[T]:
    """`work_out(items, *args)`, asked only of new items. No item's value may depend on another."""
    memory = _memory.get()
    if memory is None:
        return work_out(items, *args)
    task = _task(work_out, *args)
    found = [memory.entries.get((task, item)) for item in items]
    new = [item for item, entry in zip(items, found, strict=True) if entry is None]
    batch = memory.work_out(work_out, new, *args) if new else _Entry(())
    made = (
        memory.entries.setdefault((task, item), _Entry(value, (batch,)))
        for item, value in zip(new, batch.value, strict=True)
    )
    entries = [entry or next(made) for entry in found]
    memory.used += entries
    return [entry.value for entry in entries]


@reused
def _task(*_: Hashable) -> object:
    """Stands for what the items share, which may be slow to compare for each of them."""
    return object()
