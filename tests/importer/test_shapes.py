"""Each kind of shape against its closed-form volume, and against OpenCascade's bounds."""

import math

import numpy as np
import pytest
from manifold3d import Manifold
from pytest import approx

from ifc_masonry.importer import limits
from ifc_masonry.importer.elements import import_model
from ifc_masonry.importer.geometry import opencascade, solids
from ifc_masonry.importer.geometry.failures import CutFailed, Unreadable
from tests.support import kernels, mishaps
from tests.support.step_models import (
    METRES,
    axes,
    block,
    bounded_by,
    imported,
    listed,
    mapped,
    named,
    opened,
    placed,
    point,
    polyline,
    product,
    read,
    reals,
    relation,
    representation,
    step,
    swept,
    towards,
    void,
    wall,
)

PI = math.pi
CUBE = block(0, 0, 0, 1, 1, 1)
FLAT = f"<IFCAXIS2PLACEMENT2D({point(1, 2)},{towards(0.6, 0.8)})>"
CIRCLE = f"<IFCCIRCLE(<IFCAXIS2PLACEMENT2D({point(0, 0)},$)>,1.)>"
TETRAHEDRON = f"<IFCCARTESIANPOINTLIST3D({listed(map(reals, [(0, 0, 0), *np.eye(3)]))})>"
TRIANGLES = "((1,3,2),(1,2,4),(2,3,4),(3,1,4))"
SPHERE = f"<IFCCSGSOLID(<IFCSPHERE({axes()},1.)>)>"


def profile(kind, sizes):
    return swept(f"<IFC{kind}PROFILEDEF(.AREA.,$,{FLAT},{sizes})>", 1)


def half_disc(trims, sense=".T.", master="PARAMETER"):
    arc = f"<IFCTRIMMEDCURVE({CIRCLE},{trims},{sense},.{master}.)>"
    segments = [
        f"<IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{c})>"
        for c in (polyline((-1, 0), (1, 0)), arc)
    ]
    return swept(bounded_by(f"<IFCCOMPOSITECURVE({listed(segments)},.F.)>"), 1)


def angles(start, end):
    return f"(IFCPARAMETERVALUE({start:.17E})),(IFCPARAMETERVALUE({end:.17E}))"


def clipped(solid, half_space):
    return f"<IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{solid},{half_space})>"


def above(height, flag=".F."):
    return f"<IFCPLANE({axes((0, 0, height))})>,{flag}"


def combined(operator):
    return f"<IFCBOOLEANRESULT(.{operator}.,{CUBE},{block(0.5, 0.5, 0.5, 2, 2, 2)})>"


