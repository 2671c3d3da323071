"""The forces in one wall and its piers, gathered from the steps of the method."""

from string import ascii_lowercase

from ifc_masonry.analysis.gravity import WallGravity
from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.overturning import Overturning
from ifc_masonry.analysis.rigidity import net_section
from ifc_masonry.model.forces import PierForces, WallForces


def pier_letters(index: int) -> str:
    """a, b, … z, aa, ab, …"""
    rounds, letter = divmod(index, len(ascii_lowercase))
    return (pier_letters(rounds - 1) if rounds else "") + ascii_lowercase[letter]


def wall_forces(
    layout: Layout,
    index: int,
    *,
    direct_kN: float,
    shear_kN: float,
    gravity: WallGravity,
    moments: Overturning,
) -> WallForces:
    wall, rigidity = layout.walls[index], layout.rigidities[index]
    stiffness = float(layout.stiffnesses_kN_per_m[index])
    section = net_section(rigidity.piers)
    inertia_m4 = section.inertia_m4
    per_inertia = moments.critical_kNm / inertia_m4 if rigidity.piers else 0.0
    piers_kN, floor_kN = gravity.piers_kN.tolist(), gravity.floor_kN.tolist()
    handed_down_kN = moments.handed_down_kN.tolist()
    piers = tuple(
        PierForces(
            id=f"{wall.id}.{pier_letters(i)}",
            extent=pier.extent,
            thickness_m=pier.thickness_m,
            shear_kN=shear_kN * pier.share,
            moment_kNm=max(
                shear_kN * pier.share * pier.extent.height_m / 2,
                per_inertia * section.own_inertias_m4[i],
            ),
            dead_kN=piers_kN[i][0],
            live_kN=piers_kN[i][1],
            overturning_axial_kN=abs(per_inertia * section.areas_m2[i] * section.levers_m[i])
            + handed_down_kN[i],
            lever_m=section.levers_m[i],
            floor_load_kN=(floor_kN[i][0], floor_kN[i][1]),
        )
        for i, pier in enumerate(rigidity.piers)
    )
    return WallForces(
        wall=wall,
        stiffness_kN_per_m=stiffness,
        direct_shear_kN=direct_kN,
        shear_kN=shear_kN,
        overturning_kNm=moments.critical_kNm,
        top_moment_kNm=moments.top_kNm,
        critical_level_m=layout.critical_levels_m[index],
        net_inertia_m4=inertia_m4,
        piers=piers,
        foot_dead_kN=float(gravity.foot_kN[0]),
        foot_live_kN=float(gravity.foot_kN[1]),
        foot_moment_kNm=moments.foot_kNm,
        drift_m=shear_kN / stiffness if stiffness else 0.0,
        walls_above=moments.walls_above,
        supported_share=layout.supported_shares[index],
    )
