"""Choose the masonry that bears: all that is thick, and thin walls that the load path needs."""

from collections.abc import Sequence, Set

import shapely

from ifc_masonry.model.elements import Element
from ifc_masonry.reuse import reused
from ifc_masonry.topology.geometry import Axis, grown, near_pairs, overlap
from ifc_masonry.topology.ledger import Gap, Ledger
from ifc_masonry.topology.lines import Line, wall_lines
from ifc_masonry.topology.parts import Piece
from ifc_masonry.topology.runs import ceiling_m
from ifc_masonry.topology.span import Span
from ifc_masonry.topology.tolerances import BEARING_THICKNESS_M, HEAD_GAP_M, PARALLEL_SINE

# Shorter thin walls on the outside are the returns of ducts and bays.
_SHORTEST_OUTER_WALL_M = 2.5
# A wall this close to the edge of the rooms is an outer wall.
OUTER_M = 0.45

_FORCED = Gap(
    "not masonry",
    "An override makes shear walls of walls that are timber, steel or glass.",
    "If they are masonry, give their material_kind in the override.",
)
_CONCRETE = Gap(
    "concrete walls",
    "These concrete walls carry masonry. They are analysed as masonry, to give the loads a path, "
    "and are not designed as concrete.",
    'Have them designed separately, or give material_kind = "block" in an override if they are.',
)


def _is_curved(wall: Element) -> bool:
    if len(wall.panels) < 3:
        return False
    first, *others = (Axis.through(panel.start, panel.end) for panel in wall.panels)
    return sum(PARALLEL_SINE < abs(first.sine(other)) < 0.9 for other in others) >= 2


def _unknown(material: str) -> Gap:
    return Gap(
        "unknown material",
        f'Bearing walls of "{material}" are designed as brick, but we do not know that material.',
        'Say what it is in an override, such as material_kind = "brick".',
    )


@reused
def reaching(span: Span) -> Sequence[Piece]:
    """The pieces that come up to a storey's ceiling, or to a lower part of its diaphragm."""
    head_m = min([ceiling_m(span), *(z for plan, z in span.decks if plan.area > 8)]) - HEAD_GAP_M
    heights = (max(head_m, span.base_m + 1.0), span.soffit_m - 0.03)
    return [piece for piece in span.pieces if overlap(piece.heights_m, heights) > 0]


def outer(pieces: list[Piece], span: Span) -> list[Piece]:
    """The pieces on the edge of a storey's rooms."""
    if not pieces or span.indoors.is_empty:
        return []
    middles = shapely.points([piece.middle for piece in pieces])
    on_edge = shapely.dwithin(span.indoors.boundary, middles, OUTER_M)
    return [piece for piece, is_on_edge in zip(pieces, on_edge, strict=True) if is_on_edge]


def bearing_pieces(span: Span, above: list[Piece], flags_tell: bool, ledger: Ledger) -> list[Piece]:
    """`above` bears in the next storey. `flags_tell` if LoadBearing differs between walls."""
    forced = [piece for piece in span.pieces if piece.role == "shear_wall"]
    if light := [p for p in forced if not (p.material.is_masonry or p.material.kind == "concrete")]:
        ledger.leave_out(_FORCED, (piece.element for piece in light))
    masonry = [
        piece
        for piece in span.pieces
        if piece.material.is_masonry and not (piece.role or piece.is_facing)
    ]
    thick = [piece for piece in masonry if piece.standing[0] == 3]
    sheltered = grown(span.sheltered, OUTER_M)
    thin = [p for p in masonry if p.standing[0] == 1 and shapely.contains_xy(sheltered, *p.middle)]
    lines = wall_lines(thin, (span.base_m, span.soffit_m))
    needed = _needed(lines, [*forced, *thick], span, above, flags_tell) if lines else []
    promoted = [face.piece for line in needed for face in line.faces]
    if promoted:
        ledger.assume(
            f"These walls are under {BEARING_THICKNESS_M * 1000:.0f} mm thick but are taken to "
            "bear: they are outer walls, carry a wall, or are marked as load-bearing.",
            "override.role",
            (piece.element for piece in promoted),
        )
    for piece in (*forced, *thick, *promoted):
        if _is_curved(piece.element):
            message = "Curved walls are taken as straight chords, each a shear wall of its own."
            ledger.assume(message, "override.role", [piece.element])
        if piece.unknown_material:
            ledger.leave_out(_unknown(piece.unknown_material), [piece.element])
    return [*forced, *thick, *promoted, *_concrete_in_the_path(span, above, ledger)]


def _concrete_in_the_path(span: Span, above: list[Piece], ledger: Ledger) -> list[Piece]:
    """Concrete walls under bearing masonry: without them its load has no way down."""
    concrete = [p for p in span.pieces if p.material.kind == "concrete" and p.standing[0]]
    unassigned = {piece for piece in concrete if not piece.role}
    carrying = _carrying([piece for piece in reaching(span) if piece in unassigned], above)
    lines = wall_lines(concrete, (span.base_m, span.soffit_m)) if carrying else []
    pieces = [[face.piece for face in line.faces] for line in lines]
    needed = [piece for own in pieces if not carrying.isdisjoint(own) for piece in own]
    if needed:
        ledger.leave_out(_CONCRETE, (piece.element for piece in needed))
    return needed


@reused
def _needed(
    thin: tuple[Line, ...], thick: list[Piece], span: Span, above: list[Piece], flags_tell: bool
) -> list[Line]:
    tall = set(reaching(span))
    pieces = [face.piece for line in thin for face in line.faces if face.piece in tall]
    thick_above = [piece for piece in above if piece.standing[0] == 3]
    on_edge, carrying = set(outer(pieces, span)), _carrying(pieces, thick_above)
    flagged = {piece for piece in pieces if flags_tell and piece.element.load_bearing}

    def length_m(line: Line, among: Set[Piece]) -> float:
        return sum(face.piece.length_m for face in line.faces if face.piece in among)

    outside = [line for line in thin if length_m(line, on_edge) >= _SHORTEST_OUTER_WALL_M]
    thick_outside = outer([piece for piece in thick if piece in tall], span)
    if sum(length_m(line, on_edge) for line in outside) > sum(p.length_m for p in thick_outside):
        # In a house of thin walls, those inside that are no thinner bear like the rest.
        least_m = min(line.faces[0].piece.core_m for line in outside) - 0.005
        flagged |= {
            piece
            for piece in pieces
            if piece.core_m >= least_m and not (flags_tell and piece.element.load_bearing is False)
        }
    return [
        line
        for line in thin
        if line in outside or length_m(line, carrying | flagged) > length_m(line, tall) / 2
    ]


@reused
def _carrying(pieces: list[Piece], above: list[Piece]) -> Set[Piece]:
    """The pieces that one of those above stands on."""
    plans = [piece.plan for piece in pieces]
    return {
        pieces[i]
        for i, j in near_pairs(plans, [piece.plan for piece in above], 0.0)
        if pieces[i].axis.is_parallel(above[j].axis)
        and plans[i].intersection(above[j].plan).area > min(plans[i].area, above[j].plan.area) / 2
    }
