"""The records that every structural system fills in the same way."""

from collections.abc import Iterable, Sequence

import shapely

from ifc_masonry.model.building import Axes, Projection, ShearWall
from ifc_masonry.model.elements import Point2
from ifc_masonry.model.forces import BaseShear, Mode, StoreyForces
from ifc_masonry.model.records.base import Pair
from ifc_masonry.model.records.check import Check
from ifc_masonry.model.records.result import (
    Both,
    Chord,
    DirectionRecord,
    Elevation,
    ModeRecord,
    ProjectionRecord,
    StoreyRecord,
)
from ifc_masonry.pipeline.verdict import verdict_of
from ifc_masonry.reuse import reused

# The least utilisation of what fails, so that no rounding shows a failure as 1.
_JUST_OVER = 1.001


def storey_record(forces: StoreyForces, axes: Axes) -> StoreyRecord:
    """A storey's forces, with no walls and no steel."""
    storey, x, y = forces.storey, forces.sway["x"], forces.sway["y"]
    return StoreyRecord(
        name=storey.name,
        global_id=storey.global_id,
        base_m=storey.base_m,
        top_m=storey.top_m,
        diaphragm=storey.diaphragm.kind,
        weight_kN=forces.weight_kN,
        force_kN=Pair(x=x.force_kN, y=y.force_kN),
        shear_kN=Pair(x=x.shear_kN, y=y.shear_kN),
        centre_of_mass_m=axes.to_world(forces.centre_of_mass),
        centre_of_rigidity_m=axes.to_world(forces.centre_of_rigidity),
        chord=Both(
            x=Chord(tension_kN=x.chord_tension_kN, steel_mm2=0),
            y=Chord(tension_kN=y.chord_tension_kN, steel_mm2=0),
        ),
        floor_area_m2=sum(deck.outline.area for deck in storey.diaphragm.decks),
        drift_ratio=Pair(x=x.drift_m / storey.height_m, y=y.drift_m / storey.height_m),
        working=forces.working,
    )


def mode_record(mode: Mode) -> ModeRecord:
    ratios = Pair(x=mode.mass_ratio["x"], y=mode.mass_ratio["y"])
    return ModeRecord(period_s=mode.period_s, mass_ratio=ratios, shape=mode.shape)


def projection_record(
    projection: Projection, checks: Sequence[Check], axes: Axes
) -> ProjectionRecord:
    return ProjectionRecord(
        id=projection.id,
        kind=projection.kind,
        global_ids=projection.global_ids,
        start_m=axes.to_world(projection.start),
        end_m=axes.to_world(projection.end),
        bottom_m=projection.bottom_m,
        top_m=projection.top_m,
        thickness_m=projection.thickness_m,
        status=verdict_of(checks),
        elevation_m=ring_points(projection),
    )


@reused
def ring_points(owner: ShearWall | Projection) -> Elevation:
    return tuple(
        tuple(short(ring.coords[:-1], 4) for ring in shapely.get_rings(part))
        for part in shapely.get_parts(owner.elevation)
        if not part.is_empty
    )


def direction_record(shear: BaseShear) -> DirectionRecord:
    return DirectionRecord(
        period_s=shear.period_s,
        sa_g=shear.sa_g,
        ah=shear.ah,
        base_shear_kN=shear.base_shear_kN,
        working=shear.working,
    )


def worst_utilisation(checks: Sequence[Check]) -> float:
    """Over 1 exactly when one of them fails."""
    ratios = [check.utilisation or 0.0 for check in checks]
    return max(ratios + [_JUST_OVER for check in checks if check.status == "fail"], default=0.0)


def short(points: Iterable[Sequence[float]], decimals: int) -> tuple[Point2, ...]:
    """Rounded, to keep results.json short."""
    scale = 10**decimals
    return tuple([(round(a * scale) / scale, round(b * scale) / scale) for a, b in points])
