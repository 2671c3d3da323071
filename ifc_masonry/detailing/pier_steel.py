"""The vertical and horizontal bars of a storey's piers."""

from collections.abc import Mapping, Sequence
from functools import partial

from msgspec import Struct

from ifc_masonry.analysis.wall_forces import pier_letters
from ifc_masonry.codes import is4326
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.compression import compression
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.piers import (
    EFFECTIVE_DEPTH,
    WEB_SPACINGS_MM,
    LoadCase,
    LoadedPier,
    load_pier,
)
from ifc_masonry.detailing.pockets import PierEnds, PierPlace, Pocket, find_pockets
from ifc_masonry.detailing.spandrels import Coupling
from ifc_masonry.detailing.walls import LoadedWall, WallInPlace
from ifc_masonry.model.forces import PierForces
from ifc_masonry.model.records.steel import Bars

# An opening this share of its storey's height is "of nearly storey height": IS 4326, 8.3.5.
_TALL_OPENING = 0.85


class PierDesign(Struct, frozen=True):
    label: str  # "1.03b"
    loaded: LoadedPier
    second: LoadedPier | None  # under the finite-element forces, where those are much greater
    jamb_bars: Bars | None  # at the weaker of its two ends
    steel_mm2: float  # that counts at each end
    web_spacing_mm: int | None


class Upright(Struct, frozen=True):
    """The bars in one pocket, and what IS 4326's Table 7 asks there."""

    pocket: Pocket
    bars: Bars | None
    table_mm2: float


class _Pier(Struct, frozen=True):
    label: str
    place: WallInPlace
    ends: PierEnds
    loadings: list[LoadedPier]  # by the hand method, and then by finite elements


def design_piers(
    walls: Sequence[LoadedWall],
    couplings: Mapping[str, Coupling],
    second_forces: Mapping[str, PierForces],
    criteria: Criteria,
) -> tuple[dict[str, PierDesign], list[Upright]]:
    pockets, ends = find_pockets(
        [(w.place, tuple(PierPlace(p.id, p.extent) for p in w.forces.piers)) for w in walls]
    )
    piers = [
        _Pier(
            wall.label + pier_letters(index),
            wall.place,
            ends[pier.id],
            _loadings(
                pier,
                second_forces.get(pier.id),
                wall.place,
                ends[pier.id],
                couplings[wall.place.wall.id],
                criteria,
            ),
        )
        for wall in walls
        for index, pier in enumerate(wall.forces.piers)
    ]
    needs = _pocket_needs_mm2(piers) if criteria.is_new else {}
    least = _table_bars(walls[0].place.storey, criteria) if walls else None
    table_mm2 = {t: _table_mm2(least, t, criteria) for t in {p.thickness_m for p in pockets}}
    uprights = {
        pocket: _upright(pocket, needs.get(pocket), least, table_mm2[pocket.thickness_m], criteria)
        for pocket in pockets
    }
    designs = {pier.loadings[0].forces.id: _design(pier, uprights) for pier in piers}
    return designs, list(uprights.values())


def _loadings(
    pier: PierForces,
    second: PierForces | None,
    place: WallInPlace,
    ends: PierEnds,
    coupling: Coupling,
    criteria: Criteria,
) -> list[LoadedPier]:
    def loaded(forces: PierForces, alone: tuple[float, float] | None) -> LoadedPier:
        held = compression(forces, place, criteria)
        return load_pier(forces, held, ends.cover_m, alone, criteria)

    return [loaded(pier, coupling.as_cantilever(pier)), *([loaded(second, None)] if second else [])]


def _pocket_needs_mm2(piers: Sequence[_Pier]) -> dict[Pocket, float]:
    """The earthquake acts along one wall at a time, so the walls at a corner share its bars."""
    needs: dict[Pocket, float] = {}
    for pier in piers:
        ends = pier.ends
        need_mm2 = max(_steel_needed_mm2(loaded, ends) for loaded in pier.loadings) / ends.share
        for pocket in (ends.left, ends.right):
            needs[pocket] = max(needs.get(pocket, 0.0), need_mm2)
    return needs


