"""A design run with some changes, and how it compares with another."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Any

from ifc_masonry.model.building import Building, Projection, ShearWall
from ifc_masonry.model.elements import Model
from ifc_masonry.model.records.check import Check
from ifc_masonry.model.records.result import Result
from ifc_masonry.pipeline.run import design_model
from ifc_masonry.pipeline.structure import structure_of
from ifc_masonry.reuse import Memory, remembering
from ifc_masonry.settings import Settings
from ifc_masonry.settings.reading import merge_patches, merged

# Past this, a worse utilisation says little more about how far a check is from passing.
_WORST_COUNTED = 10.0


@dataclass(frozen=True, slots=True)
class Change:
    """One thing to do: "thicken {} to 345 mm", in the wall labelled "1.02"."""

    words: str
    patch: Mapping[str, Any]
    label: str = ""


# By what each acts on, so that a later change to the same thing replaces the earlier one.
Changes = Mapping[str, Change]


def combine(earlier: Changes, later: Changes) -> Changes:
    return {**{key: change for key, change in earlier.items() if key not in later}, **later}


def patch_of(changes: Changes) -> dict[str, Any]:
    """The changes as settings, with one what-if for all the walls of one thickness."""
    patch: dict[str, Any] = reduce(merge_patches, (c.patch for c in changes.values()), {})
    what_ifs: list[dict[str, Any]] = []
    by_size: dict[tuple[float | None, ...], dict[str, Any]] = {}
    for entry in patch.pop("what_if", []):
        size = (entry.get("thickness_m"), entry.get("height_m"))
        if "opening_at_m" in entry or "new_wall_m" in entry:
            what_ifs.append(entry)
        else:
            by_size.setdefault(size, {**entry, "walls": []})["walls"] += entry["walls"]
    what_ifs += by_size.values()
    return patch | ({"what_if": what_ifs} if what_ifs else {})


def describe(changes: Changes) -> str:
    labels: dict[str, dict[str, None]] = {}
    for change in changes.values():
        labels.setdefault(change.words, {})[change.label] = None
    sentences = [
        words.replace("{}", f"wall{'s' * (len(walls) > 1)} {', '.join(sorted(walls))}")
        for words, walls in labels.items()
    ]
    return " ".join(f"{sentence[0].upper()}{sentence[1:]}." for sentence in sentences)


@dataclass(frozen=True, eq=False)
class Trial:
    changes: Changes
    settings: Settings
    buildings: tuple[Building, ...]
    result: Result
    applies: bool  # each of its what-ifs found its wall or opening

    @cached_property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.result.checks if check.status == "fail")

    @cached_property
    def labels(self) -> dict[str, str]:
        """The number that each wall has on the drawings."""
        storeys = (storey for building in self.result.buildings for storey in building.storeys)
        return {wall.id: wall.label for storey in storeys for wall in storey.walls}

    @cached_property
    def places(self) -> dict[str, tuple[Building, int, ShearWall | Projection]]:
        """Each wall and projection by its id, with its building and its storey's index."""
        return {
            wall.id: (building, index, wall)
            for building in self.buildings
            for index, storey in enumerate(building.storeys)
            for walls in (storey.walls, storey.projections)
            for wall in walls
        }

    def building(self, name: str) -> Building:
        return next(building for building in self.buildings if building.name == name)

    def shortfall(self, counts: Callable[[Check], bool]) -> float:
        """How badly these checks fail: one for each, and more for the excess."""
        return sum(
            min(check.utilisation or 2.0, _WORST_COUNTED)
            for check in self.failures
            if counts(check)
        )


@dataclass(eq=False)
class Bench:
    """Runs trials of one model until its allowance of runs is spent."""

    model: Model
    settings: Settings
    runs_left: int
    _done: dict[str, Trial] = field(default_factory=dict)
    _memory: Memory = field(default_factory=Memory)

    def run(self, changes: Changes) -> Trial | None:
        patch = patch_of(changes)
        key = repr(patch)
        if key not in self._done:
            if self.runs_left <= 0:
                return None
            self.runs_left -= 1
            settings = merged(self.settings, patch)
            with remembering(self._memory):
                structure = structure_of(self.model, settings)
                result = design_model(self.model, settings)
            self._memory.end_design()
            applies = all(each.applied for each in structure.what_ifs[len(self.settings.what_if) :])
            self._done[key] = Trial(changes, settings, structure.buildings, result, applies)
        return self._done[key]
