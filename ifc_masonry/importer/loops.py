"""Refusing placements and aggregates that form a loop, or nest past the limit."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from ifc_masonry.importer import limits

# A smaller file is parsed in a second or two, and then checked in full.
_LARGE_BYTES = 16 << 20
_PLACEMENT = re.compile(rb"IFCLOCALPLACEMENT\s*\(\s*#(\d{1,10})")
_ATTRIBUTE = rb"\s*(?:'[^']*+'|\$|#\d+)\s*,"
_AGGREGATE = re.compile(
    rb"IFCRELAGGREGATES\s*\((?:%s){4}\s*#(\d{1,10})\s*,\s*\(([#\d,\s]*+)\)" % _ATTRIBUTE
)
_NUMBERED = re.compile(rb";\s*#(\d{1,10})\s*=\s*\Z")
_LOOK_BACK = 64
_COMMENT = re.compile(rb"/\*.*?(?:\*/|\Z)", re.DOTALL)


def refuse_loops(wholes: Mapping[int, Sequence[int]], what: str) -> None:
    """`wholes` leads from an instance's number to those of the instances that it lies within."""
    depths: dict[int, int] = {}
    try:
        for key in TopologicalSorter(wholes).static_order():
            depths[key] = 1 + max((depths[whole] for whole in wholes.get(key, ())), default=0)
            if depths[key] > limits.MAX_NESTING:
                raise limits.too_deep(f"The {what} at #{key}")
    except CycleError as loop:
        raise limits.too_deep(f"The {what} at #{loop.args[1][0]}") from None


def refuse_loops_in_text(step: bytes) -> None:
    """Spares parsing a large file. A loop in an unusual spelling is still found after that."""
    if len(step) < _LARGE_BYTES:
        return
    comments = [at for comment in _COMMENT.finditer(step) for at in comment.span()]

    def instances(pattern: re.Pattern[bytes]) -> Iterator[tuple[int, re.Match[bytes]]]:
        for match in pattern.finditer(step):
            numbered = _NUMBERED.search(step, max(match.start() - _LOOK_BACK, 0), match.start())
            if numbered and bisect_right(comments, match.start()) % 2 == 0:
                yield int(numbered[1]), match

    refuse_loops({own: [int(match[1])] for own, match in instances(_PLACEMENT)}, "placements")
    wholes: dict[int, list[int]] = {}
    for _, match in instances(_AGGREGATE):
        for part in re.findall(rb"#(\d{1,10})", match[2]):
            wholes.setdefault(int(part), []).append(int(match[1]))
    refuse_loops(wholes, "aggregates")