def _design(pier: _Pier, uprights: Mapping[Pocket, Upright]) -> PierDesign:
    ends, (loaded, *second) = pier.ends, pier.loadings
    weaker = min(uprights[ends.left].bars, uprights[ends.right].bars, key=bars.area_mm2)
    spacings_mm = (_web_spacing_mm(each, pier.place) for each in pier.loadings)
    return PierDesign(
        label=pier.label,
        loaded=loaded,
        second=second[0] if second else None,
        jamb_bars=weaker,
        steel_mm2=ends.share * bars.area_mm2(weaker),
        web_spacing_mm=min(filter(None, spacings_mm), default=None),
    )


def _steel_needed_mm2(pier: LoadedPier, ends: PierEnds) -> float:
    """At each end. Bars are not heaped on a fault that none of them would cure."""
    need_mm2, share = pier.required_steel_mm2, ends.share
    options = [share * area_mm2 for area_mm2 in ends.left.option_areas_mm2]
    for cases in filter(None, (pier.cases, pier.cantilever_cases)):
        for suffices in (partial(_bends, pier, cases), partial(_grips, pier, cases)):
            areas = [area for area in options if area >= need_mm2]
            if areas and suffices(areas[0]):
                need_mm2 = areas[0]
            elif areas and suffices(areas[-1]):
                need_mm2 = next(filter(suffices, areas[1:]))
    return need_mm2


def _bends(pier: LoadedPier, cases: Sequence[LoadCase], steel_mm2: float) -> bool:
    capacities = pier.bending_kNm(cases, steel_mm2)
    return all(case.moment_kNm <= kNm for case, kNm in zip(cases, capacities, strict=True))


def _grips(pier: LoadedPier, cases: Sequence[LoadCase], steel_mm2: float) -> bool:
    capacities = pier.sliding_kN(cases, steel_mm2)
    return all(case.shear_kN <= kN for case, kN in zip(cases, capacities, strict=True))


def _table_bars(storey: int, criteria: Criteria) -> Bars | None:
    table_mm = is4326.vertical_bar_mm(criteria.category, criteria.storeys, storey)
    return Bars(count=1, diameter_mm=criteria.table_bar_mm(table_mm)) if table_mm else None


def _table_mm2(least: Bars | None, thickness_m: float, criteria: Criteria) -> float:
    table_thickness_m = criteria.value(is4326.TABLE_THICKNESS)
    return bars.area_mm2(least) * max(round(thickness_m / table_thickness_m, 2), 1.0)


def _upright(
    pocket: Pocket, need_mm2: float | None, least: Bars | None, table_mm2: float, criteria: Criteria
) -> Upright:
    if not criteria.is_new:
        declared_mm = criteria.settings.existing.vertical_bar_mm
        declared = Bars(count=1, diameter_mm=declared_mm) if declared_mm else None
        return Upright(pocket, declared, table_mm2)
    if need_mm2 is None and least is None and not pocket.tie_columns:
        return Upright(pocket, None, 0.0)
    chosen = bars.lightest(pocket.options, max(need_mm2 or 0.0, table_mm2), least)
    return Upright(pocket, chosen, table_mm2)


def _web_spacing_mm(pier: LoadedPier, place: WallInPlace) -> int | None:
    """Of the bed-joint bars, or None where the pier needs none or can have none."""
    criteria, extent = pier.criteria, pier.forces.extent
    if not criteria.takes_web_steel:
        return None
    tallest_m = max(place.opening_heights_beside_m(extent), default=0.0)
    tall = tallest_m >= _TALL_OPENING * place.wall.height_m
    widest_mm = 1000 * criteria.value(is4326.TALL_OPENING_SPACING) if tall else float("inf")
    cases = pier.cases + pier.cantilever_cases
    shears_kN = [case.shear_kN for case in cases if case.shear_kN > case.masonry_kN]
    if shears_kN:
        widest_mm = min(widest_mm, 1000 * EFFECTIVE_DEPTH * extent.width_m / 2)
    elif not tall:
        return None
    enough = (
        spacing
        for spacing in WEB_SPACINGS_MM
        if spacing <= widest_mm and pier.web_steel_kN(spacing) >= max(shears_kN, default=0.0)
    )
    return next(enough, WEB_SPACINGS_MM[-1])