FILLET = 1 - PI / 4  # the area that a fillet of unit radius adds
SHAPES = {
    "rectangle": (profile("RECTANGLE", "2.,1."), 2),
    "rounded": (profile("ROUNDEDRECTANGLE", "2.,1.,0.2"), 2 - 4 * 0.04 * FILLET),
    "box": (profile("RECTANGLEHOLLOW", "2.,1.,0.1,$,$"), 2 - 1.8 * 0.8),
    "circle": (profile("CIRCLE", "0.5"), PI / 4),
    "tube": (profile("CIRCLEHOLLOW", "0.5,0.1"), PI * 0.09),
    "I": (profile("ISHAPE", "1.,2.,0.1,0.2,0.1,$,$"), 0.4 + 0.16 + 0.04 * FILLET),
    "U": (profile("USHAPE", "2.,1.,0.1,0.2,0.1,$,$"), 0.4 + 0.16 + 0.02 * FILLET),
    "L": (profile("LSHAPE", "2.,1.,0.1,0.1,$,$"), 0.29 + 0.01 * FILLET),
    "arc by angles": (half_disc(angles(0, PI)), PI / 2),
    "arc backwards": (half_disc(angles(0, PI), ".F."), PI / 2),
    "arc by points": (half_disc(f"({point(1, 0)}),({point(-1, 0)})", master="CARTESIAN"), PI / 2),
    "indexed arc": (
        swept(
            bounded_by(
                "<IFCINDEXEDPOLYCURVE(<IFCCARTESIANPOINTLIST2D(((-1.,0.),(1.,0.),(0.,-1.)))>,"
                "(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,1))),.F.)>"
            ),
            1,
        ),
        PI / 2,
    ),
    "oblique and down": (swept(bounded_by(CIRCLE), 5, along=(0.6, 0, -0.8)), 4 * PI),
    "clipped above": (clipped(CUBE, f"<IFCHALFSPACESOLID({above(0.7)})>"), 0.7),
    "clipped below": (clipped(CUBE, f"<IFCHALFSPACESOLID({above(0.7, '.T.')})>"), 0.3),
    "clipped flush with its sides": (
        clipped(
            CUBE,
            f"<IFCPOLYGONALBOUNDEDHALFSPACE({above(0.7)},{axes()},"
            f"{polyline((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))})>",
        ),
        0.7,
    ),
    "union": (combined("UNION"), 1 + 1.5**3 - 0.125),
    "difference": (combined("DIFFERENCE"), 0.875),
    "intersection": (combined("INTERSECTION"), 0.125),
    "block": (f"<IFCCSGSOLID(<IFCBLOCK({axes((1, 1, 1))},1.,2.,3.)>)>", 6),
    "triangles": (f"<IFCTRIANGULATEDFACESET({TETRAHEDRON},$,.T.,{TRIANGLES},$)>", 1 / 6),
    "mapped, mirrored and stretched": (
        mapped(
            representation(CUBE),
            f"<IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM({towards(0, 1, 0)},"
            f"{towards(1, 0, 0)},{point(1, 2, 3)},2.,{towards(0, 0, 1)},3.,4.)>",
        ),
        24,
    ),
}


@pytest.fixture
def no_fallback(monkeypatch):
    monkeypatch.setattr(
        opencascade.OpenCascade, "mesh", lambda *_: pytest.fail("not read directly")
    )


@pytest.mark.usefixtures("no_fallback")
@pytest.mark.parametrize(("item", "volume_m3"), SHAPES.values(), ids=SHAPES)
def test_a_shape_is_read_directly(item, volume_m3):
    placement = placed((1, 0, 2), (0.8, 0.6, 0), within=placed((5, 6, 7), (0, 1, 0)))
    source = opened(step(product("IFCCOLUMN", "C", item, number=1, placement=placement)))
    model = import_model(source)
    [column] = model.elements
    triangles = (column.mesh.vertices + np.array([*model.origin_m, 0]))[column.mesh.faces]

    assert column.volume_m3 == approx(volume_m3, rel=0.006)
    assert kernels.volume(triangles) == approx(column.volume_m3)
    theirs = kernels.opencascade([source.file.by_id(1)])[1]
    assert kernels.bounds(triangles) == approx(kernels.bounds(theirs), abs=0.003)


@pytest.mark.parametrize("declared", [True, False])
def test_an_arc_in_degrees_is_read_whether_or_not_they_are_declared(declared):
    degrees = (
        ",<IFCCONVERSIONBASEDUNIT(<IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)>,.PLANEANGLEUNIT.,"
        "'DEGREE',<IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),"
        "<IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)>)>)>"
    )
    column = product("IFCCOLUMN", "W", half_disc(angles(0, 180)))

    assert read(column, units=METRES + degrees * declared).volume_m3 == approx(PI / 2, rel=0.006)


def test_a_column_on_a_grid_stands_at_the_crossing():
    lines = [polyline((0, 2), (9, 2)), polyline((5, 0), (5, 9))]
    grid_axes = [f"#{n}=IFCGRIDAXIS('A',{line},.T.)" for n, line in enumerate(lines, 10)]
    grid = f"IFCGRID('grid',$,$,$,$,{placed((100, 0, 1))},$,(#10),(#11),$,$)"
    placement = "<IFCGRIDPLACEMENT(<IFCVIRTUALGRIDINTERSECTION((#10,#11),(0.5,0.))>,$)>"
    model = imported(step(*grid_axes, grid, product("IFCCOLUMN", "C", CUBE, placement=placement)))

    assert np.add(model.elements[0].footprint.bounds[:2], model.origin_m) == approx((105, 2.5))
    assert model.elements[0].bottom_m == 1


