"""Turn each element into parts with a material and a weight, or say why it has none."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import shapely
from msgspec import structs

from ifc_masonry.model.elements import Element, Model, Plate, WallPanel
from ifc_masonry.model.roles import MaterialKind
from ifc_masonry.reuse import reused_each
from ifc_masonry.settings import Settings
from ifc_masonry.settings.masonry import MasonrySettings
from ifc_masonry.topology.build_up import BuildUp, Recipe, build_up, recipe
from ifc_masonry.topology.corrections import Correction, Corrections
from ifc_masonry.topology.geometry import Axis, filled
from ifc_masonry.topology.ledger import BY_OVERRIDE, Gap, Ledger
from ifc_masonry.topology.materials import has_word, read_material, typical
from ifc_masonry.topology.parts import Member, Part, Piece, Slab
from ifc_masonry.topology.tolerances import LOWEST_STOREY_M, SAME_FLOOR_M
from ifc_masonry.topology.vocabulary import GENERIC_WORDS, PILE_WORDS, PRECAST_WORDS

UNREADABLE = Gap(
    "unreadable element",
    "These elements could not be read, so the design lacks their weight and strength.",
    'Mend them and export again, or give them role = "ignored" in an override.',
)

# Boards and finishes are thinner than this; no concrete slab is.
_THINNEST_SLAB_M = 0.06
_THINNEST_SHEET_M = 0.001
# A deeper slab of no known material stands for a whole floor zone, not for solid concrete.
_DEEPEST_PLAIN_SLAB_M = 0.3
# Tiles on battens and rafters, over the slope.
TILED_ROOF_KPA = 1.0
_COVERINGS = frozenset({"roof_tiles", "sheet", "glass", "steel", "concrete"})
_FINISHES = frozenset({"finish", "fill", "membrane", "dressed_stone", "rubble", "roof_tiles"})
_FRAMING = frozenset({"timber", "stud", "steel", "sheet"})
_CEILINGS = frozenset({"board", "plaster", "insulation"})
_CURTAIN_WALL_KPA = 0.5
# A flight with its steps, per m² of plan.
_HEAVY_STAIR_KPA, _LIGHT_STAIR_KPA = 6.0, 1.0
_TALLEST_FLIGHT_M = 4.0
# A member that fills less of its box than this is a section, a rafter or a truss.
_PRISM_FILL = 0.6
_SLIGHTEST_CONCRETE_M2 = 0.012
# Concrete drawn as a wall no higher than this is a band or a lintel.
_DEEPEST_BAND_M = 0.5

_NOT_STRUCTURE = {
    "door": "A door: its opening is read from the wall.",
    "window": "A window: its opening is read from the wall.",
    "covering": "A covering: the default finishes stand for it.",
    "proxy": "A proxy: nothing says what it is, so it is not weighed.",
}


def read_parts(model: Model, settings: Settings, ledger: Ledger) -> list[Part]:
    corrections = Corrections(settings.override)
    corrected = [(element, corrections.of(element)) for element in model.elements]
    parts: list[Part] = []
    for own, notes in reused_each(
        _parts_and_notes, corrected, model, settings.masonry, settings.method.diaphragm
    ):
        parts += own
        ledger.take(notes)
    for selectors in corrections.unmatched():
        ledger.assume(f"The override for {selectors} matches no element that it fits.", "override")
    return parts


def _parts_and_notes(
    elements: Sequence[tuple[Element, Correction]],
    model: Model,
    masonry: MasonrySettings,
    diaphragm: Literal["auto", "rigid", "flexible"],
) -> list[tuple[list[Part], Ledger]]:
    parents = {element.parent_id for element in model.elements}
    found: list[tuple[list[Part], Ledger]] = []
    for element, given in elements:
        parts, ledger, correction = list[Part](), Ledger(), given
        if not given.diaphragm and diaphragm != "auto":
            correction = structs.replace(given, diaphragm=diaphragm)
        shapeless = not (element.mesh or element.footprint or element.panels or element.plates)
        if shapeless and not element.problem and element.global_id in parents:
            role = element.kind if element.kind in ("stair", "roof", "curtain_wall") else "ignored"
            ledger.enter(element, role, "It is weighed in its parts.")
        elif shapeless and not element.problem and element.kind not in _NOT_STRUCTURE:
            ledger.enter(element, "ignored", "Nothing is left of its shape to weigh.")
        else:
            parts = _read_or_name(element, recipe(element, correction, masonry), ledger)
        found.append((parts, ledger))
    return found


def _read_or_name(element: Element, made_of: Recipe, ledger: Ledger) -> list[Part]:
    role = made_of.correction.role
    if role in ("ignored", "foundation", "garden_wall", "ground_slab"):
        ledger.enter(element, role, BY_OVERRIDE)
        return []
    if element.kind == "footing" or (_is_pile(element) and not role):
        ledger.enter(element, "foundation", "A footing: foundations are not designed.")
        return []
    problem = element.problem
    try:
        parts = [] if problem else _read(element, made_of, ledger)
    except (ValueError, ArithmeticError, shapely.errors.ShapelyError):
        parts, problem = [], "its shape is degenerate"
    if element.kind in _NOT_STRUCTURE:
        ledger.enter(element, "ignored", _NOT_STRUCTURE[element.kind])
        if element.kind == "proxy":
            ledger.assume("Proxies are ignored, and not weighed.", "loads.extra", [element])
    elif not parts:
        problem = (problem or "it has no solid shape").rstrip(".")
        ledger.enter(element, "unreadable", f"It could not be read: {problem}.")
        ledger.leave_out(UNREADABLE, [element])
    return parts


def _is_pile(element: Element) -> bool:
    buried = element.kind == "column" and element.top_m <= SAME_FLOOR_M
    return buried and has_word(f"{element.type_name} {element.name}", PILE_WORDS)


def _read(element: Element, made_of: Recipe, ledger: Ledger) -> list[Part]:
    if element.kind == "wall":
        panels = (panel for panel in element.panels if panel.elevation.area > 0)
        return [_band_or_wall(_piece(element, p, made_of, ledger)) for p in panels]
    if element.kind in ("slab", "roof"):
        plates = (plate for plate in element.plates if plate.outline.area > 0)
        return [_slab(element, plate, made_of, ledger) for plate in plates]
    if element.footprint is None or element.footprint.area <= 0:
        return []
    heights = (element.bottom_m, element.top_m)
    box = Member(element, "filling", element.footprint, heights, typical("glass"))
    if element.kind in ("door", "window"):
        return [box]
    if element.kind == "curtain_wall":
        return [_curtain_wall(box, made_of)]
    if element.kind == "stair":
        return [_stair(box, made_of, ledger)]
    return [] if element.kind in _NOT_STRUCTURE else [_member(box, made_of, ledger)]


def _made(
    element: Element, made_of: Recipe, thickness_m: float, default: MaterialKind, ledger: Ledger
) -> BuildUp:
    made = build_up(made_of, round(thickness_m, 4), default)
    for message, setting in made.guesses:
        ledger.assume(message, setting, [element])
    if not made.named:
        things = {"wall": "Walls", "slab": "Slabs", "roof": "Roofs"}.get(element.kind, "Members")
        things = "Pitched roofs" if default == "roof_tiles" else things
        kind = made.core.material.kind.replace("roof_tiles", "tiles on rafters").replace("_", " ")
        message = f"{things} of no known material are taken as {kind}."
        ledger.assume(message, "override.material_kind", [element])
    elif made.core.material.is_masonry and not (
        made_of.correction.material_kind or made_of.masonry.kind
    ):
        material, name = made.core.material, made.core.name
        named = f'"{name}" is' if read_material(name) else "By their names, these elements are"
        kind, weight = material.kind.replace("_", " "), material.unit_weight_kN_per_m3
        message = f"{named} read as {kind} masonry of {weight:.3g} kN/m³."
        ledger.assume(message, "override.material_kind", [element])
    return made


def _piece(element: Element, panel: WallPanel, made_of: Recipe, ledger: Ledger) -> Piece:
    if panel.layers:
        made_of = replace(made_of, layers=panel.layers)
    made = _made(element, made_of, panel.thickness_m, "brick", ledger)
    half = panel.thickness_m / 2
    name = made.core.name
    foreign = not made.named and any(map(str.isalpha, name)) and not has_word(name, GENERIC_WORDS)
    # Where the file does not tell which face is which, the middle is the best guess.
    offset = half - made.core_middle_m if panel.layers else 0.0
    middle = Axis.through(panel.start, panel.end)
    return Piece(
        element=element,
        axis=Axis(middle.point(0.0, offset), middle.direction),
        elevation=panel.elevation,
        sides_m=(-half - offset, half - offset),
        material=made.core.material,
        core_m=made.core.thickness_m,
        own_kPa=made.weight_kPa,
        role=made_of.correction.role,
        twin_m=made.twin_m,
        is_unnamed=not (made.named or made_of.masonry.kind),
        unknown_material=name if foreign else "",
    )


def _band_or_wall(piece: Piece) -> Part:
    bottom, top = piece.heights_m
    if piece.material.kind != "concrete" or piece.role or top - bottom > _DEEPEST_BAND_M:
        return piece
    weight_kN = piece.elevation.area * piece.weight_kPa
    return Member(piece.element, "beam", piece.plan, (bottom, top), piece.material, weight_kN, True)


def _curtain_wall(box: Member, made_of: Recipe) -> Piece:
    axis, length_m, _ = box.outline
    elevation = shapely.box(0.0, box.heights_m[0], length_m, box.heights_m[1])
    weight_kPa = made_of.correction.weight_kPa or _CURTAIN_WALL_KPA
    return Piece(box.element, axis, elevation, (-0.025, 0.025), box.material, 0.05, weight_kPa)


def _slab(element: Element, plate: Plate, made_of: Recipe, ledger: Ledger) -> Slab:
    bare = Slab(element, plate.outline, plate.top_plane, max(plate.thickness_m, _THINNEST_SHEET_M))
    thin = plate.thickness_m < _THINNEST_SLAB_M
    default: MaterialKind = "roof_tiles" if not bare.is_flat else "finish" if thin else "concrete"
    made = _made(element, made_of, bare.thickness_m, default, ledger)
    material, correction = made.core.material, made_of.correction
    concrete = material.kind == "concrete" and not thin
    structural = not thin and (concrete or material.is_masonry or material.kind in _FRAMING)
    is_ceiling = thin and bare.is_flat and material.kind in _CEILINGS
    role = correction.role or ("finish" if is_ceiling else None)
    weight_kPa = correction.weight_kPa or _slab_kPa(bare, made, ledger)
    precast = has_word(f"{made.core.name} {element.type_name}", PRECAST_WORDS)
    return replace(
        bare,
        weight_kPa=weight_kPa * bare.depth_m / bare.thickness_m,
        diaphragm=correction.diaphragm or ("rigid" if concrete else "flexible"),
        cast_concrete=concrete and not precast,
        is_finish=role == "finish" if role else not structural,
        has_finish=len(made.strata) > 1 and any(s.material.kind in _FINISHES for s in made.strata),
        role=role,
    )


def _slab_kPa(slab: Slab, made: BuildUp, ledger: Ledger) -> float:
    """The weight per m² of its own plane, allowing for solids that only stand for a build-up."""
    if not slab.is_flat:
        covered = made.named and any(s.material.kind in _COVERINGS for s in made.strata)
        if covered or made.weight_kPa >= TILED_ROOF_KPA:
            return made.weight_kPa
        message = f"Pitched roofs with no known covering weigh {TILED_ROOF_KPA} kPa, as tiles do."
        ledger.assume(message, "override.weight_kPa", [slab.element])
        return TILED_ROOF_KPA
    if not made.named and slab.thickness_m > _DEEPEST_PLAIN_SLAB_M + 0.005:
        message = f"Deep slabs of no known material weigh as {_DEEPEST_PLAIN_SLAB_M} m of concrete."
        ledger.assume(message, "override.weight_kPa", [slab.element])
        return made.weight_kPa * _DEEPEST_PLAIN_SLAB_M / slab.thickness_m
    if not made.core.is_solid:
        message = "Thick layers of timber or metal in slabs are weighed as framing, not as solid."
        ledger.assume(message, "override.weight_kPa", [slab.element])
    return made.weight_kPa


def _stair(box: Member, made_of: Recipe, ledger: Ledger) -> Member:
    material = build_up(made_of, 0.2, "concrete").core.material
    heavy = material.is_masonry or material.kind in ("concrete", "finish")
    weight_kPa = made_of.correction.weight_kPa
    if weight_kPa is None:
        weight_kPa = _HEAVY_STAIR_KPA if heavy else _LIGHT_STAIR_KPA
        message = f"Stairs weigh {weight_kPa} kPa of their plan, and brace nothing."
        ledger.assume(message, "override.weight_kPa", [box.element])
    turns = max(1.0, box.height_m / _TALLEST_FLIGHT_M)
    weight_kN = weight_kPa * filled(box.plan).area * turns
    return replace(box, kind="stair", material=material, weight_kN=weight_kN)


def _member(box: Member, made_of: Recipe, ledger: Ledger) -> Member:
    element = box.element
    room_m3 = box.plan.area * box.height_m
    volume_m3 = min(element.volume_m3, room_m3) if element.volume_m3 > 0 else room_m3
    is_prism = volume_m3 >= _PRISM_FILL * room_m3
    # No concrete member is both this slight and so far from filling its plan.
    slight = volume_m3 < _SLIGHTEST_CONCRETE_M2 * max(box.plan.length / 2, box.height_m)
    is_section = slight and (
        not is_prism or box.plan.area < _PRISM_FILL * box.plan.convex_hull.area
    )
    is_stud = slight and box.height_m > LOWEST_STOREY_M
    default: MaterialKind = "steel" if is_section else "timber" if is_stud else "concrete"
    material = _made(element, made_of, 0.3, default, ledger).core.material
    if material.kind == "stud":
        material = typical("timber")
    return replace(
        box,
        kind="column" if element.kind == "column" else "beam",
        material=material,
        weight_kN=volume_m3 * material.unit_weight_kN_per_m3,
        is_prism=is_prism and room_m3 > 0,
        role=made_of.correction.role,
    )
