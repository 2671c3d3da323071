"""Files past a limit are refused, by its name. Large limits are lowered to keep the tests small."""

import io
import struct
import zipfile

import pytest

from ifc_masonry.errors import InputError
from ifc_masonry.importer import limits, loops
from ifc_masonry.importer.source import read_source
from ifc_masonry.importer.step_text import plain_step
from tests.support.step_models import (
    CONTEXT,
    axes,
    block,
    bounded_by,
    imported,
    mapped,
    parts_of,
    placed,
    point,
    product,
    read,
    step,
    swept,
    wall,
)

CUBE = block(0, 0, 0, 1, 1, 1)
PLAIN = step(wall())


def chain(length):
    """A wall on that many placements, each within the last."""
    links = [
        f"#{n}=IFCLOCALPLACEMENT({f'#{n - 1}' if n > 10 else '$'},#5)"
        for n in range(10, 10 + length)
    ]
    return [f"#5={axes()[1:-1]}", *links, wall(placement=f"#{9 + length}")]


def shape(number, *items):
    return f"#{number}=IFCSHAPEREPRESENTATION({CONTEXT},'Body','Solid',({','.join(items)}))"


LOOPS = {
    "placements": [f"#5=IFCLOCALPLACEMENT({placed(within='#5')},{axes()})", wall(placement="#5")],
    "placements of a thing that is not read": [
        f"#5=IFCLOCALPLACEMENT(#5,{axes()})",
        product("IFCFURNITURE", "F", placement="#5"),
        wall(),
    ],
    "aggregates": [
        wall(),
        product("IFCWALL", "V", number=2),
        parts_of("#1", "#2"),
        parts_of("#2", "#1"),
    ],
    "a part of itself": [wall(), parts_of("#1", "#1")],
    "mapped items": [shape(5, mapped("#5")), wall(shapes=["#5"])],
    "first operands": [f"#5=IFCBOOLEANRESULT(.UNION.,#5,{CUBE})", wall("#5")],
    "second operands": [f"#5=IFCBOOLEANRESULT(.UNION.,{CUBE},#5)", wall("#5")],
    "curves": [
        "#5=IFCCOMPOSITECURVE((<IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#5)>),.F.)",
        wall(swept(bounded_by("#5"), 1)),
    ],
    "profiles": ["#5=IFCDERIVEDPROFILEDEF(.AREA.,$,#5,$,$)", wall(swept("#5", 1))],
    "a long chain": chain(limits.MAX_NESTING + 1),
    "brackets": [wall(), "IFCCARTESIANPOINT(" + "(" * 50_000 + ")" * 50_000 + ")"],
}


@pytest.mark.parametrize("instances", LOOPS.values(), ids=LOOPS)
def test_loops_and_deep_nesting_are_refused(instances):
    with pytest.raises(InputError, match="nesting limit"):
        imported(step(*instances))


@pytest.mark.parametrize("loop", ["placements", "aggregates", "a part of itself", "a long chain"])
def test_a_loop_in_a_large_file_is_refused_before_it_is_parsed(monkeypatch, loop):
    monkeypatch.setattr(loops, "_LARGE_BYTES", 0)

    with pytest.raises(InputError, match="nesting limit"):
        plain_step(step(*LOOPS[loop]), "large.ifc")


def test_a_loop_in_a_comment_or_nesting_up_to_the_limit_refuses_no_large_file(monkeypatch):
    monkeypatch.setattr(loops, "_LARGE_BYTES", 0)
    comment = b"DATA;/* once;\n#10=IFCLOCALPLACEMENT(#10,#5); */"
    content = step(*chain(limits.MAX_NESTING)).replace(b"DATA;", comment)

    assert imported(content).elements[0].volume_m3 == pytest.approx(3)


def test_nesting_up_to_the_limit_is_read():
    assert read(*chain(limits.MAX_NESTING)).volume_m3 == pytest.approx(3)


def test_many_cuts_in_a_row_are_no_nesting():
    cuts = [
        f"#{n}=IFCBOOLEANRESULT(.DIFFERENCE.,#{n - 1},{block(n / 100, 0, 2, 4, 1, 3)})"
        for n in range(101, 300)
    ]
    base = f"#100={block(0, 0, 0, 4, 0.25, 3)[1:-1]}"

    assert read(base, *cuts, wall("#299")).panels[0].elevation.area == pytest.approx(12 - 2.99)


def test_shapes_that_multiply_at_each_level_are_cut_off(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ELEMENT_TRIANGLES", 2_000)

    def twice(level):
        moved = f"<IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{point(0, 2**level, 0)},$,$)>"
        return shape(level + 10, mapped(f"#{level + 9}"), mapped(f"#{level + 9}", moved))

    element = read(shape(10, CUBE), *map(twice, range(1, 40)), wall(shapes=["#49"]))

    assert "limit of 2,000 triangles" in element.problem


def test_a_wall_1000_km_long_is_refused():
    with pytest.raises(InputError, match=r"IfcWall W measures 1000 km.*element size limit"):
        imported(step(wall(block(0, 0, 0, 1e6, 0.25, 3))))


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("MAX_FILE_BYTES", len(PLAIN) - 1, "file size limit"),
        ("MAX_INSTANCES", 5, "limit of 5 instances"),
        ("MAX_VALUES", 5, "limit of 5 values"),
        ("MAX_ELEMENTS", 0, "1 elements, past the limit"),
        ("MAX_TRIANGLES", 11, "limit of 11 triangles"),
    ],
)
def test_a_file_past_a_count_is_refused(monkeypatch, limit, value, words):
    monkeypatch.setattr(limits, limit, value)

    with pytest.raises(InputError, match=words):
        imported(PLAIN)


def test_a_large_file_is_refused_unread(tmp_path):
    with (tmp_path / "large.ifc").open("wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)

    with pytest.raises(InputError, match="file size limit of 200 MiB"):
        read_source(tmp_path / "large.ifc")


@pytest.mark.parametrize(
    ("size", "words"), [(2**32 - 2, "unpacked size limit"), (99, "broken zip")]
)
def test_an_archive_is_not_unpacked_past_the_size_that_it_states(size, words):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("house.ifc", PLAIN)
    content = bytearray(buffer.getvalue())
    # The unpacked size is 24 bytes into the member's entry in the central directory.
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, size)

    with pytest.raises(InputError, match=words):
        imported(bytes(content))