def test_a_projection_is_added_to_its_wall():
    pilaster = product("IFCPROJECTIONELEMENT", "P", block(1, 0.25, 0, 1.5, 0.45, 3))

    element = read(wall(), relation("IFCRELPROJECTSELEMENT", "#1", f"<{pilaster}>"))

    assert element.volume_m3 == approx(3.3)


def test_rarer_shapes_go_to_opencascade_and_one_that_it_fails_is_named():
    broken = "<IFCREVOLVEDAREASOLID($,$,$,1.)>"
    millimetres = "<IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)>"
    columns = (
        product("IFCCOLUMN", "A", broken),
        product("IFCCOLUMN", "B", SPHERE.replace(",1.)", ",1000.)")),
    )
    model = imported(step(*columns, units=millimetres))

    assert "IfcRevolvedAreaSolid could not be meshed" in named(model, "A").problem
    assert named(model, "B").volume_m3 == approx(4 / 3 * PI, rel=0.02)


@pytest.mark.parametrize(
    ("mishap", "cause"), [(mishaps.crash, "crashed"), (mishaps.stall, "limit")]
)
def test_a_kernel_that_hangs_or_crashes_costs_one_element(monkeypatch, mishap, cause):
    monkeypatch.setattr(opencascade, "_open", len)
    monkeypatch.setattr(opencascade, "_mesh", mishap)
    monkeypatch.setattr(limits, "MAX_KERNEL_STOPS", 1)
    monkeypatch.setattr(limits, "KERNEL_SECONDS", 0.5 if mishap is mishaps.stall else 60)
    model = imported(step(wall(), *(product("IFCCOLUMN", name, SPHERE) for name in "AB")))

    assert cause in named(model, "A").problem
    assert "too many shapes before it" in named(model, "B").problem
    assert named(model, "W").volume_m3 == approx(3)


def test_a_cut_that_passes_the_deadline_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "KERNEL_SECONDS", 0)
    monkeypatch.setattr(solids, "_WATCH_INTERVAL_S", 0.001)
    ball = Manifold.sphere(1, 400)

    with solids.Booleans() as booleans, pytest.raises(Unreadable, match="time limit"):
        booleans.apply("DIFFERENCE", [ball, ball.rotate((1, 2, 3))])


@pytest.fixture
def failing_cuts(monkeypatch):
    apply = solids.Booleans.apply

    def fail_to_cut(self, operation, operands):
        if operation == "DIFFERENCE" and len(operands) > 1:
            raise CutFailed("cutting it passed the time limit")
        return apply(self, operation, operands)

    monkeypatch.setattr(solids.Booleans, "apply", fail_to_cut)


@pytest.mark.usefixtures("failing_cuts")
def test_opencascade_cuts_the_openings_that_the_quick_kernel_cannot():
    """A window of 1 × 1.2 m takes 0.3 m³ from the wall's 3 m³."""
    moved = wall(placement=placed((7, 2, 1)))
    element = read(moved, *void(block(8, 1.9, 2, 9, 2.4, 3.2)))

    assert element.volume_m3 == approx(2.7, rel=1e-3)
    assert (element.bottom_m, element.top_m) == approx((1, 4))


@pytest.mark.usefixtures("failing_cuts")
def test_a_wall_that_the_fallback_leaves_uncut_is_not_taken_as_solid(monkeypatch):
    uncut = solids.mesh_of(Manifold.cube((4, 0.25, 3)))
    monkeypatch.setattr(opencascade.OpenCascade, "mesh", lambda *_: uncut)

    assert "time limit" in read(wall(), *void(block(1, -0.1, 1, 2, 0.4, 2.2))).problem
