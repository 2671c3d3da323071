"""Dead and imposed loads, and the seismic weight of each floor."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Point
from shapely.geometry.base import BaseGeometry

from ifc_masonry.analysis.plan import outline_edges
from ifc_masonry.analysis.wall_weights import weighed_lengths
from ifc_masonry.codes import is875, is1893
from ifc_masonry.errors import InputError
from ifc_masonry.model.building import Building, Burden, Deck
from ifc_masonry.model.elements import Point2
from ifc_masonry.model.records.check import Step
from ifc_masonry.reuse import reused
from ifc_masonry.settings import Settings

FLOOR_FINISH_KPA = 1.0
FLAT_ROOF_FINISH_KPA = 1.5
# A roof lighter than this is sheeting, which takes no terracing and gives no access.
_SHEET_ROOF_KPA = 0.5


@dataclass(frozen=True, slots=True, eq=False)
class FloorMass:
    """The weight that shakes with one diaphragm, part by part."""

    weights_kN: NDArray[np.float64]
    plans: NDArray[np.object_]  # each part is spread evenly over its geometry
    centre: Point2
    gyration_m2: float  # the square of the radius of gyration about the centre
    step: Step

    @property
    def weight_kN(self) -> float:
        return float(self.weights_kN.sum())


def finish_kPa(deck: Deck, settings: Settings) -> float:
    loads = settings.loads
    if deck.finish_modelled:
        return 0.0
    if deck.use != "roof":
        return _or(loads.floor_finish_kPa, FLOOR_FINISH_KPA)
    return _or(loads.roof_finish_kPa, FLAT_ROOF_FINISH_KPA if _is_terrace(deck) else 0.0)


def dead_kPa(deck: Deck, settings: Settings) -> float:
    return deck.weight_kPa + finish_kPa(deck, settings)


def imposed_kPa(deck: Deck, settings: Settings) -> float:
    if deck.use == "roof":
        default = is875.roof_imposed_kPa(deck.slope_deg, access=_is_terrace(deck))
        return _or(settings.loads.roof_imposed_kPa, default)
    floors = floor_imposed(settings)
    return {"balcony": floors.balconies_kPa, "stair": floors.stairs_kPa}.get(
        deck.use, floors.rooms_kPa
    )


def gravity_imposed_kPa(deck: Deck, settings: Settings) -> float:
    """With that of a roof that stands on an attic floor, which bears down but does not shake."""
    own_kPa = imposed_kPa(deck, settings)
    if deck.roof_slope_deg is None:
        return own_kPa
    default = is875.roof_imposed_kPa(deck.roof_slope_deg, access=False)
    return own_kPa + _or(settings.loads.roof_imposed_kPa, default)


def floor_imposed(settings: Settings) -> is875.Imposed:
    """IS 875's loads for the occupancy, or the user's. A floor load covers the other two."""
    loads = settings.loads
    table = is875.FLOOR_IMPOSED[settings.building.occupancy]
    return is875.Imposed(
        _or(loads.floor_imposed_kPa, table.rooms_kPa),
        _or(loads.stair_imposed_kPa, _or(loads.floor_imposed_kPa, table.stairs_kPa)),
        _or(loads.balcony_imposed_kPa, _or(loads.floor_imposed_kPa, table.balconies_kPa)),
    )


def imposed_share(deck: Deck, settings: Settings) -> float:
    if deck.use == "roof":
        return 0.0
    return _or(settings.loads.imposed_share, is1893.imposed_share(imposed_kPa(deck, settings)))


def floor_burdens(building: Building, index: int) -> list[Burden]:
    """All that bears on the diaphragm of a storey, other than decks and shear walls."""
    storeys = building.storeys
    above = storeys[index + 1].burdens if index + 1 < len(storeys) else ()
    return [b for b in storeys[index].burdens if b.carried == "top"] + [
        b for b in above if b.carried == "storey"
    ]


def floor_masses(building: Building, settings: Settings) -> list[FloorMass]:
    """The seismic weight of each floor, from the lowest up: IS 1893, 7.3 and 7.4."""
    count = len(building.storeys)
    fixed = settings.loads.storey_weights_kN
    if fixed is not None and len(fixed) != count:
        raise InputError(
            f"The setting loads.storey_weights_kN lists {len(fixed)} weights, but "
            f"{building.name} has {count} storeys. Give one for each, from the lowest floor up."
        )
    return [
        _floor_mass(
            list(_parts(building, index, settings)), settings, fixed[index] if fixed else None
        )
        for index in range(count)
    ]


def _parts(
    building: Building, index: int, settings: Settings
) -> Iterator[tuple[str, float, BaseGeometry]]:
    storey = building.storeys[index]
    for deck in storey.diaphragm.decks:
        area = deck.outline.area
        shaking_kPa = imposed_share(deck, settings) * imposed_kPa(deck, settings)
        yield "slab and finishes", dead_kPa(deck, settings) * area, deck.outline
        yield "imposed share", shaking_kPa * area, deck.outline
    for burden in storey.burdens:
        if burden.carried == "top":
            yield "carried", burden.weight_kN, burden.plan
    for adjoining in building.storeys[index : index + 2]:
        for weight_kN, line in weighed_lengths(adjoining.walls, settings.method.wall_weight):
            yield "half walls", weight_kN / 2, line
        for burden in adjoining.burdens:
            if burden.carried == "storey":
                yield "half partitions and posts", burden.weight_kN / 2, burden.plan


def _floor_mass(
    parts: list[tuple[str, float, BaseGeometry]], settings: Settings, fixed_kN: float | None
) -> FloorMass:
    totals: dict[str, float] = {}
    for name, weight_kN, _ in parts:
        totals[name] = totals.get(name, 0.0) + weight_kN
    # A floor with nothing on it still needs a place.
    parts = [p for p in parts if p[1] > 0 and not p[2].is_empty] or [("", 1e-9, Point(0, 0))]
    weights = np.array([weight_kN for _, weight_kN, _ in parts])
    plans = np.array([plan for _, _, plan in parts], dtype=object)
    centres = shapely.get_coordinates(shapely.centroid(plans))
    centre = weights @ centres / weights.sum()
    gyration = _own_gyrations_m2(plans) + ((centres - centre) ** 2).sum(axis=1)
    gyration_m2 = float(weights @ gyration / weights.sum())
    formula = " + ".join(totals)
    values = " + ".join(f"{weight_kN:.1f}" for weight_kN in totals.values())
    if fixed_kN:
        weights *= fixed_kN / weights.sum()
        formula, values = "loads.storey_weights_kN", ""
    step = Step(
        label="Seismic weight",
        formula=f"Wi = {formula}",
        values=values,
        result=f"{weights.sum():.1f} kN",
        clause=is1893.cite(settings.code.edition, "weight"),
    )
    return FloorMass(weights, plans, (float(centre[0]), float(centre[1])), gyration_m2, step)


def _own_gyrations_m2(plans: NDArray[np.object_]) -> NDArray[np.float64]:
    """Each part's squared radius of gyration about its own centre. Lines count as straight."""
    bounds = shapely.bounds(plans)
    gyrations: NDArray[np.float64] = ((bounds[:, 2:] - bounds[:, :2]) ** 2).sum(axis=1) / 12
    for index in np.flatnonzero(shapely.area(plans) > 0):
        gyrations[index] = _area_gyration_m2(plans[index])
    return gyrations


@reused
def _area_gyration_m2(plan: BaseGeometry) -> float:
    a, b = (ends - shapely.get_coordinates(plan.centroid)[0] for ends in outline_edges(plan))
    cross = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
    return float(cross @ (a * a + a * b + b * b).sum(axis=1) / (6 * cross.sum()))


def _is_terrace(deck: Deck) -> bool:
    heavy = deck.cast_concrete or deck.weight_kPa > _SHEET_ROOF_KPA
    return heavy and deck.slope_deg <= is875.FLAT_ROOF_DEG


def _or(value: float | None, default: float) -> float:
    return default if value is None else value
