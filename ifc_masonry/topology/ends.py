"""Take each wall to the centre line of the wall that it ends in, however its corner was drawn."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import shapely
from shapely import Polygon

from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import changed, reused
from ifc_masonry.topology.geometry import (
    Interval,
    box,
    clipped,
    longer,
    near_pairs,
    neighbours,
    overlap,
    tidy,
    united,
)
from ifc_masonry.topology.lines import Line
from ifc_masonry.topology.parts import Member
from ifc_masonry.topology.tolerances import SLACK_M

# The centre line of a thick wall may lie this far outside the slab that ends at its face.
PAST_DECK_M = 0.5
# Walls at a smaller angle (15°) run on from one another, and neither ends in the other.
MEETING_SINE = 0.25


class Inset(NamedTuple):
    """A column or beam that takes the place of a part of a wall."""

    member: Member
    ends_m: Interval


@dataclass(frozen=True, eq=False)
class Run:
    """An unbroken length of a line."""

    line: Line
    drawn_m: Interval  # its ends as drawn
    ends_m: Interval  # at the centre lines of the walls that it ends in
    solid: Area  # with its insets, and made good at its foot and joints
    heights_m: Interval
    head_m: float = 0.0  # a shear wall reaches at least this high throughout
    insets: tuple[Inset, ...] = ()

    @cached_property
    def half_m(self) -> float:
        """The distance from its centre line to its further face."""
        return max(map(abs, self.line.sides_m))

    @cached_property
    def plan(self) -> Polygon:
        return self.line.axis.strip(*self.ends_m, self.line.sides_m)

    def meets(self, other: "Run") -> bool:
        """Whether the other stands beside most of its height."""
        return (
            overlap(self.heights_m, other.heights_m) > (self.heights_m[1] - self.heights_m[0]) / 2
        )

    @reused
    def to_its_ends(self) -> Area:
        """Its solid, cut back or drawn out to its ends."""
        (left, right), (first, last) = self.ends_m, self.drawn_m
        solid = clipped(self.solid, (max(left, first), min(right, last)), self.heights_m)
        shapes = [solid]
        for ends, inner in (((left, first), first), ((last, right), last)):
            if ends[1] > ends[0] and (edge := clipped(solid, longer((inner, inner), SLACK_M))):
                shapes.append(box(ends, edge.bounds[1::2]))
        return united(shapes)


def on_centre_lines(runs: list[Run], targets: list[Run], low_m: float | None = None) -> list[Run]:
    """Where masonry at the height `low_m` runs on past an end, only the roof stopped there."""
    points = [run.line.axis.point(s) for run in runs for s in run.ends_m]
    tips = list(shapely.points(points)) if points else []
    plans = [target.plan for target in targets]
    near = neighbours(tips, plans, PAST_DECK_M + SLACK_M)
    pairs = near_pairs([run.plan for run in runs], plans, 1.5 * SLACK_M)
    touching = {(i, j) for i, j in pairs if runs[i].meets(targets[j])}
    met = [[targets[j] for j in own if (tip // 2, j) in touching] for tip, own in enumerate(near)]
    return [_ended(run, met[2 * i], met[2 * i + 1], low_m) for i, run in enumerate(runs)]


@reused
def _ended(run: Run, at_start: list[Run], at_end: list[Run], low_m: float | None) -> Run:
    ends, drawn = [], []
    for drawn_m, beyond_m, others in zip(
        run.drawn_m, longer(run.drawn_m, SLACK_M), (at_start, at_end), strict=True
    ):
        runs_on = low_m is not None and bool(shapely.contains_xy(run.line.drawn, beyond_m, low_m))
        ends.append(_end_m(run, drawn_m, others, runs_on))
        drawn.append(ends[-1] if runs_on else drawn_m)
    if ends[1] <= ends[0]:
        return run
    return changed(run, ends_m=(ends[0], ends[1]), drawn_m=(drawn[0], drawn[1]))


def _end_m(run: Run, drawn_m: float, others: list[Run], runs_on: bool) -> float:
    """The centre line of the wall that an end lies in or against, or else the end itself."""
    axis = run.line.axis
    crossings = []
    for other in others:
        sine = abs(axis.sine(other.line.axis))
        if sine < MEETING_SINE:
            continue
        cosine = abs(axis.cosine(other.line.axis))
        at_m, on_other_m = axis.crossing(other.line.axis), other.line.axis.crossing(axis)
        leeway = (other.half_m + run.half_m * cosine) / sine + SLACK_M
        if runs_on and run.drawn_m[0] < at_m < run.drawn_m[1]:
            leeway += PAST_DECK_M
        left, right = longer(other.drawn_m, (run.half_m + other.half_m * cosine) / sine + SLACK_M)
        in_column = any(
            inset.member.kind == "column"
            and overlap(inset.ends_m, (min(at_m, drawn_m), max(at_m, drawn_m)))
            >= abs(at_m - drawn_m) - 1e-3
            for inset in run.insets
        )
        if (abs(at_m - drawn_m) <= leeway or in_column) and left <= on_other_m <= right:
            crossings.append(tidy(at_m))
    return min(crossings, key=lambda s: abs(s - drawn_m), default=drawn_m)
