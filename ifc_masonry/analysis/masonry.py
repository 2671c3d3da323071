"""The analysis of a masonry building, from its weights to the forces in its piers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifc_masonry.analysis.basis import masonry_basis, with_unverified
from ifc_masonry.analysis.distribution import Shared, Structure, worst_of_both
from ifc_masonry.analysis.dynamic import LumpedModel
from ifc_masonry.analysis.gravity import WallGravity, applied_gravity_kN, wall_gravity
from ifc_masonry.analysis.layout import lay_out
from ifc_masonry.analysis.loads import floor_masses
from ifc_masonry.analysis.overturning import overturning
from ifc_masonry.analysis.plan import plan_size
from ifc_masonry.analysis.regularity import REENTRANT_CORNER, regularity, wall_regularity
from ifc_masonry.analysis.rigid_floor import RigidFloor
from ifc_masonry.analysis.static import base_shear, storey_shears_kN
from ifc_masonry.analysis.wall_forces import wall_forces
from ifc_masonry.analysis.working import basis_working, unmeshed_walls, with_working
from ifc_masonry.codes import is1893, is1905
from ifc_masonry.model.building import Building
from ifc_masonry.model.forces import DIRECTIONS, Analysis, Basis, StoreyForces
from ifc_masonry.settings import Settings


def masonry_modulus_MPa(basis: Basis, settings: Settings) -> float:
    masonry = settings.masonry
    return masonry.modulus_MPa or is1905.modulus_MPa(masonry.unit_strength_MPa, basis.mortar)


def analyse(building: Building, settings: Settings) -> Analysis:
    """The static method, and then the response spectrum where it is required or chosen."""
    basis = masonry_basis(building, settings)
    modulus_MPa = masonry_modulus_MPa(basis, settings)
    meshed = settings.method.stiffness == "fe"
    layouts = lay_out(building, modulus_MPa, finite_elements=meshed)
    masses = floor_masses(building, settings)
    structure = Structure(layouts, list(map(RigidFloor, layouts)), masses, settings.method.torsion)
    gravity = wall_gravity(building, layouts, settings)

    weights_kN = [mass.weight_kN for mass in masses]
    heights_m = [storey.top_m - building.storeys[0].base_m for storey in building.storeys]
    static = {
        direction: base_shear(
            basis, weight_kN=sum(weights_kN), height_m=heights_m[-1], dimension_m=dimension_m
        )
        for direction, dimension_m in zip(
            DIRECTIONS, plan_size(building.storeys[0]).tolist(), strict=True
        )
    }
    static_shears = [
        np.array(storey_shears_kN(is1893.floor_forces_kN(s.base_shear_kN, weights_kN, heights_m)))
        for s in static.values()
    ]
    shared = [structure.distribute(axis, shears) for axis, shears in enumerate(static_shears)]

    tests = regularity(_swaying(structure, shared), settings)
    tests += wall_regularity(layouts, gravity, settings)
    irregular = {test.kind for test in tests if test.irregular}
    required = is1893.needs_dynamic_analysis(
        basis.edition, basis.zone, heights_m[-1], irregular=bool(irregular)
    )
    method = settings.method.analysis
    working = basis_working(basis, modulus_MPa)
    model = None
    if method == "response_spectrum" or (method == "auto" and required):
        stable = all(floor.stable for floor in structure.floors)
        model = LumpedModel(structure.floors, masses) if stable else None
    if model:
        by_mass = basis.edition == "2016" and REENTRANT_CORNER in irregular
        rule, stiffenings = settings.method.modal_combination, _stiffenings(basis, settings)
        for axis, shears in enumerate(static_shears):
            modal = model.respond(axis, basis, float(shears[0]), rule, stiffenings)
            # 6.4.3 and 7.7.1 disagree on which method a low building takes. Both meet either.
            least = shears if method == "auto" else 0.0
            design_shears = np.maximum(modal.storey_shears_kN, least)
            shared[axis] = structure.distribute(
                axis, design_shears, modal=modal, also_by_mass=by_mass
            )
            working += (modal.step,)

    dead_kN, live_kN = applied_gravity_kN(building, settings)
    return Analysis(
        building=building,
        basis=with_unverified(
            basis, static, building, modal=bool(model), rule=settings.method.modal_combination
        ),
        seismic_weight_kN=sum(weights_kN),
        static=static,
        storeys=tuple(_storey_forces(structure, shared, gravity, basis)),
        modes=model.modes() if model else (),
        regularity=tests,
        vertical_coefficient=is1893.vertical_coefficient(
            basis.edition,
            basis.zone,
            importance=basis.importance,
            response_reduction=basis.response_reduction,
            ah=max(s.ah for s in static.values()),
        ),
        vertical_shaking=is1893.needs_vertical_shaking(
            basis.edition, basis.zone, basis.soil, irregular=bool(irregular)
        ),
        applied_dead_kN=dead_kN,
        applied_live_kN=live_kN,
        working=working,
        assumptions=tuple(unmeshed_walls(layouts)) if meshed else (),
    )


def _stiffenings(basis: Basis, settings: Settings) -> list[float]:
    """How much stiffer each richer mortar would be. A lean mix must not earn a lower force."""
    if settings.method.analysis != "auto":
        return []
    richer = is1905.MORTARS[: is1905.MORTARS.index(basis.mortar)]
    strength_MPa = settings.masonry.unit_strength_MPa
    own_MPa = is1905.modulus_MPa(strength_MPa, basis.mortar)
    return [is1905.modulus_MPa(strength_MPa, mortar) / own_MPa for mortar in richer]


def _swaying(structure: Structure, shared: Sequence[Sequence[Shared]]) -> list[StoreyForces]:
    """Each storey as a whole, without its walls."""
    return [
        StoreyForces(
            storey=layout.storey,
            weight_kN=mass.weight_kN,
            centre_of_mass=mass.centre,
            centre_of_rigidity=(float(floor.centre[0]), float(floor.centre[1])),
            sway={"x": x.sway, "y": y.sway},
            walls=(),
            stable=floor.stable,
        )
        for layout, floor, mass, x, y in zip(
            structure.layouts, structure.floors, structure.masses, *shared, strict=True
        )
    ]


def _storey_forces(
    structure: Structure,
    shared: Sequence[Sequence[Shared]],
    gravity: Sequence[Sequence[WallGravity]],
    basis: Basis,
) -> Iterator[StoreyForces]:
    pairs = list(zip(*shared, strict=True))
    skew = structure.non_parallel
    direct = [np.maximum(x.direct_kN, y.direct_kN) for x, y in pairs]
    design = [worst_of_both(x.design_kN, y.design_kN, non_parallel=skew) for x, y in pairs]
    moments = overturning(structure.layouts, direct if structure.torsion == "textbook" else design)
    for index, storey in enumerate(_swaying(structure, shared)):
        layout = structure.layouts[index]
        walls = tuple(
            wall_forces(
                layout,
                i,
                direct_kN=float(direct[index][i]),
                shear_kN=float(design[index][i]),
                gravity=gravity[index][i],
                moments=moments[index][i],
            )
            for i in range(len(layout.walls))
        )
        yield with_working(replace(storey, walls=walls), structure, index, basis)
