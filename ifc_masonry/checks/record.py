"""The one way to build a check."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from ifc_masonry.model.elements import Point3
from ifc_masonry.model.records.base import rounded, unvalidated
from ifc_masonry.model.records.check import Check, Status, Step, written

# Stands for a value without bound, since results hold no infinity.
UNBOUNDED = 1e9


@lru_cache(maxsize=1024)  # a check names most of its numbers more than once
def number(value: float) -> str:
    """Three significant figures, or a whole number from 100 up; never an exponent."""
    size = abs(value)
    if not size < UNBOUNDED:
        return "unbounded"
    if size >= 99.95:
        return f"{value:.0f}"
    return f"{value:.3g}" if size >= 1e-4 else "0"


def step(
    label: str, formula: str, values: str, value: float, unit: str = "", clause: str = ""
) -> Step:
    """A line of working that ends in a number."""
    result = f"{number(value)} {unit}".rstrip()
    return written(label, formula, values, result, clause)


def condition(label: str, asked: str, found: str, *, met: bool) -> Step:
    """A line of working for a rule that has no numbers."""
    return written(label, asked, found, "met" if met else "not met")


@cache
def _slug(rule: str) -> str:
    return re.sub(r"\W+", "-", rule.lower()).strip("-")


def _finite(value: float, instead: float) -> float:
    if -UNBOUNDED < value < UNBOUNDED:
        return rounded(value)
    return instead if math.isnan(value) else math.copysign(UNBOUNDED, value)


@dataclass(frozen=True, slots=True)
class Subject:
    """What checks are about: a building, storey, wall, pier or member.

    A check's id is "<id>/<rule>". Where a rule applies to one subject twice, `part` tells which.
    """

    id: str
    building: str
    storey: str = ""
    wall: str = ""
    pier: str = ""
    elements: tuple[str, ...] = ()
    location_m: Point3 | None = None  # in the world

    def __post_init__(self) -> None:
        if self.location_m:
            object.__setattr__(self, "location_m", tuple(map(rounded, self.location_m)))

    def limit(
        self,
        rule: str,
        clause: str,
        demand: float,
        capacity: float,
        unit: str,
        message: str,
        *,
        working: Iterable[Step] = (),
        remedy: str = "",
        unverified: Iterable[str] = (),
        part: str = "",
    ) -> Check:
        """Passes when demand ≤ capacity. For a least size, the demand is what the code asks.

        A value that is not a number fails. The remedy is kept only if the check fails.
        """
        demand, capacity = _finite(demand, UNBOUNDED), _finite(capacity, -UNBOUNDED)
        status: Status = "pass" if demand <= capacity and demand < UNBOUNDED else "fail"
        return self._check(
            rule, clause, status, message, working, remedy, unverified, part, demand, capacity, unit
        )

    def judge(
        self,
        rule: str,
        clause: str,
        passes: bool,
        message: str,
        *,
        working: Iterable[Step] = (),
        remedy: str = "",
        unverified: Iterable[str] = (),
        part: str = "",
    ) -> Check:
        """A rule that is met or not, and has no numbers."""
        status: Status = "pass" if passes else "fail"
        return self._check(rule, clause, status, message, working, remedy, unverified, part)

    def not_applicable(
        self, rule: str, clause: str, reason: str, *, unverified: Iterable[str] = (), part: str = ""
    ) -> Check:
        return self._check(rule, clause, "not_applicable", reason, (), "", unverified, part)

    def not_checked(
        self, rule: str, clause: str, reason: str, *, remedy: str = "", part: str = ""
    ) -> Check:
        return self._check(rule, clause, "not_checked", reason, (), remedy, (), part)

    def _check(
        self,
        rule: str,
        clause: str,
        status: Status,
        message: str,
        working: Iterable[Step],
        remedy: str,
        unverified: Iterable[str],
        part: str,
        demand: float | None = None,
        capacity: float | None = None,
        unit: str = "",
    ) -> Check:
        fields = {
            "id": f"{self.id}/{_slug(rule)}{'/' if part else ''}{part}",
            "rule": rule,
            "clause": clause,
            "status": status,
            "demand": demand,
            "capacity": capacity,
            "unit": unit,
            "elements": self.elements,
            "message": message,
            "working": tuple(working),
            "remedy": "" if status == "pass" else remedy,
            "unverified": tuple(dict.fromkeys(unverified)),
            "building": self.building,
            "storey": self.storey,
            "wall": self.wall,
            "pier": self.pier,
            "location_m": self.location_m,
        }
        return unvalidated(Check, fields)
