"""A designed masonry building, as results.json holds it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import StoreyDesign, WallDesign
from ifc_masonry.detailing.pier_steel import PierDesign
from ifc_masonry.detailing.placing.schedule import Schedule
from ifc_masonry.detailing.placing.storey import place_steel
from ifc_masonry.detailing.section import Section
from ifc_masonry.model.building import Axes, ShearWall
from ifc_masonry.model.elements import Point2
from ifc_masonry.model.forces import WallForces
from ifc_masonry.model.records.check import MAX_UTILISATION, Check
from ifc_masonry.model.records.result import (
    Both,
    BuildingRecord,
    Chord,
    OpeningRecord,
    PierRecord,
    StoreyRecord,
    WallRecord,
)
from ifc_masonry.model.records.steel import FoundationLoad
from ifc_masonry.model.records.wall_fe import WallFe
from ifc_masonry.pipeline.masonry_notes import notes
from ifc_masonry.pipeline.records import (
    direction_record,
    mode_record,
    projection_record,
    ring_points,
    short,
    storey_record,
    worst_utilisation,
)
from ifc_masonry.pipeline.verdict import verdict_of
from ifc_masonry.reuse import reused


def building_record(
    designs: Sequence[StoreyDesign],
    checks: Sequence[Check],
    solutions: Mapping[str, WallFe],
    criteria: Criteria,
) -> BuildingRecord:
    analysis = criteria.analysis
    building, schedule = analysis.building, Schedule()
    recorder = _Recorder(checks, solutions, criteria)
    storeys = tuple(recorder.storey(design, schedule) for design in designs)
    return BuildingRecord(
        name=building.name,
        system=building.system,
        system_reason=building.system_reason,
        verdict=verdict_of(checks),
        seismic_weight_kN=analysis.seismic_weight_kN,
        axis_angle_deg=building.axes.angle_deg,
        directions=Both(
            x=direction_record(analysis.static["x"]), y=direction_record(analysis.static["y"])
        ),
        modes=tuple(map(mode_record, analysis.modes)),
        storeys=storeys,
        category=analysis.basis.category,
        response_reduction=analysis.basis.response_reduction,
        working=analysis.working,
        schedule=schedule.rows(),
        quantities=schedule.quantities(),
        foundation_loads=tuple(_foundation(w, building.axes) for w in analysis.storeys[0].walls),
        notes=notes(designs, criteria),
    )


def _foundation(forces: WallForces, axes: Axes) -> FoundationLoad:
    wall = forces.wall
    return FoundationLoad(
        wall=wall.id,
        global_ids=wall.global_ids,
        start_m=axes.to_world(wall.start),
        end_m=axes.to_world(wall.end),
        dead_kN=forces.foot_dead_kN,
        live_kN=forces.foot_live_kN,
        shear_kN=forces.shear_kN,
        overturning_kNm=forces.foot_moment_kNm,
    )


@reused
def _opening_records(wall: ShearWall) -> tuple[OpeningRecord, ...]:
    return tuple(
        OpeningRecord(left_m=o.left_m, bottom_m=o.bottom_m, width_m=o.width_m, height_m=o.height_m)
        for o in wall.openings
    )


@reused
def _curve(section: Section) -> tuple[Point2, ...]:
    return short(section.curve(), 2)


class _Recorder:
    def __init__(
        self, checks: Sequence[Check], solutions: Mapping[str, WallFe], criteria: Criteria
    ) -> None:
        self.solutions, self.criteria = solutions, criteria
        self.axes = criteria.analysis.building.axes
        self.checks_on: defaultdict[str, list[Check]] = defaultdict(list)
        for check in checks:
            self.checks_on[check.wall].append(check)
            self.checks_on[check.pier].append(check)

    def storey(self, design: StoreyDesign, schedule: Schedule) -> StoreyRecord:
        bands, bars = place_steel(design, schedule, self.criteria)
        chords = {
            direction: Chord(
                tension_kN=sway.chord_tension_kN, steel_mm2=design.chord_mm2[direction]
            )
            for direction, sway in design.forces.sway.items()
        }
        projections = (
            projection_record(part, self.checks_on[part.id], self.axes)
            for part in design.forces.storey.projections
        )
        return storey_record(design.forces, self.axes).model_copy(
            update={
                "chord": Both[Chord](x=chords["x"], y=chords["y"]),
                "bands": tuple(bands),
                "walls": tuple(map(self._wall, design.walls)),
                "bars": tuple(bars),
                "projections": tuple(projections),
            }
        )

    def _wall(self, design: WallDesign) -> WallRecord:
        wall, forces, label = design.wall, design.forces, design.label
        checks = self.checks_on[wall.id]
        piers = tuple(self._pier(pier, wall) for pier in design.piers)
        own = worst_utilisation([check for check in checks if not check.pier])
        return WallRecord(
            id=wall.id,
            global_ids=wall.global_ids,
            start_m=self.axes.to_world(wall.start),
            end_m=self.axes.to_world(wall.end),
            thickness_m=wall.thickness_m,
            stiffness_kN_per_m=forces.stiffness_kN_per_m,
            direct_shear_kN=forces.direct_shear_kN,
            shear_kN=forces.shear_kN,
            overturning_kNm=forces.overturning_kNm,
            piers=piers,
            label=label,
            name=wall.name,
            net_inertia_m4=forces.net_inertia_m4,
            openings=_opening_records(wall),
            elevation_m=ring_points(wall),
            utilisation=max([own, *(pier.utilisation for pier in piers)]),
            status=verdict_of(checks),
            working=forces.working,
            fe=self.solutions.get(wall.id),
        )

    def _pier(self, design: PierDesign, wall: ShearWall) -> PierRecord:
        pier, forces = design.loaded, design.loaded.forces
        extent, checks = forces.extent, self.checks_on[forces.id]
        cases = pier.cases + pier.cantilever_cases + (design.second.cases if design.second else ())
        return PierRecord(
            id=forces.id,
            centre_m=self.axes.to_world(wall.point_at(extent.middle_m)),
            bottom_m=extent.bottom_m,
            width_m=extent.width_m,
            height_m=extent.height_m,
            shear_kN=forces.shear_kN,
            moment_kNm=forces.moment_kNm,
            dead_kN=forces.dead_kN,
            live_kN=forces.live_kN,
            overturning_axial_kN=forces.overturning_axial_kN,
            flexural_steel_mm2=pier.flexural_steel_mm2,
            interaction=min(pier.interaction, MAX_UTILISATION),
            utilisation=worst_utilisation(checks),
            label=design.label,
            global_ids=checks[0].elements,
            left_m=extent.left_m,
            thickness_m=forces.thickness_m,
            required_steel_mm2=pier.required_steel_mm2,
            jamb_bars=design.jamb_bars,
            status=verdict_of(checks),
            pm_curve=_curve(pier.section(design.steel_mm2)),
            pm_demands=short(((case.axial_kN, case.moment_kNm) for case in cases), 2),
        )
