"""The design of an RC frame with masonry infill: forces, steel, checks and its record."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifc_masonry.analysis.fe.solver import Mechanism
from ifc_masonry.analysis.frame import beams
from ifc_masonry.analysis.frame.basis import FrameBasis, frame_basis, static_storeys
from ifc_masonry.analysis.frame.run import FrameAnalysis, analyse_frame
from ifc_masonry.analysis.working import basis_working
from ifc_masonry.checks.frame import check_frame, omission_checks, provisional
from ifc_masonry.checks.frame_subjects import Subjects
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.frame import FrameSteel, design_frame_steel
from ifc_masonry.detailing.frame_schedule import storey_bill
from ifc_masonry.detailing.placing.schedule import Schedule
from ifc_masonry.model.building import Building
from ifc_masonry.model.elements import Model
from ifc_masonry.model.frame import BASE, Omission
from ifc_masonry.model.outcome import Outcome
from ifc_masonry.model.records.result import Both, BuildingRecord
from ifc_masonry.model.records.steel import FoundationLoad, Quantities
from ifc_masonry.pipeline.frame_notes import frame_assumptions, frame_notes, grade_assumptions
from ifc_masonry.pipeline.frame_records import frame_record
from ifc_masonry.pipeline.masonry_projections import design_projections
from ifc_masonry.pipeline.records import direction_record, mode_record, storey_record
from ifc_masonry.pipeline.verdict import verdict_of
from ifc_masonry.settings import Settings
from ifc_masonry.topology.frame import FoundFrame, find_frame
from ifc_masonry.topology.frame_omissions import UNSTABLE, ids_of


def design_frame(
    model: Model, building: Building, settings: Settings, *, fe: bool = False
) -> Outcome:
    found = find_frame(model, building)
    basis = frame_basis(found.frame, building, settings)
    subjects = Subjects(building, found.frame)
    outcome = _unsolved(found, basis, building, subjects, settings)
    if not found.holds_every_floor:
        return outcome
    try:
        analysis = analyse_frame(found.frame, basis, building, settings, fe=fe)
    except Mechanism as mechanism:
        found = replace(found, omissions=(*found.omissions, _mechanism(found, mechanism)))
        return _unsolved(found, basis, building, subjects, settings)
    sound = not any(omission.spoils_analysis for omission in found.omissions)
    return _designed(outcome, analysis, subjects, settings, sound=sound)


def _unsolved(
    found: FoundFrame, basis: FrameBasis, building: Building, subjects: Subjects, settings: Settings
) -> Outcome:
    """All that is known before the frame is solved: what it lacks, and its static forces."""
    kind = "ductile RC frame" if basis.ductile else "ordinary RC frame"
    record = BuildingRecord(
        name=building.name,
        system=building.system,
        system_reason=building.system_reason,
        verdict="incomplete",
        seismic_weight_kN=float(basis.floors.weights_kN.sum()),
        axis_angle_deg=building.axes.angle_deg,
        directions=Both(
            x=direction_record(basis.static["x"]), y=direction_record(basis.static["y"])
        ),
        storeys=tuple(
            storey_record(each, building.axes) for each in static_storeys(basis, building)
        ),
        response_reduction=basis.site.response_reduction,
        working=basis_working(basis.site, basis.materials.masonry_kPa / 1000, kind),
        quantities=Quantities(),
    )
    assumptions = (
        *grade_assumptions(found.grades, basis),
        *frame_assumptions(basis, settings),
        *found.assumptions,
    )
    return Outcome(record, tuple(omission_checks(found.omissions, subjects)), assumptions)


def _mechanism(found: FoundFrame, mechanism: Mechanism) -> Omission:
    moving = set((mechanism.dofs // 6).tolist())
    return Omission(
        UNSTABLE,
        "These members can move without straining, so the frame could not be solved.",
        "Join them to the rest of the frame, and check their sizes.",
        ids_of(member for member in found.frame.members if moving & set(member.joints)),
        spoils_analysis=True,
    )


def _designed(
    unsolved: Outcome,
    analysis: FrameAnalysis,
    subjects: Subjects,
    settings: Settings,
    *,
    sound: bool,
) -> Outcome:
    """No bars are offered for a frame that stands, or whose forces cannot be trusted."""
    whole, criteria = analysis.whole, Criteria(analysis.whole, settings)
    steel = design_frame_steel(analysis, criteria)
    checks = check_frame(analysis, steel, subjects, criteria)
    with_bars = sound and criteria.is_new
    schedule, storeys = Schedule(), []
    for index, forces in enumerate(whole.storeys):
        storeys.append(storey_record(forces, whole.building.axes))
        schedule.storey = forces.storey.name
        if with_bars:
            schedule.enter(storey_bill(analysis.frame, steel, index, settings.frame.beam_cover_mm))
        if sound:
            parapets = design_projections(whole, settings, index, schedule)
            checks += parapets.checks
            update = {"projections": parapets.records, "bars": parapets.bars}
            storeys[-1] = storeys[-1].model_copy(update=update)
    checks = [*unsolved.checks, *(checks if sound else provisional(checks, subjects))]
    record = unsolved.building.model_copy(
        update={
            "verdict": verdict_of(checks),
            "modes": tuple(map(mode_record, analysis.responses[settings.frame.infill].modes)),
            "storeys": tuple(storeys),
            "schedule": schedule.rows(),
            "quantities": schedule.quantities(),
            "foundation_loads": tuple(_foundation_loads(analysis, steel)) if sound else (),
            "notes": tuple(frame_notes(analysis.basis, settings)) if with_bars else (),
            "frame": frame_record(analysis, steel, subjects, checks, settings, with_bars=with_bars),
        }
    )
    return Outcome(record, tuple(checks), unsolved.assumptions)


def _foundation_loads(analysis: FrameAnalysis, steel: FrameSteel) -> Iterator[FoundationLoad]:
    """Unfactored, at each column's foot. Shear and moment are those of the worst earthquake."""
    actions, axes = analysis.actions, analysis.whole.building.axes
    for column in steel.columns:
        foot, segment = analysis.frame.joints[column.member.joints[0]], column.shape.segment
        if foot.level == BASE:
            peaks = np.abs([quake.forces[segment, 0] for quake in actions.quakes]).max(axis=0)
            yield FoundationLoad(
                wall=column.member.id,
                global_ids=column.member.global_ids,
                start_m=axes.to_world(foot.at[:2]),
                end_m=axes.to_world(foot.at[:2]),
                dead_kN=actions.dead[segment, 0, beams.AXIAL],
                live_kN=actions.live[segment, 0, beams.AXIAL],
                shear_kN=peaks[[beams.WIDTH_SHEAR, beams.DEPTH_SHEAR]].max(),
                overturning_kNm=peaks[[beams.WIDTH_MOMENT, beams.DEPTH_MOMENT]].max(),
                seismic_axial_kN=peaks[beams.AXIAL],
            )
