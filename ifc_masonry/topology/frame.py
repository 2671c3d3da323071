"""The frame of a building, found from its columns, beams and walls."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from shapely import LineString

from ifc_masonry.model.building import Axes, Building
from ifc_masonry.model.elements import Element, Model
from ifc_masonry.model.frame import Frame, Omission
from ifc_masonry.model.records.check import Assumption
from ifc_masonry.topology.frame_columns import OVER_FLOOR_M, column_stacks
from ifc_masonry.topology.frame_left_out import SMALL_STEP_M, member_omissions
from ifc_masonry.topology.frame_members import has_plinth, join_members
from ifc_masonry.topology.frame_omissions import LEFT_OUT, ids_of, storey_omissions
from ifc_masonry.topology.frame_panels import WallRun, find_loose_walls, find_panels
from ifc_masonry.topology.frame_solids import BeamSolid, ColumnSolid, read_beam, read_column

# "M20", "M-25" or "28 MPa".
_GRADE = re.compile(r"(?<![a-z0-9])(?:M[ -]?([1-6][05])(?![0-9])|([1-6][0-9]) ?MPa)", re.IGNORECASE)


@dataclass(frozen=True, slots=True, eq=False)
class FoundFrame:
    frame: Frame
    omissions: tuple[Omission, ...]
    assumptions: tuple[Assumption, ...]
    grades: Mapping[float, tuple[str, ...]]  # the members whose material names each fck

    @property
    def holds_every_floor(self) -> bool:
        held = {member.storey for member in self.frame.members if member.kind == "column"}
        return len(held) == len(self.frame.levels_m)


def find_frame(model: Model, building: Building) -> FoundFrame:
    parts: dict[str, list[Element]] = {}
    for element in model.elements:
        if (part := building.frame_parts.get(element.key)) and element.footprint is not None:
            parts.setdefault(part.role, []).append(element)
    floors = {g for s in building.storeys for deck in s.diaphragm.decks for g in deck.global_ids}
    slabs = [e for e in model.elements if e.kind in {"slab", "roof"} and e.global_id in floors]
    # Elements are drawn from the model's origin, not the world's.
    (x, y), (x0, y0) = building.axes.origin_m, model.origin_m
    axes = Axes((x - x0, y - y0), building.axes.angle_deg)
    columns = [read_column(element, axes) for element in parts.get("column", ())]
    beams = [read_beam(element, axes, slabs) for element in parts.get("beam", ())]
    walls = list(_wall_runs(parts.get("infill", ()), building, axes))

    base_m, levels_m = building.storeys[0].base_m, tuple(s.top_m for s in building.storeys)
    by_floor: list[list[BeamSolid]] = [[] for _ in levels_m]
    for beam in sorted(beams, key=lambda beam: (beam.line.coords[:], beam.global_id)):
        if (level := _floor_of(beam, base_m, levels_m)) is not None:
            by_floor[level].append(beam)
    skeleton = join_members(building, column_stacks(columns, (base_m, *levels_m)), by_floor)
    frame = Frame(tuple(skeleton.joints), tuple(skeleton.members), (), levels_m, base_m)
    frame = replace(frame, panels=find_panels(frame, walls, skeleton.solids))
    frame = replace(frame, loose_walls=tuple(find_loose_walls(frame, walls)))
    omissions = (
        *_foreign_structure(parts),
        *storey_omissions(frame, building, walls),
        *member_omissions(frame, skeleton, columns, beams),
        *_split_levels(frame, by_floor, building),
    )
    named = tuple(
        omission for omission in omissions if omission.global_ids or omission.storey is not None
    )
    members = (*parts.get("column", ()), *parts.get("beam", ()))
    return FoundFrame(
        frame, named, tuple(_assumptions(frame, building, beams, walls)), _grades(members)
    )


def _grades(members: Iterable[Element]) -> dict[float, tuple[str, ...]]:
    found: dict[float, list[Element]] = {}
    for member in members:
        for layer in member.layers:
            if grade := _GRADE.search(layer.material):
                found.setdefault(float(grade[1] or grade[2]), []).append(member)
    return {fck: _ids(named) for fck, named in found.items()}


def _wall_runs(walls: Iterable[Element], building: Building, axes: Axes) -> Iterator[WallRun]:
    for wall in walls:
        thickness_m = building.frame_parts[wall.key].thickness_m
        for run in wall.panels:
            line = LineString([axes.from_world(end) for end in (run.start, run.end)])
            if line.length > 0 and not run.elevation.is_empty:
                yield WallRun(wall.global_id, line, thickness_m or run.thickness_m, run.elevation)


def _floor_of(beam: BeamSolid, base_m: float, levels_m: Sequence[float]) -> int | None:
    """The floor that a beam carries, hangs from or stands up from."""
    gaps_m = [max(beam.soffit_m - level, level - beam.top_m, 0.0) for level in levels_m]
    nearest_m = min(gaps_m)
    reach_m = OVER_FLOOR_M + 1e-3 if beam.under_slab else SMALL_STEP_M
    at_base = beam.top_m - base_m < nearest_m
    return gaps_m.index(nearest_m) if beam.plain and nearest_m <= reach_m and not at_base else None


def _foreign_structure(parts: dict[str, list[Element]]) -> Iterator[Omission]:
    yield Omission(
        "concrete walls in a frame",
        "Concrete walls would draw most of the earthquake, and are not modelled.",
        'If they are really blockwork, override their material_kind with "block". Otherwise '
        "have it designed as a dual system.",
        _ids(parts.get("concrete_wall", ())),
        spoils_analysis=True,
    )
    yield Omission(
        LEFT_OUT,
        "Steel and timber members are weighed, but are not part of the analysis or the design.",
        'Have them designed, and then give them the role "ignored".',
        _ids(parts.get("other_structure", ())),
    )


def _split_levels(
    frame: Frame, by_floor: Sequence[Sequence[BeamSolid]], building: Building
) -> Iterator[Omission]:
    used = set(ids_of(frame.members))
    for index, (storey, beams) in enumerate(zip(building.storeys, by_floor, strict=True)):
        stepped = [
            beam
            for beam in beams
            if beam.global_id in used
            and max(beam.soffit_m - storey.top_m, storey.top_m - beam.top_m) > SMALL_STEP_M
        ]
        if stepped:
            yield Omission(
                "split level",
                f"These beams lie a step away from the floor over {storey.name}, and are "
                "analysed at its level. The short lengths of column at the step are not checked.",
                "Have an engineer check the columns at the step for shear.",
                _ids(stepped),
                storey=index,
            )


def _assumptions(
    frame: Frame, building: Building, beams: Sequence[BeamSolid], walls: Sequence[WallRun]
) -> Iterator[Assumption]:
    in_bays = {global_id for panel in frame.panels for global_id in panel.global_ids}
    guesses = {
        "The columns under the plinth beams are taken as buried, and so as no soft storey. The "
        "ground floor rests on fill, and puts no load on the frame.": ids_of(
            member for member in frame.members if member.storey == 0 and has_plinth(building)
        ),
        "Where a slab has been cut out of a beam, the beam is taken up to the slab's top.": _ids(
            beam for beam in beams if beam.deepened
        ),
        "Masonry between two columns is taken as infill, built tight after the frame. "
        "A gap of up to 250 mm above or below it is taken as packed.": tuple(sorted(in_bays)),
        "A panel that is over half open, or stops short of its beam, forms no strut.": tuple(
            dict.fromkeys(g for panel in frame.panels if not panel.braces for g in panel.global_ids)
        ),
        "Walls that do not stand between two columns are weighed, and count towards a soft "
        "storey, but are given none of the earthquake.": _ids(
            wall for wall in walls if wall.global_id not in in_bays
        ),
    }
    for message, global_ids in guesses.items():
        if global_ids:
            yield Assumption(message=message, elements=global_ids, setting="override.role")


def _ids(things: Iterable[Element | ColumnSolid | BeamSolid | WallRun]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(thing.global_id for thing in things))
