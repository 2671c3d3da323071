from dataclasses import replace

import pytest
import shapely
from msgspec import structs

from ifc_masonry.analysis.masonry import analyse
from ifc_masonry.checks.record import Subject
from ifc_masonry.checks.wall_fe import second_opinion
from ifc_masonry.pipeline.masonry import design_masonry
from ifc_masonry.settings.reading import merged
from tests.support.buildings import TEXTBOOK_SETTINGS, textbook


@pytest.fixture(scope="module")
def analysis():
    return analyse(textbook(2), TEXTBOOK_SETTINGS)


@pytest.fixture(scope="module")
def opinions(analysis):
    return second_opinion(analysis, 2000)


def test_a_solid_wall_is_not_flagged(opinions):
    assert opinions["1-west"].flagged == {}
    assert opinions["1-west"].checks(Subject("1-west", "House")) == []


def test_a_pier_beside_a_door_is_flagged_and_handed_on_with_its_larger_forces(analysis, opinions):
    hand = analysis.storeys[0].walls[1].piers[3]
    found = opinions["1-north"].record.piers[3]

    assert "shear" in found.underestimated_in
    assert opinions["1-north"].flagged[hand.id].shear_kN == found.shear_kN > 1.2 * hand.shear_kN


def test_the_cells_cover_the_wall_and_the_foot_of_a_solid_one_is_in_beam_theorys_shear(
    analysis, opinions
):
    record = opinions["1-west"].record
    cells = [shapely.Polygon([record.nodes_m[n] for n in cell]) for cell in record.cells]
    centre = min(range(len(cells)), key=lambda i: cells[i].distance(shapely.Point(7.5, 2)))
    mean_MPa = analysis.storeys[0].walls[2].shear_kN / (15 * 0.25) / 1000

    assert sum(cell.area for cell in cells) == pytest.approx(15 * 4)
    # Between pure shear and the peak of a beam's parabola.
    assert mean_MPa < record.shear_MPa[centre] < 1.5 * mean_MPa
    assert len(record.model_dump_json()) < 30_000


def test_a_wall_that_cannot_be_meshed_is_not_checked(analysis):
    storey = analysis.storeys[0]
    forces = structs.replace(storey.walls[0], walls_above=())
    broken = structs.replace(forces, wall=replace(forces.wall, elevation=shapely.Polygon()))

    opinion = second_opinion(replace(analysis, storeys=(replace(storey, walls=(broken,)),)), 2000)

    (check,) = opinion["1-south"].checks(Subject("1-south", "House"))
    assert (check.status, "no elevation" in check.message) == ("not_checked", True)


def test_a_pier_that_holds_only_by_the_hand_method_fails():
    def pier_beside_the_door(compression_MPa, fe):
        patch = {"masonry": {"permissible_compression_MPa": compression_MPa}}
        outcome = design_masonry(textbook(1), merged(TEXTBOOK_SETTINGS, patch), fe=fe)
        pier = outcome.building.storeys[0].walls[1].piers[3]
        return pier, {check.rule: check.status for check in outcome.checks if check.pier == pier.id}

    # Masonry that leaves the hand method's interaction at 1.25, inside its limit of 1.33.
    compression_MPa = pier_beside_the_door(1.0, fe=False)[0].interaction / 1.25
    pier, statuses = pier_beside_the_door(compression_MPa, fe=True)

    assert pier.interaction == pytest.approx(1.25, abs=0.001)
    assert statuses["pier interaction"] == "pass"
    assert statuses["pier interaction (finite elements)"] == pier.status == "fail"
