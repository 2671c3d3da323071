"""A designed building's steel, fitted to the model's solids. No force and no quantity changes."""

from collections.abc import Mapping
from dataclasses import replace

from ifc_masonry.checks.masonry.placement import check_placement
from ifc_masonry.detailing.fitting.bars import Fitted, fit_bars
from ifc_masonry.detailing.fitting.runs import fit_runs
from ifc_masonry.detailing.fitting.solids import Solids
from ifc_masonry.detailing.placing.plane import plane_of
from ifc_masonry.model.building import Building, Projection, ShearWall, Site
from ifc_masonry.model.elements import Model
from ifc_masonry.model.outcome import Outcome
from ifc_masonry.model.records.result import StoreyRecord
from ifc_masonry.model.records.steel import BandRun
from ifc_masonry.reuse import reused

NOTE = (
    "Some bands and bars cross a joint, a recess, a lintel's pocket or a floor that the model "
    "leaves empty, and are drawn only where it is solid. Build them unbroken, in concrete across "
    "each gap, and bands at their wall's full width: the bar schedule has their whole length."
)

_solids = reused(Solids)


def fit_steel(outcome: Outcome, building: Building, site: Site, model: Model) -> Outcome:
    """The steel of a wall that a what-if changed stays where that wall would be."""
    record, solids = outcome.building, _solids(model, building.axes)
    drawn = _owners(*site.buildings)
    headings = {
        key: plane_of(owner, building.axes).heading
        for key, owner in _owners(building).items()
        if drawn.get(key) is owner
    }
    if not solids:
        return outcome
    bands = [band for storey in record.storeys for band in storey.bands]
    own = [(run, band) for band in bands for run in band.runs if run.wall in headings]
    runs = fit_runs([run for run, _ in own], [band.depth_mm / 1000 for _, band in own], solids)
    placed = [each for storey in record.storeys for each in storey.bars if each.wall in headings]
    bars = fit_bars(placed, headings, solids)
    if not runs and not bars:
        return outcome
    checks = [c for storey in record.storeys for c in check_placement(storey, bars, record.name)]
    doubted = {key for check in checks for key in (check.wall, check.pier)}
    storeys = tuple(_doubting(_redrawn(storey, runs, bars), doubted) for storey in record.storeys)
    record = record.model_copy(update={"storeys": storeys, "notes": (*record.notes, NOTE)})
    return replace(outcome, building=record, checks=(*outcome.checks, *checks))


def _owners(*buildings: Building) -> dict[str, ShearWall | Projection]:
    storeys = (storey for building in buildings for storey in building.storeys)
    groups = (group for storey in storeys for group in (storey.walls, storey.projections))
    return {owner.id: owner for group in groups for owner in group}


def _redrawn(
    storey: StoreyRecord, runs: Mapping[str, list[BandRun]], bars: Mapping[str, Fitted]
) -> StoreyRecord:
    bands = (
        band.model_copy(update={"runs": tuple(p for r in band.runs for p in runs.get(r.id, [r]))})
        for band in storey.bands
    )
    placed = (
        each.model_copy(update={"paths_m": bars[each.id].paths_m}) if each.id in bars else each
        for each in storey.bars
    )
    drawn = tuple(each for each in placed if each.paths_m)
    return storey.model_copy(update={"bands": tuple(bands), "bars": drawn})


def _doubting(storey: StoreyRecord, doubted: set[str]) -> StoreyRecord:
    """A wall or pier no longer passes if its bars have no place."""

    def status(key: str, was: str) -> dict[str, object]:
        return {"status": "incomplete" if key in doubted and was == "pass" else was}

    walls = tuple(
        wall.model_copy(
            update=status(wall.id, wall.status)
            | {"piers": tuple(p.model_copy(update=status(p.id, p.status)) for p in wall.piers)}
        )
        if wall.id in doubted
        else wall
        for wall in storey.walls
    )
    projections = tuple(p.model_copy(update=status(p.id, p.status)) for p in storey.projections)
    return storey.model_copy(update={"walls": walls, "projections": projections})
