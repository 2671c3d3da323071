"""What a memory keeps, and what it lets go."""

import weakref
from dataclasses import dataclass

import pytest
import shapely

from ifc_masonry.reuse import Memory, changed, remembering, reused, reused_each


@dataclass(frozen=True, eq=False)
class Thing:
    size: float
    name: str = ""


@pytest.fixture
def memory():
    memory = Memory()
    with remembering(memory):
        yield memory


make = reused(Thing)


@reused
def pair(size):
    return make(size), make(2 * size)


def test_nothing_is_kept_outside_a_memory():
    assert make(1) is not make(1)


@pytest.mark.usefixtures("memory")
def test_only_equal_arguments_share_a_value():
    assert make(1, name="a") is make(1, name="a")
    assert make([1, 2]) is make([1, 2])
    others = [make(1), make(1, name="a"), make(1, name="b"), make([1, 2]), make([2, 1]), pair(1)]
    assert len(set(map(id, others))) == len(others)


@pytest.mark.usefixtures("memory")
@pytest.mark.parametrize("moved", range(9))
def test_a_hair_of_difference_in_any_shape_of_a_long_list_tells(moved):
    def row(shift_m):
        return [shapely.box(i, 0, i + 1 + shift_m * (i == moved), 1) for i in range(9)]

    assert make(row(0)) is make(row(0))
    assert make(row(1e-12)) is not make(row(0))


@pytest.mark.usefixtures("memory")
def test_a_list_that_changes_later_is_another_argument():
    total, sizes = reused(sum), [1, 2]
    assert total(sizes) == 3
    sizes.append(4)
    assert total(sizes) == 7


@pytest.mark.usefixtures("memory")
def test_a_failure_is_not_kept():
    divisors = [0, 2]
    share = reused(lambda size: size / divisors.pop(0))
    with pytest.raises(ZeroDivisionError):
        share(6)
    assert share(6) == 3


def test_what_no_recent_design_uses_is_freed(memory):
    first = weakref.ref(make(1))
    alive = []
    for size in (2, 3, 4):
        memory.end_design()
        alive.append(first() is not None)
        make(size)
    assert alive == [True, True, False]


def test_what_a_reused_value_was_made_from_stays_with_it(memory):
    def made_together(sizes):
        return [make(size).size for size in sizes]

    inner, in_batch = pair(1)[1], make(5)
    for _ in range(5):
        pair(1)
        reused_each(made_together, [5])
        memory.end_design()
    assert make(2) is inner
    assert make(5) is in_batch


@pytest.mark.usefixtures("memory")
def test_a_batch_is_asked_only_for_what_is_new():
    asked = []

    def scaled(items, factor):
        asked.append(list(items))
        return [factor * item for item in items]

    assert reused_each(scaled, [1, 2], 10) == [10, 20]
    assert reused_each(scaled, [3, 2, 3, 1], 10) == [30, 20, 30, 10]
    assert reused_each(scaled, [1], 100) == [100]
    assert reused_each(scaled, [2, 1], 10) == [20, 10]
    assert asked == [[1, 2], [3, 3], [1]]


@pytest.mark.usefixtures("memory")
def test_two_ways_to_the_same_fields_give_one_object():
    renamed = changed(Thing(1, "a"), name="b")
    assert (renamed.size, renamed.name) == (1, "b")
    assert changed(Thing(2, "b"), size=1) is renamed
