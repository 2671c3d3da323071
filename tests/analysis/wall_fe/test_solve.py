from dataclasses import replace

import numpy as np
import pytest
import shapely
from msgspec import structs

from ifc_masonry.analysis.masonry import analyse
from ifc_masonry.analysis.wall_fe.loads import DEAD, EARTHQUAKE, IMPOSED
from ifc_masonry.analysis.wall_fe.outline import Unmeshable
from ifc_masonry.analysis.wall_fe.solve import solve_walls
from ifc_masonry.settings.reading import parse_settings
from tests.support.buildings import box, building

SETTINGS = parse_settings({"site": {"zone": "V"}, "method": {"analysis": "static"}})
WINDOW = [(0.75, 1.0, 1.0, 1.0)]


def storey(**changes):
    outline, walls = box(3, 3, 0.25, south=WINDOW)
    return 2.5, outline, {name: spec for name, spec in (walls | changes).items() if spec}


def solved(*storeys):
    analysis = analyse(building(*storeys), SETTINGS)
    return {f.wall.id: (f, found) for f, found in solve_walls([s.walls for s in analysis.storeys])}


@pytest.fixture(scope="module")
def tower():
    return solved(storey(), storey())


def at_foot(found, force, case):
    return np.array([getattr(pier, force)[0, case] for pier in found.piers])


def test_piers_balance_the_designs_shear_moment_and_weight(tower):
    for forces, found in tower.values():
        middles = np.array([pier.extent.middle_m for pier in forces.piers])
        moment = at_foot(found, "moment_kNm", EARTHQUAKE).sum()
        moment += middles @ at_foot(found, "axial_kN", EARTHQUAKE)

        assert at_foot(found, "shear_kN", EARTHQUAKE).sum() == pytest.approx(forces.shear_kN)
        assert moment == pytest.approx(forces.overturning_kNm)
        for case, kind in ((DEAD, "dead_kN"), (IMPOSED, "live_kN")):
            by_hand = sum(getattr(pier, kind) for pier in forces.piers)
            assert at_foot(found, "axial_kN", case).sum() == pytest.approx(by_hand)


def test_a_slender_wall_has_the_stresses_of_a_beam():
    forces, found = solved(*[storey(west=((0, 0), (0, 1.0), 0.25, ()))] * 2)["1-west"]
    s, z = found.mesh.centres.T
    middle = np.abs(z - 1.25) < 0.5
    moment_kNm = forces.top_moment_kNm + forces.shear_kN * (2.5 - z)

    bending_kPa = -moment_kNm * (s - 0.5) / (0.25 / 12)

    assert found.stresses_kPa[middle, 1, EARTHQUAKE] == pytest.approx(
        bending_kPa[middle], abs=0.005 * bending_kPa.max()
    )


def test_the_direction_in_which_an_upper_wall_is_drawn_changes_nothing(tower):
    turned = solved(storey(), storey(south=((3, 0), (0, 0), 0.25, [(1.25, 1.0, 1.0, 1.0)])))

    for ours, theirs in zip(tower["1-south"][1].piers, turned["1-south"][1].piers, strict=True):
        assert theirs.moment_kNm == pytest.approx(ours.moment_kNm, abs=0.02)
        assert theirs.axial_kN == pytest.approx(ours.axial_kN, abs=0.02)


def test_two_walls_under_one_take_the_shear_of_both():
    split = {"north": ((0, 3), (1, 3), 0.25, ()), "other": ((3, 3), (2, 3), 0.25, ())}

    walls = solved(storey(**split), storey())

    (left, left_fe), (right, right_fe) = walls["1-north"], walls["1-other"]
    shears_kN = [abs(at_foot(fe, "shear_kN", EARTHQUAKE)[0]) for fe in (left_fe, right_fe)]
    assert shears_kN == pytest.approx([left.shear_kN, right.shear_kN], rel=1e-3)
    # The wall above couples them, which the hand method leaves out.
    assert abs(at_foot(left_fe, "axial_kN", EARTHQUAKE)[0]) > left.shear_kN


def test_a_wall_that_cannot_be_meshed_leaves_the_one_below_its_load():
    lower, upper = (s.walls for s in analyse(building(storey(), storey()), SETTINGS).storeys)
    broken = structs.replace(upper[1], wall=replace(upper[1].wall, elevation=shapely.Polygon()))

    found = {forces.wall.id: fe for forces, fe in solve_walls([[lower[1]], [broken]])}

    assert isinstance(found["2-north"], Unmeshable)
    (pier,) = found["1-north"].piers
    assert pier.moment_kNm[0, EARTHQUAKE] == pytest.approx(lower[1].foot_moment_kNm)
    assert pier.axial_kN[0, DEAD] == pytest.approx(lower[1].foot_dead_kN)


def pynite_wall(storeys, floor_forces_kN, step=0.125):
    """The south wall in bilinear shells, with a stiff bar along each floor. E = 1e6 kPa."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("masonry", 1e6, 0.4e6, 0.25, 0)
    columns, rows = round(3 / step), round(2.5 / step)
    for i, j in np.ndindex(columns, rows * storeys):
        if 0.75 < (i + 0.5) * step < 1.75 and 1 < (j % rows + 0.5) * step < 2:
            continue
        corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
        for a, b in corners:
            if f"{a},{b}" not in model.nodes:
                model.add_node(f"{a},{b}", a * step, b * step, 0)
                model.def_support(f"{a},{b}", b == 0, b == 0, True, True, True, True)
        model.add_plate(f"p{i},{j}", *(f"{a},{b}" for a, b in corners), 0.25, "masonry")
    for floor, force_kN in enumerate(floor_forces_kN, start=1):
        model.add_node_load(f"0,{floor * rows}", "FX", force_kN)
        for i in range(columns):
            model.add_spring(
                f"s{i},{floor}", f"{i},{floor * rows}", f"{i + 1},{floor * rows}", 1e11
            )
    model.analyze_linear(check_stability=False)
    return model


def test_stiffness_is_what_pynite_converges_to(tower):
    """Its bilinear elements are too stiff, by an error between the first and the second order."""
    coarse, fine = (
        1 / pynite_wall(1, [1.0], 2.5 / rows).nodes[f"0,{rows}"].DX["Combo 1"] for rows in (10, 20)
    )
    ours = 1e6 * tower["1-south"][1].stiffness_m

    assert fine - (coarse - fine) < ours < fine - (coarse - fine) / 3


def test_pier_forces_under_an_upper_storey_agree_with_pynite(tower):
    (lower, found), (upper, _) = tower["1-south"], tower["2-south"]
    model = pynite_wall(2, [lower.shear_kN - upper.shear_kN, upper.shear_kN])

    for pier, columns, middle_m in zip(
        found.piers, (range(6), range(14, 24)), (0.375, 2.375), strict=True
    ):
        theirs = np.zeros(3)
        for i in columns:
            forces = model.plates[f"p{i},8"].F("Combo 1").reshape(4, 6)
            for node, (along, up) in enumerate(forces[:2, :2]):
                theirs += -along, up * ((i + node) * 0.125 - middle_m), up
        ours = [f[0, EARTHQUAKE] for f in (pier.shear_kN, pier.moment_kNm, pier.axial_kN)]
        assert ours == pytest.approx(theirs, rel=0.015)
