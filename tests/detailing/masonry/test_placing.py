"""Where the steel goes, and how much of it there is."""

import math
from dataclasses import replace

import pytest
import shapely

from ifc_masonry.detailing.placing.schedule import Bill, Schedule
from ifc_masonry.model.building import Axes, Reach, Rectangle, Trim
from ifc_masonry.pipeline.masonry import design_masonry
from tests.support.buildings import TEXTBOOK_SETTINGS, box, building, textbook
from tests.support.designs import (
    DOOR,
    WINDOW,
    bands_of,
    cottage,
    design,
    placed,
    with_projection,
    with_walls,
)
from tests.support.steel import strays


def size(bars):
    return (bars.count, bars.diameter_mm)


def test_the_textbook_house_gets_the_bands_and_bars_of_its_report():
    """It gives 4 × 12 mm bands 150 mm deep, a 553 mm² chord, and bars of 16, 16 and 12 mm."""
    outcome = design_masonry(textbook(), TEXTBOOK_SETTINGS)
    (plinth,), (lintel,), (floor,) = (bands_of(outcome, k) for k in ("plinth", "lintel", "floor"))
    assert (size(plinth.bars), plinth.depth_mm) == ((4, 12), 150)
    assert lintel.bars.count == 4 and lintel.bars.diameter_mm >= 12
    assert (lintel.level_m, len(lintel.walls), len(lintel.runs)) == (2.5, 4, 4)
    assert floor.bars.count * math.pi * floor.bars.diameter_mm**2 / 4 >= 553.3
    assert bands_of(outcome, "roof", 2) and not bands_of(outcome, "plinth", 1)
    for storey, least_mm in enumerate((16, 16, 12)):
        corners, jambs = placed(outcome, "corner", storey), placed(outcome, "jamb", storey)
        assert (len(corners), len(jambs)) == (4, 10)
        assert min(each.bars.diameter_mm for each in corners + jambs) >= least_mm
    assert len(placed(outcome, "dowel")) == 4
    assert not strays(outcome.building)


def test_a_junction_gets_a_bar_only_where_a_pier_or_the_table_needs_one():
    outline, walls = box(8, 8)
    walls |= {"x": ((0, 4), (8, 4), 0.23, []), "y": ((4, 0), (4, 8), 0.23, [])}
    house = building((3, outline, walls))
    assert len(placed(design(house, "III"), "junction")) == 4  # the ends of the inner walls
    assert len(placed(design(house, "IV"), "junction")) == 5  # and where they cross


def test_thick_walls_and_mild_steel_get_heavier_bars():
    """A 10 mm bar grows by 0.45/0.34 to 104 mm²; in mild steel it is 12 mm."""
    small = {"x": 3, "y": 3, "east": []}
    assert size(placed(design(cottage(**small), "IV"), "corner")[0].bars) == (1, 10)
    thick = design(cottage(thickness=0.45, **small), "IV")
    assert placed(thick, "corner")[0].bars.diameter_mm >= 12
    mild = design(cottage(**small), "IV", steel={"permissible_tension_MPa": 140})
    assert placed(mild, "corner")[0].bars.diameter_mm >= 12
    assert size(bands_of(mild, "lintel")[0].bars) == (2, 10)


def test_the_lintel_band_clears_the_highest_head():
    outcome = design(
        cottage(south=[(1, 0.9, *DOOR), (3.5, 1.2, 0.9, 1.5)], north=[(2, 1, *WINDOW)])
    )
    (band,) = bands_of(outcome, "lintel")
    assert (band.level_m, len(band.runs)) == (2.4, 4)
    assert len(placed(outcome, "lintel")) == 3


def test_the_lintel_band_passes_under_a_ventilator():
    outcome = design(
        cottage(south=[(1, 0.9, *DOOR), (3.5, 0.6, 2.3, 0.4)], north=[(2, 1, *WINDOW)])
    )
    assert bands_of(outcome, "lintel")[0].level_m == 2.1


def test_a_tall_opening_has_bars_in_the_joints_beside_it():
    for height, piers in ((2.5, 0), (2.6, 2)):
        outcome = design(cottage(south=[(2.5, 0.9, 0, height)]), "II")
        assert len(placed(outcome, "horizontal")) == piers


