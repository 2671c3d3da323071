"""Read each storey of a cut building: its walls, its diaphragm and all that they carry."""

from collections.abc import Iterator
from typing import NamedTuple

from ifc_masonry.model.building import Burden, Projection, ShearWall, Storey
from ifc_masonry.model.elements import Point2
from ifc_masonry.topology.cutting import Cut
from ifc_masonry.topology.decks import lay_diaphragm
from ifc_masonry.topology.geometry import tidy
from ifc_masonry.topology.ledger import Ledger
from ifc_masonry.topology.lines import wall_lines
from ifc_masonry.topology.members import is_full_height, member_load, member_role, weigh_members
from ifc_masonry.topology.other_walls import other_walls
from ifc_masonry.topology.parts import Piece
from ifc_masonry.topology.projections import Roofs, projection, with_gables
from ifc_masonry.topology.shear_walls import Names, build_walls, draft_walls
from ifc_masonry.topology.span import Carrier, Span
from ifc_masonry.topology.wall_notes import enter_wall, note_left_out


class _Found(NamedTuple):
    """What stands in one span."""

    walls: tuple[ShearWall, ...]
    loads: list[tuple[Carrier, Burden]]
    projections: list[Projection]  # on the diaphragm under it
    posts: list[Point2]


def read_storeys(
    cut: Cut, bearing: list[list[Piece]], names: Names, ledger: Ledger, *, frame: bool
) -> tuple[Storey, ...]:
    spans = [*cut.storeys, cut.rooftop]
    roofs = Roofs(cut.slabs)
    found: list[_Found] = []
    for span, pieces in zip(spans, [*bearing, []], strict=True):
        below = found[-1].walls if found else ()
        found.append(_read_span(span, pieces, below, roofs, names, ledger, frame=frame))
    storeys = []
    for index, (name, global_id) in enumerate(_names(cut)):
        span, level, own, above = spans[index], cut.slabs[index], found[index], found[index + 1]
        diaphragm, on_decks = lay_diaphragm(level.slabs, span, spans[index + 1], ledger)
        loads = [burden for carrier, burden in own.loads if carrier != "below"]
        loads += [burden for carrier, burden in above.loads if carrier == "below"]
        storeys.append(
            Storey(
                name=name,
                base_m=span.base_m,
                top_m=span.top_m,
                walls=tuple(with_gables(wall, above.projections) for wall in own.walls),
                diaphragm=diaphragm,
                burdens=tuple(b for b in (*level.burdens, *on_decks, *loads) if b.weight_kN > 0),
                projections=tuple(above.projections),
                posts=tuple(dict.fromkeys(own.posts)),
                global_id=global_id,
            )
        )
    return tuple(storeys)


def _read_span(
    span: Span,
    bearing: list[Piece],
    below: tuple[ShearWall, ...],
    roofs: Roofs,
    names: Names,
    ledger: Ledger,
    *,
    frame: bool,
) -> _Found:
    weights = weigh_members(span)
    lines = wall_lines(bearing, span.heights_m)
    drafts = draft_walls(lines, span)
    walls, trims = build_walls(drafts, span, names, ledger)
    found = _Found(walls, [], [], [])
    for member in (member for member in weights if member not in trims):
        carrier, burden = member_load(member, weights[member], span)
        found.loads.append((carrier, burden))
        ledger.enter(member.element, *member_role(member, frame=frame), burden.weight_kN, 1.0)
        if member.kind == "column" and not frame and is_full_height(member, span):
            centre = member.centre
            if not any(draft.run.plan.dwithin(centre, 0.1) for draft in drafts):
                found.posts.append((tidy(centre.x), tidy(centre.y)))
    others = other_walls(span, lines, drafts, frame=frame)
    for loaded in others:
        found.loads.append((loaded.carrier, loaded.burden))
        if loaded.role in ("parapet", "gable", "headroom") and not span.on_ground:
            kind, standing = projection(loaded, roofs, below, names)
            found.projections.extend([standing] if standing else [])
            loaded = loaded._replace(role=kind)
        enter_wall(loaded, span, ledger)
    if bearing:
        note_left_out(walls, others, span, ledger)
    return found


def _names(cut: Cut) -> Iterator[tuple[str, str]]:
    """Each storey's name, and the GlobalId of the model's level at its floor."""
    taken = set()
    for number, span in enumerate(cut.storeys, 1):
        level = cut.levels.named(span.base_m)
        name = " ".join(level.name.split()) if level else ""
        if cut.levels.floors[number - 1].source == "plinth":
            name = "Plinth"
        name = name or f"Storey {number}"
        while name in taken:
            name = f"{name} ({number})"
        taken.add(name)
        yield name, level.global_id if level else ""
