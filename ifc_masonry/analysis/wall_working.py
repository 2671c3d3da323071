"""The forces in one wall, written out for a checking engineer."""

from collections.abc import Iterator

from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.load_path import pier_limits
from ifc_masonry.analysis.wall_forces import pier_letters
from ifc_masonry.model.forces import WallForces
from ifc_masonry.model.records.check import Step, written


def wall_working(forces: WallForces, layout: Layout, index: int, clause: str) -> Iterator[Step]:
    """`clause` is that by which the storey's shear was shared."""
    wall, level_m = forces.wall, forces.critical_level_m
    by_hand = layout.rigidities[index].stiffness_m / wall.thickness_m
    yield written(
        label="Stiffness",
        formula="k from finite elements"
        if layout.meshed[index]
        else "k = E/(solid cantilever − strip of openings + its piers in parallel)",
        values=f"by hand, k/(E·t) = {by_hand:.4f}, t = {wall.thickness_m:.3f} m",
        result=f"{forces.stiffness_kN_per_m:.0f} kN/m",
    )
    yield written(
        label="Design shear",
        formula="V = direct shear + the most that another case adds",
        values=f"{forces.direct_shear_kN:.1f} + {forces.shear_kN - forces.direct_shear_kN:.1f}",
        result=f"{forces.shear_kN:.1f} kN",
        clause=clause,
    )
    arm_m, own_kNm = wall.top_m - level_m, forces.overturning_kNm - forces.top_moment_kNm
    yield written(
        label=f"Overturning at {level_m:.2f} m",
        formula="M = M from above + V·h",
        values=f"{forces.top_moment_kNm:.1f} + {own_kNm / arm_m:.1f} × {arm_m:.2f}",
        result=f"{forces.overturning_kNm:.1f} kNm",
    )
    spread_m4 = sum(pier.area_m2 * pier.lever_m**2 for pier in forces.piers)
    yield written(
        label="Net section",
        formula="In = Σ(t·d³/12 + A·l²)",
        values=f"{forces.net_inertia_m4 - spread_m4:.3f} + {spread_m4:.3f}",
        result=f"{forces.net_inertia_m4:.3f} m⁴",
    )
    if forces.piers and forces.shear_kN:
        yield from _pier_working(forces)


def _pier_working(forces: WallForces) -> Iterator[Step]:
    """How the wall's forces reach its most sheared pier. The others follow the same steps."""
    wall, piers, shear_kN = forces.wall, forces.piers, forces.shear_kN
    moment_kNm, inertia_m4 = forces.overturning_kNm, forces.net_inertia_m4
    index = max(range(len(piers)), key=lambda i: round(piers[i].shear_kN, 6))
    pier, name = piers[index], f"Pier {pier_letters(index)}"
    own_m4 = pier.area_m2 * pier.extent.width_m**2 / 12
    yield written(
        label=f"{name}: shear",
        formula="Vi = V × its share of the stiffness",
        values=f"{shear_kN:.1f} × {pier.shear_kN / shear_kN:.3f}",
        result=f"{pier.shear_kN:.1f} kN",
    )
    yield written(
        label=f"{name}: moment",
        formula="Mi = max(Vi·h/2, M·Ii/In)",
        values=f"max({pier.shear_kN:.1f} × {pier.extent.height_m:.2f}/2, "
        f"{moment_kNm:.1f} × {own_m4:.3g}/{inertia_m4:.3g})",
        result=f"{pier.moment_kNm:.1f} kNm",
    )
    own_kN = moment_kNm * pier.area_m2 * abs(pier.lever_m) / inertia_m4
    handed_down = pier.overturning_axial_kN - own_kN > 0.05
    yield written(
        label=f"{name}: axial force from overturning",
        formula="Pe = M·A·l/In" + " + the pull of walls above that stand on none" * handed_down,
        values=f"{moment_kNm:.1f} × {pier.area_m2:.3f} × {abs(pier.lever_m):.2f}/{inertia_m4:.3g}"
        + f" + {pier.overturning_axial_kN - own_kN:.1f}" * handed_down,
        result=f"{pier.overturning_axial_kN:.1f} kN",
    )
    limits = pier_limits(wall, piers)
    length_m = limits[index + 1] - limits[index]
    yield written(
        label=f"{name}: dead and imposed load",
        formula="mean line load × its width and half of each opening beside it",
        values=f"({pier.dead_kN / length_m:.1f}; {pier.live_kN / length_m:.1f}) × {length_m:.2f}",
        result=f"{pier.dead_kN:.1f} kN; {pier.live_kN:.1f} kN",
    )