def test_the_architects_band_and_column_are_reinforced_and_not_drawn_again():
    band = Trim("band", "beam", Rectangle(0, 4, 2.1, 2.25))
    column = Trim("tie_column", "column", Rectangle(0, 0.115, 0, 3))
    plain = design(cottage())
    outcome = design(with_walls(cottage(), "1-south", trims=(band, column)))
    (own,) = (b for b in bands_of(outcome, "lintel") if "1-south" in b.walls)
    assert (own.level_m, own.depth_mm) == (2.1, 150)
    assert [(run.modelled_as, run.end_m[0]) for run in own.runs] == [(("beam",), 4), ((), 6)]
    (cage,) = (bars for bars in placed(outcome, "corner") if "column" in bars.global_ids)
    assert cage.bars.count == 4
    assert outcome.building.quantities.concrete_m3 < plain.building.quantities.concrete_m3


def test_a_band_is_as_wide_as_each_length_of_its_wall():
    reaches = (Reach(0, 3, 0.35, "thick"), Reach(3, 6, 0.23, "thin"))
    house = with_walls(cottage(), "1-south", reaches=reaches, global_ids=("thick", "thin"))
    (band,) = bands_of(design(house), "lintel")
    runs = [(run.global_ids, run.width_mm) for run in band.runs if run.wall == "1-south"]
    assert runs == [(("thick",), 350), (("thin",), 230)]


def test_steel_follows_a_length_of_wall_that_stands_off_the_centre_line():
    reaches = (Reach(0, 3, 0.35, "thick"), Reach(3, 6, 0.23, "thin", offset_m=0.06))
    outcome = design(with_walls(cottage(), "1-south", reaches=reaches))
    thick, thin = bands_of(outcome, "lintel")[0].runs[:2]
    assert (thick.start_m[1], thin.start_m[1]) == (0, 0.06)
    jambs = [bars.paths_m[0][0] for bars in placed(outcome, "jamb") if bars.wall == "1-south"]
    assert {(x > 3, y) for x, y, _ in jambs} == {(False, 0), (True, 0.06)}


def test_bands_lie_under_the_slab_and_bars_pass_through_it_only_to_a_wall_above():
    house = cottage(storeys=2)
    for storey in house.storeys:
        for wall in storey.walls:
            house = with_walls(house, wall.id, soffit_m=storey.top_m - 0.15)
    outcome = design(house)
    (floor,) = bands_of(outcome, "floor")
    assert floor.level_m + floor.depth_mm / 1000 == pytest.approx(2.85)
    assert [placed(outcome, "corner", n)[0].paths_m[0][1][2] for n in (0, 1)] == [3, 5.82]


def shaped(house, wall_id, outline):
    (wall,) = (w for storey in house.storeys for w in storey.walls if w.id == wall_id)
    holes = shapely.box(0, wall.bottom_m, wall.length_m, wall.top_m) - wall.elevation
    return with_walls(house, wall_id, elevation=shapely.Polygon(outline) - holes)


def test_a_wall_with_a_sloping_top_has_a_level_band_and_a_sloping_one():
    house = shaped(cottage(diaphragm="flexible"), "1-east", [(0, 0), (4, 0), (4, 3.8), (0, 2.6)])
    outcome = design(house)
    (level,) = (band for band in bands_of(outcome, "roof") if "1-east" in band.walls)
    assert level.level_m == pytest.approx(2.6 - 0.075)
    assert [run.wall for run in bands_of(outcome, "gable")[0].runs] == ["1-east"]
    assert not strays(outcome.building)


@pytest.mark.parametrize("rise", [0.5, 2.0, 4.0])
def test_steel_stays_inside_a_gable_of_any_pitch(rise):
    house = with_projection(cottage(diaphragm="flexible"), "gable", rise)
    assert not strays(design(house, "V", remedies={"brace_parapets": True}).building)


def test_steel_turns_with_the_building():
    turned = replace(cottage(), axes=Axes((3e6, -2e5), 30))
    outcome = design(turned, "V")
    assert placed(outcome, "corner")[1].paths_m[0][0] == pytest.approx(
        (3e6 + 6 * 0.866025, -2e5 + 3, 0), abs=0.05
    )
    assert not strays(outcome.building)


