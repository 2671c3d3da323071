"""Where the walls of a storey meet, and the masonry that they share there."""

from typing import Literal

from msgspec import Struct

from ifc_masonry.reuse import reused
from ifc_masonry.topology.ends import Run
from ifc_masonry.topology.geometry import Interval, near_pairs, tidy
from ifc_masonry.topology.tolerances import SLACK_M

# A wall that meets another at less than 30° does not hold it.
_HOLDING_SINE = 0.5 - 1e-6


class Meeting(Struct, frozen=True):
    at_m: float  # along the run's line
    other: int
    kind: Literal["corner", "tee", "cross"]
    ceded_m: Interval | None  # the length that the other wall weighs


@reused
def find_meetings(runs: list[Run]) -> tuple[tuple[Meeting, ...], ...]:
    plans = [run.plan for run in runs]
    meetings: list[list[Meeting]] = [[] for _ in runs]
    for i, j in near_pairs(plans, plans, SLACK_M):
        if runs[i].meets(runs[j]) and (meeting := _meeting(runs[i], runs[j], j)):
            meetings[i].append(meeting)
    return tuple(tuple(sorted(own, key=lambda meeting: meeting.at_m)) for own in meetings)


def _meeting(run: Run, other: Run, index: int) -> Meeting | None:
    sine = abs(run.line.axis.sine(other.line.axis))
    if sine < _HOLDING_SINE:
        return None
    at_m, there_m = run.line.axis.crossing(other.line.axis), other.line.axis.crossing(run.line.axis)
    here, there = _inset_m(run, at_m), _inset_m(other, there_m)
    reach, other_reach = other.half_m / sine + SLACK_M, run.half_m / sine + SLACK_M
    if here < -reach or there < -other_reach:
        return None
    ends, other_ends = here <= reach, there <= other_reach
    low, high = other.line.sides_m
    width_m = (high - low) / sine
    at_m = tidy(min(max(at_m, run.ends_m[0]), run.ends_m[1]))
    if ends and other_ends:
        # On centre lines, what a corner counts twice inside is what it leaves out outside.
        return Meeting(at_m, index, "corner", None)
    if other_ends:
        return Meeting(at_m, index, "tee", None)
    half_m = width_m / 2 if ends else width_m / 4
    return Meeting(at_m, index, "tee" if ends else "cross", (at_m - half_m, at_m + half_m))


def _inset_m(run: Run, s: float) -> float:
    """How far within its ends a point of a run's line lies."""
    return min(s - run.ends_m[0], run.ends_m[1] - s)
