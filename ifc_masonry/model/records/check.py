"""Checks, findings and assumptions: the records that every output renders."""

from functools import lru_cache
from typing import Any, Literal

from ifc_masonry.model.records.base import XYZ, Number, Record, Rounded, RoundedXYZ, unvalidated

Verdict = Literal["pass", "fail", "incomplete"]
Status = Literal["pass", "fail", "not_checked", "not_applicable"]

# Stands for demand over no capacity at all, since results hold no infinity.
MAX_UTILISATION = 99.0


class Step(Record):
    """One line of working: "Axial stress", "fa = P/(d·t)", "515/(1.00 × 0.25)", "2.06 MPa"."""

    label: str
    formula: str = ""
    values: str = ""
    result: str = ""
    clause: str = ""


@lru_cache(maxsize=8192)  # most lines recur, in like piers and in the next design
def written(label: str, formula: str, values: str, result: str, clause: str = "") -> Step:
    return unvalidated(
        Step,
        {"label": label, "formula": formula, "values": values, "result": result, "clause": clause},
    )


class Check(Record):
    """One rule applied to one thing. A rule with numbers passes when demand ≤ capacity."""

    id: str
    rule: str  # plain words, the same for every use of the rule: "pier shear"
    clause: str  # "IS 4326:2013, 8.3.1"
    status: Status
    demand: Rounded | None = None
    capacity: Rounded | None = None
    unit: str = ""
    elements: tuple[str, ...] = ()  # GlobalIds
    message: str
    working: tuple[Step, ...] = ()
    remedy: str = ""  # what the code or practice offers when it does not pass
    unverified: tuple[str, ...] = ()  # keys into the result's `unverified`
    building: str = ""
    storey: str = ""
    wall: str = ""  # the id of a wall, a projection or a frame member
    pier: str = ""
    location_m: RoundedXYZ | None = None

    @property
    def utilisation(self) -> float | None:
        demand, capacity = self.demand, self.capacity
        if demand is None or capacity is None:
            return None
        if capacity <= 0:
            return MAX_UTILISATION if demand > capacity else 0.0
        return min(demand / capacity, MAX_UTILISATION)


class Advice(Record):
    """A change that should cure a finding."""

    text: str
    # Merge into the settings to adopt it (lists are appended to). Empty if only words can say it.
    settings: dict[str, Any] = {}  # noqa: RUF012
    tried: bool = False
    cures: bool | None = None  # None until it is tried
    still_fails: tuple[str, ...] = ()  # the rules that fail with it
    verdict: Verdict | None = None  # with it


class Finding(Record):
    """The failed or unmade checks that have one cause."""

    id: str
    title: str
    status: Literal["fail", "not_checked"]
    message: str
    clause: str
    utilisation: Number | None = None
    building: str = ""
    checks: tuple[str, ...]  # ids, worst first
    elements: tuple[str, ...] = ()
    location_m: XYZ | None = None
    advice: tuple[Advice, ...] = ()


class Assumption(Record):
    """A guess, with the setting that overrides it."""

    message: str
    elements: tuple[str, ...] = ()
    setting: str


class Unverified(Record):
    """A code value that was recalled, not read in the standard."""

    key: str
    description: str
    clause: str
    value: Number | None = None
    setting: str = ""