def test_quantities_of_a_plain_box():
    """Three bands of 14 m, each 2 × 8 mm with laps of 0.4 m, and four corner bars of 10 mm."""
    building = design(cottage(4, 3, east=[]), "II").building
    by_use = {}
    for row in building.schedule:
        by_use[row.use] = by_use.get(row.use, 0) + row.count * row.length_m
    assert by_use["lintel band"] == pytest.approx(2 * (14 + 8 * 0.4))
    assert by_use["lintel band link"] == pytest.approx(2 * (28 + 21) * 0.35)
    assert by_use["corner bar"] == pytest.approx(4 * (3 + 0.5 + 0.6))
    steel_kg = 3 * (34.4 * 0.3946 + 34.3 * 0.2220) + 16.4 * 0.6165
    assert building.quantities.steel_kg == pytest.approx(steel_kg, rel=2e-3)
    concrete_m3 = 3 * 14 * 0.23 * 0.075 + 4 * 0.115**2 * 2.97
    assert building.quantities.concrete_m3 == pytest.approx(concrete_m3, abs=1e-3)


def test_a_long_bar_is_cut_from_stock_and_lapped():
    bill, schedule = Bill(), Schedule()
    bill.add("band", "straight", 10, 2, 30.0, ())
    schedule.enter(bill)
    (row,) = schedule.rows()
    assert (row.count, row.length_m) == (6, 10.35)  # (30 + 2 × 0.5)/3, rounded up


def test_a_bar_through_two_staggered_lengths_keeps_within_both():
    """They share the masonry from 0.06 m right of the line to 0.1 m left of it."""
    reaches = (Reach(0, 3, 0.3, "a", offset_m=-0.05), Reach(3, 6, 0.23, "b", offset_m=0.055))
    house = with_walls(cottage(east=[]), "1-south", reaches=reaches)
    outcome = design(house, masonry={"mortar": "M2"})
    (bars,) = (each for each in placed(outcome, "horizontal") if each.wall == "1-south")
    assert sorted({y for path in bars.paths_m for _, y, _ in path}) == [-0.025, 0.065]


def test_a_corner_bar_stops_with_the_lower_of_its_walls():
    house = shaped(cottage(diaphragm="flexible"), "1-east", [(0, 0), (4, 0), (4, 5), (0, 5)])
    assert {bars.paths_m[0][1][2] for bars in placed(design(house), "corner")} == {2.97}


def test_posts_and_copings_keep_to_the_parapet_as_it_is_drawn():
    house = with_projection(cottage(), "parapet", 1.0)
    (roof,) = house.storeys
    parapet = replace(roof.projections[0], drawn_m=(0.3, 5.8), offset_m=0.1)
    outcome = design(replace(house, storeys=(replace(roof, projections=(parapet,)),)))
    for kind, cover in (("post", 0.04), ("coping", 0.03)):
        points = [p for bars in placed(outcome, kind) for path in bars.paths_m for p in path]
        xs, ys, _ = zip(*points, strict=True)
        assert (min(xs), max(xs)) == pytest.approx((0.3 + cover, 5.8 - cover))
        assert (min(ys), max(ys)) == pytest.approx((-0.015 + cover, 0.215 - cover))


@pytest.mark.parametrize("zone", ["II", "V"])
def test_heads_near_the_ceiling_still_get_a_lintel_band(zone):
    high = (3.5, 1.2, 1.2, 1.55)
    for south, level_m in (([high], 2.75), ([(1, 0.9, *DOOR), high], 2.1)):
        (band,) = bands_of(design(cottage(8, 4, south=south), zone), "lintel")
        assert (band.level_m, len(band.walls)) == (level_m, 4)


def test_a_gable_band_keeps_to_the_gable_as_it_is_drawn():
    house = with_projection(cottage(), "gable", 2.0, held=True)
    (roof,) = house.storeys
    gable = replace(roof.projections[0], drawn_m=(1.0, 6.0))
    outcome = design(replace(house, storeys=(replace(roof, projections=(gable,)),)))
    assert 1.0 <= bands_of(outcome, "gable")[0].runs[0].start_m[0] < 1.1


@pytest.mark.parametrize(("width_m", "bearing_mm"), [(1.2, 150), (1.75, 175), (1.83, 200)])
def test_a_lintel_bears_a_tenth_of_its_opening_rounded_up(width_m, bearing_mm):
    outcome = design(cottage(south=[(2, width_m, *WINDOW)]))
    (lintel,) = (bars for bars in placed(outcome, "lintel") if bars.wall == "1-south")
    assert f"bearing {bearing_mm} mm" in lintel.reason


def test_a_mark_does_not_read_as_a_grade_of_concrete_or_mortar():
    assert [row.mark for row in design(cottage()).building.schedule[:2]] == ["S1", "S2"]
