"""The buildings to design: topology's, with the what-ifs and extra loads of the settings."""

from dataclasses import dataclass, replace

from ifc_masonry.analysis.extra_loads import place_extra_loads
from ifc_masonry.checks.record import Subject
from ifc_masonry.model.building import Building, Site
from ifc_masonry.model.elements import Model
from ifc_masonry.reuse import reused
from ifc_masonry.settings import Settings
from ifc_masonry.topology.structure import find_structure
from ifc_masonry.topology.what_if import Tried, apply_what_ifs

# Topology is shown these settings alone, so a change to any other reuses its work.
_TOPOLOGY_SETTINGS = {
    "building": {"system", "base_level_m", "floor_levels_m"},
    "masonry": {"kind", "unit_weight_kN_per_m3"},
    "method": {"diaphragm"},
    "override": {"__all__"},
}


@dataclass(frozen=True, slots=True, eq=False)
class Structure:
    site: Site
    buildings: tuple[Building, ...]
    what_ifs: tuple[Tried, ...]


def structure_of(model: Model, settings: Settings) -> Structure:
    site = _site(model, settings.model_dump_json(include=_TOPOLOGY_SETTINGS, exclude_defaults=True))
    buildings, what_ifs = apply_what_ifs(site.buildings, settings)
    return Structure(site, place_extra_loads(buildings, settings.loads.extra), tuple(what_ifs))


@reused
def _site(model: Model, settings_json: str) -> Site:
    site = find_structure(model, Settings.model_validate_json(settings_json))
    lost = (
        Subject("file", "").not_checked(
            "damaged file", "ISO 10303-21", notice.message, remedy="Export the model again."
        )
        for notice in model.notices
        if notice.loses_structure
    )
    return replace(site, gaps=(*lost, *site.gaps))
