"""The analysis of a masonry building, written out for a checking engineer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from msgspec import structs

from ifc_masonry.analysis.distribution import Structure
from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.wall_working import wall_working
from ifc_masonry.codes import is1893
from ifc_masonry.model.forces import Basis, Direction, StoreyForces, Sway
from ifc_masonry.model.records.check import Assumption, Step


def unmeshed_walls(layouts: Sequence[Layout]) -> Iterator[Assumption]:
    walls = [
        wall
        for at in layouts
        for wall, meshed in zip(at.walls, at.meshed, strict=True)
        if not meshed
    ]
    if walls:
        yield Assumption(
            message=f"{len(walls)} walls cannot be meshed, and keep the hand method's stiffness.",
            elements=tuple(global_id for wall in walls for global_id in wall.global_ids),
            setting="method.stiffness",
        )


def basis_working(basis: Basis, modulus_MPa: float, system: str = "") -> tuple[Step, ...]:
    measures = "no bands"
    if basis.has_bands:
        measures = "bands and vertical bars" if basis.has_vertical_bars else "bands"
    rows = (
        ("Zone factor", "Z", f"zone {basis.zone}", is1893.ZONE_FACTOR[basis.zone], "zone"),
        ("Importance", "I", "", basis.importance, "importance"),
        (
            "Response reduction",
            "R",
            system or measures,
            basis.response_reduction,
            "response reduction",
        ),
    )
    return (
        *(
            Step(
                label=label,
                formula=symbol,
                values=values,
                result=f"{value:g}",
                clause=is1893.cite(basis.edition, subject),
            )
            for label, symbol, values, value, subject in rows
        ),
        Step(label="Modulus of the masonry", formula="E", result=f"{modulus_MPa:.0f} MPa"),
    )


def with_working(
    forces: StoreyForces, structure: Structure, index: int, basis: Basis
) -> StoreyForces:
    rigid = forces.storey.diaphragm.kind == "rigid"
    clause = is1893.cite(basis.edition, "eccentricity" if rigid else "diaphragm")
    layout = structure.layouts[index]
    walls = tuple(
        structs.replace(wall, working=tuple(wall_working(wall, layout, i, clause)))
        for i, wall in enumerate(forces.walls)
    )
    steps = _storey_working(structure, index, forces.sway, basis)
    return replace(forces, walls=walls, working=(structure.masses[index].step, *steps))


def _storey_working(
    structure: Structure, index: int, sways: Mapping[Direction, Sway], basis: Basis
) -> Iterator[Step]:
    base_m = structure.layouts[0].storey.base_m
    heights_m = [layout.storey.top_m - base_m for layout in structure.layouts]
    moments = [m.weight_kN * h**2 for m, h in zip(structure.masses, heights_m, strict=True)]
    yield Step(
        label="Static share of the base shear",
        formula="Qi/VB = Wi·hi²/ΣWj·hj²",
        values=f"{structure.masses[index].weight_kN:.1f} × {heights_m[index]:.2f}²"
        f"/{sum(moments):.0f}",
        result=f"{moments[index] / sum(moments):.4f}",
        clause=is1893.cite(basis.edition, "floor forces"),
    )
    for axis, (direction, sway) in enumerate(sways.items()):
        yield Step(
            label=f"Storey shear along {direction}",
            formula="V = Qi + the shear of the storey above",
            values=f"{sway.force_kN:.1f} + {sway.shear_kN - sway.force_kN:.1f}",
            result=f"{sway.shear_kN:.1f} kN",
            clause=is1893.cite(basis.edition, "floor forces"),
        )
        if sway.design_eccentricities_m:
            code = structure.torsion == "code"
            yield Step(
                label=f"Design eccentricity, force along {direction}",
                formula="ed = 1.5e + 0.05b and e − 0.05b" if code else "ed = e + 0.05b",
                values=f"e = {sway.eccentricity_m:.3f} m, "
                f"b = {structure.floors[index].size_m[1 - axis]:.2f} m",
                result=" and ".join(f"{e:.3f} m" for e in sway.design_eccentricities_m),
                clause=is1893.cite(basis.edition, "eccentricity") if code else "",
            )
