"""The whole result of a design, as results.json holds it."""

from typing import Any, Generic, Literal, TypeVar

import orjson

from ifc_masonry.model.records.base import XY, XYZ, Number, Pair, Record, RoundedXY
from ifc_masonry.model.records.check import Advice, Assumption, Check, Finding, Step, Unverified
from ifc_masonry.model.records.check import Verdict as Verdict
from ifc_masonry.model.records.frame import FrameRecord
from ifc_masonry.model.records.steel import (
    Band,
    Bars,
    FoundationLoad,
    PlacedBars,
    Quantities,
    ScheduleRow,
)
from ifc_masonry.model.records.wall_fe import WallFe

System = Literal["masonry", "rc_frame", "unsupported"]
# Masonry as drawn: polygons, each an outer ring and its holes, in (distance from the start, z).
Elevation = tuple[tuple[tuple[RoundedXY, ...], ...], ...]
T = TypeVar("T")


class Both(Record, Generic[T]):
    """A record for the earthquake along each of the building's own axes."""

    x: T
    y: T


class ElementRecord(Record):
    global_id: str
    ifc_class: str
    role: str
    reason: str
    weight_kN: Number
    name: str = ""
    type_name: str = ""
    materials: tuple[str, ...] = ()
    building: str = ""


class PierRecord(Record):
    id: str
    centre_m: XY
    bottom_m: Number
    width_m: Number
    height_m: Number
    shear_kN: Number
    moment_kNm: Number
    dead_kN: Number
    live_kN: Number
    overturning_axial_kN: Number
    flexural_steel_mm2: Number
    interaction: Number
    utilisation: Number
    label: str  # short, for drawings: "1.03b" is storey 1, wall 3, second pier
    global_ids: tuple[str, ...]
    left_m: Number  # from the wall's start
    thickness_m: Number
    required_steel_mm2: Number  # at each jamb: flexure and net tension
    jamb_bars: Bars | None  # at each jamb
    status: Verdict
    pm_curve: tuple[RoundedXY, ...] = ()  # permissible (P kN, M kNm), compression positive
    pm_demands: tuple[RoundedXY, ...] = ()


class OpeningRecord(Record):
    left_m: Number  # from the wall's start
    bottom_m: Number
    width_m: Number
    height_m: Number


class WallRecord(Record):
    id: str
    global_ids: tuple[str, ...]
    start_m: XY
    end_m: XY
    thickness_m: Number
    stiffness_kN_per_m: Number
    direct_shear_kN: Number
    shear_kN: Number
    overturning_kNm: Number
    piers: tuple[PierRecord, ...]
    label: str  # "1.03"
    name: str
    net_inertia_m4: Number
    openings: tuple[OpeningRecord, ...]
    elevation_m: Elevation
    utilisation: Number
    status: Verdict
    working: tuple[Step, ...] = ()
    fe: WallFe | None = None


class ProjectionRecord(Record):
    id: str
    kind: str
    global_ids: tuple[str, ...]
    start_m: XY
    end_m: XY
    bottom_m: Number
    top_m: Number
    thickness_m: Number
    status: Verdict
    elevation_m: Elevation = ()


class Chord(Record):
    tension_kN: Number
    steel_mm2: Number


class StoreyRecord(Record):
    name: str  # unique in its building
    base_m: Number
    top_m: Number
    diaphragm: Literal["rigid", "flexible"]
    weight_kN: Number
    force_kN: Pair
    shear_kN: Pair
    centre_of_mass_m: XY
    centre_of_rigidity_m: XY
    chord: Both[Chord]
    bands: tuple[Band, ...] = ()
    walls: tuple[WallRecord, ...] = ()
    global_id: str = ""  # the nearest IfcBuildingStorey
    floor_area_m2: Number
    drift_ratio: Pair
    bars: tuple[PlacedBars, ...] = ()
    projections: tuple[ProjectionRecord, ...] = ()
    working: tuple[Step, ...] = ()


class DirectionRecord(Record):
    period_s: Number
    sa_g: Number
    ah: Number
    base_shear_kN: Number
    working: tuple[Step, ...] = ()


class ModeRecord(Record):
    period_s: Number
    mass_ratio: Pair
    # For each floor: its move along the building's x and y, and its turn about its mass centre.
    shape: tuple[XYZ, ...] = ()


class BuildingRecord(Record):
    name: str  # unique in the result
    system: System
    seismic_weight_kN: Number
    axis_angle_deg: Number
    directions: Both[DirectionRecord]
    modes: tuple[ModeRecord, ...] = ()
    storeys: tuple[StoreyRecord, ...]
    system_reason: str
    verdict: Verdict
    category: str = ""
    response_reduction: Number | None = None
    working: tuple[Step, ...] = ()
    schedule: tuple[ScheduleRow, ...] = ()
    quantities: Quantities
    foundation_loads: tuple[FoundationLoad, ...] = ()
    notes: tuple[str, ...] = ()  # guidance, and what to build it with
    frame: FrameRecord | None = None


class Result(Record):
    """A design. The fields are those of results.json."""

    format: Literal[1] = 1
    verdict: Verdict
    statement: str  # the verdict in words, with its conditions
    caveats: tuple[str, ...] = ()  # to stand beside the verdict: zone assumed, what-ifs, waivers
    scope: str  # what is never designed, to stand beside the verdict
    settings: dict[str, Any]
    assumptions: tuple[Assumption, ...]
    unverified: tuple[Unverified, ...] = ()
    findings: tuple[Finding, ...] = ()  # worst first
    advised: Advice | None = None  # with --advise: one set of changes for all the findings
    elements: tuple[ElementRecord, ...]
    buildings: tuple[BuildingRecord, ...]
    checks: tuple[Check, ...]

    def to_json(self) -> str:
        """The text of results.json."""
        return json_bytes(self).decode()


def json_bytes(result: Result) -> bytes:
    """The text that pydantic would write, in half its time."""
    options = orjson.OPT_APPEND_NEWLINE | orjson.OPT_SERIALIZE_NUMPY
    try:
        return orjson.dumps(result, default=vars, option=options)
    except orjson.JSONEncodeError:  # a whole number past 64 bits, which a setting may be
        return result.model_dump_json().encode() + b"\n"
