"""The steel of a masonry building, chosen storey by storey from the roof down."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from ifc_masonry.codes import is4326
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.band_levels import BandLevels, band_levels
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.declared import declared_band_bars, has_band
from ifc_masonry.detailing.lintels import Lintel, design_lintels
from ifc_masonry.detailing.openings import Measure, measure_openings
from ifc_masonry.detailing.out_of_plane import OutOfPlane, Ties, design_ties, out_of_plane
from ifc_masonry.detailing.pier_steel import PierDesign, Upright, design_piers
from ifc_masonry.detailing.projections import ProjectionDesign, design_projections
from ifc_masonry.detailing.spandrels import Coupling, couple
from ifc_masonry.detailing.walls import LoadedWall, WallInPlace, loaded_walls
from ifc_masonry.model.building import Rectangle, ShearWall
from ifc_masonry.model.forces import Direction, PierForces, StoreyForces, WallForces
from ifc_masonry.model.records.steel import Bars


class WallDesign(Struct, frozen=True):
    place: WallInPlace
    label: str
    forces: WallForces
    levels: BandLevels
    coupling: Coupling
    piers: tuple[PierDesign, ...]
    out_of_plane: OutOfPlane
    ties: Ties | None  # where a floor other than a cast slab bears on a new wall
    lintels: tuple[Lintel, ...]
    measures: tuple[Measure, ...]
    boxed: tuple[Rectangle, ...]

    @property
    def wall(self) -> ShearWall:
        return self.place.wall


class StoreyDesign(Struct, frozen=True):
    """Each band has the same bars all round its storey."""

    level: int  # 0 is the lowest
    forces: StoreyForces
    walls: tuple[WallDesign, ...]
    uprights: tuple[Upright, ...]
    projections: tuple[ProjectionDesign, ...]
    span_m: float  # the longest between cross walls
    table_bars: Bars  # what IS 4326's Table 6 asks for that span
    chord_mm2: Mapping[Direction, float]
    # In an existing building, those that are declared.
    lintel_bars: Bars | None
    top_bars: Bars | None

    def band_steel_mm2(self, wall: WallDesign, criteria: Criteria) -> tuple[float, float]:
        return _band_steel_mm2(wall.place, self.lintel_bars, self.top_bars, criteria)


def design_steel(criteria: Criteria, second_forces: Mapping[str, PierForces]) -> list[StoreyDesign]:
    """By storey, from the lowest. A pier in `second_forces` is designed for those as well."""
    designs = []
    above: Mapping[str, Coupling] = {}
    for index, loaded in reversed(list(enumerate(loaded_walls(criteria.analysis)))):
        designs.append(_design_storey(index, loaded, above, second_forces, criteria))
        above = {wall.wall.id: wall.coupling for wall in designs[-1].walls}
    return designs[::-1]


def _design_storey(
    index: int,
    loaded: Sequence[LoadedWall],
    above: Mapping[str, Coupling],
    second_forces: Mapping[str, PierForces],
    criteria: Criteria,
) -> StoreyDesign:
    forces, places = criteria.analysis.storeys[index], [wall.place for wall in loaded]
    span_m = max((place.longest_panel.band_span_m for place in places), default=0.0)
    count, diameter_mm = is4326.band_bars(criteria.category, span_m)
    table = Bars(count=count, diameter_mm=criteria.table_bar_mm(diameter_mm))
    levels = band_levels(places)
    heaviest = bars.BAND[-1] if criteria.is_new else declared_band_bars(criteria)
    couplings = {
        wall.place.wall.id: couple(
            wall,
            levels[wall.place.wall.id],
            _band_steel_mm2(wall.place, heaviest, heaviest, criteria),
            above,
            criteria,
        )
        for wall in loaded
    }
    piers, uprights = design_piers(loaded, couplings, second_forces, criteria)
    neighbours = {place.wall.id: place for place in places}
    walls = tuple(
        _design_wall(coupling, levels[wall_id], piers, neighbours, criteria)
        for wall_id, coupling in couplings.items()
    )
    chord_mm2 = {
        direction: 1000 * sway.chord_tension_kN / criteria.steel_MPa
        for direction, sway in forces.sway.items()
    }
    lintel_bars = top_bars = declared_band_bars(criteria)
    if criteria.is_new:
        need_mm2 = max(map(_band_need_mm2, walls), default=0.0)
        lintel_bars = bars.lightest(bars.BAND, need_mm2, table)
        top_bars = bars.lightest(bars.BAND, max(need_mm2, *chord_mm2.values()), table)
    return StoreyDesign(
        level=index,
        forces=forces,
        walls=walls,
        uprights=tuple(uprights),
        projections=design_projections(index, criteria),
        span_m=span_m,
        table_bars=table,
        chord_mm2=chord_mm2,
        lintel_bars=lintel_bars,
        top_bars=top_bars,
    )


def _band_steel_mm2(
    place: WallInPlace, lintel: Bars | None, top: Bars | None, criteria: Criteria
) -> tuple[float, float]:
    """In a wall's lintel band and in the band on its top, if it has them."""
    return (
        bars.area_mm2(lintel) * has_band(place, "lintel", criteria),
        bars.area_mm2(top) * has_band(place, "top", criteria),
    )


def _band_need_mm2(wall: WallDesign) -> float:
    """A wall is shaken along its length or across it, so the two needs do not add."""
    beam = wall.out_of_plane.band
    return max(wall.coupling.band_need_mm2, beam.steel_mm2 if beam else 0.0)


def _design_wall(
    coupling: Coupling,
    levels: BandLevels,
    piers: Mapping[str, PierDesign],
    neighbours: Mapping[str, WallInPlace],
    criteria: Criteria,
) -> WallDesign:
    loaded, place, new = coupling.wall, coupling.wall.place, criteria.is_new
    measures = measure_openings(loaded, neighbours, criteria)
    breaching = {opening for each in measures if each.excess > 0 for opening in each.openings}
    boxes = new and criteria.settings.remedies.box_openings
    banded = (has_band(place, "lintel", criteria), has_band(place, "top", criteria))
    return WallDesign(
        place=place,
        label=loaded.label,
        forces=loaded.forces,
        levels=levels,
        coupling=coupling,
        piers=tuple(piers[pier.id] for pier in loaded.forces.piers),
        out_of_plane=out_of_plane(loaded, levels, banded, criteria),
        ties=design_ties(loaded, criteria) if new and place.needs_ties else None,
        lintels=tuple(design_lintels(loaded, criteria)) if new else (),
        measures=tuple(measures),
        boxed=tuple(opening for opening in place.wall.openings if boxes and opening in breaching),
    )
