"""Enter the walls that are no shear walls in the ledger, and name those that nothing checks."""

from ifc_masonry.model.building import ShearWall
from ifc_masonry.topology.ledger import BY_OVERRIDE, Gap, Ledger
from ifc_masonry.topology.lines import (
    enter_piece,
)
from ifc_masonry.topology.other_walls import Loaded
from ifc_masonry.topology.parts import Piece
from ifc_masonry.topology.span import Span
from ifc_masonry.topology.tolerances import (
    GARDEN_WALL_M,
    HEAD_GAP_M,
    SLACK_M,
)

# Half brick, plastered, stands 4.5 m at most without a design of its own.
_MOST_SLENDER_PARTITION = 40.0
# A partition that stops short of the ceiling, and a parapet, have nothing to hold their tops.
_TALLEST_SCREEN_M = 3.0
_TALLEST_PARAPET_M = 1.2
# Nibs and jogs may lose this share of a storey's bearing masonry before it matters.
_TOLERATED_LOSS = 0.08

_LEFT_OUT = Gap(
    "bearing masonry left out",
    "These walls are thick and storey-high but form no straight pier, so only their weight counts.",
    'Draw them as straight walls, or accept it with role = "partition" in an override.',
)
_CONCRETE_ABOVE = Gap(
    "concrete above the roof",
    f"These concrete walls rise over {_TALLEST_PARAPET_M} m above the roof, and are not designed.",
    'Design them separately, and give them role = "concrete_wall" in an override.',
)
_TALL_PARTITION = Gap(
    "tall partition",
    "These partitions are too tall to stand without a design of their own.",
    'Thicken or brace them, or have them checked with role = "shear_wall" in an override.',
)
_FREE_STANDING = Gap(
    "free-standing wall",
    f"These walls are over {GARDEN_WALL_M} m high and carry no roof. They are not designed.",
    'Design them separately, and give them role = "garden_wall" in an override.',
)

_REASONS: dict[str, str] = {
    "partition": "It carries no floor, and adds only weight.",
    "veneer": "It is a facing, like most walls of its make, and adds only weight.",
    "lining": "It is too thin or too light to bear, and adds only weight.",
    "stud_wall": "It is framed in timber or steel, and adds only weight.",
    "curtain_wall": "It is glazing, and adds only weight.",
    "concrete_wall": "It is concrete, not masonry: its weight is counted and its strength is not.",
    "infill": "Masonry in a building that stands on its frame.",
    "parapet": "It stands on a floor or roof, and nothing holds its top.",
    "gable": "It rises above the top of a storey, towards the roof.",
    "headroom": "A wall of a small rooftop room.",
    "garden_wall": "It stands on the ground, outside the building.",
}


def enter_wall(loaded: Loaded, span: Span, ledger: Ledger) -> None:
    role = loaded.role
    for piece, share_m2 in loaded.shares:
        reason = BY_OVERRIDE if piece.role == role else _REASONS[role]
        enter_piece(ledger, piece, role, reason, share_m2, weighed=loaded.burden.weight_kN > 0)
        if not piece.role and ledger.role_of(piece.element) == role:
            _note(piece, loaded, span, ledger)


def _note(piece: Piece, loaded: Loaded, span: Span, ledger: Ledger) -> None:
    """List a guess at a role, and what could fall though nothing checks it."""
    _, bottom_m, _, top_m = loaded.remnant.shape.bounds
    height_m = top_m - bottom_m
    if loaded.role == "garden_wall":
        note_garden_wall(piece, height_m, ledger)
    elif loaded.role == "concrete_wall" and span.on_roof and height_m > _TALLEST_PARAPET_M:
        ledger.leave_out(_CONCRETE_ABOVE, [piece.element])
    elif loaded.role == "partition":
        message = "These masonry walls are taken as partitions: too thin, low or short to bear."
        ledger.assume(message, "override.role", [piece.element])
        free_top = not loaded.remnant.tall and not span.on_roof
        if height_m > (_TALLEST_SCREEN_M if free_top else _MOST_SLENDER_PARTITION * piece.core_m):
            ledger.leave_out(_TALL_PARTITION, [piece.element])


def note_left_out(
    walls: tuple[ShearWall, ...], others: tuple[Loaded, ...], span: Span, ledger: Ledger
) -> None:
    """Name thick, storey-high masonry that made no shear wall, as a tight curve does not."""
    lost = [
        loaded.remnant
        for loaded in others
        if loaded.role == "partition"
        and loaded.remnant.tall
        and loaded.remnant.shape.bounds[1] < span.base_m + HEAD_GAP_M
        and (piece := loaded.remnant.faces[0].piece).standing[0] == 3
        and not piece.role
    ]
    lost_m = sum(remnant.ends_m[1] - remnant.ends_m[0] for remnant in lost)
    if lost_m > _TOLERATED_LOSS * sum(wall.length_m for wall in walls):
        ledger.leave_out(_LEFT_OUT, (face.piece.element for r in lost for face in r.faces))


def note_garden_wall(piece: Piece, height_m: float, ledger: Ledger) -> None:
    message = "These walls are taken as garden walls, and are neither weighed nor designed."
    ledger.assume(message, "override.role", [piece.element])
    if piece.material.is_masonry and piece.standing[0] and height_m > GARDEN_WALL_M + SLACK_M:
        ledger.leave_out(_FREE_STANDING, [piece.element])
