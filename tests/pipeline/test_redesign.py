"""A design that reuses the work of earlier ones is the design that a fresh start gives."""

import random

import pytest

from ifc_masonry.model.roles import roles_for
from ifc_masonry.pipeline.run import design_model, read_model
from ifc_masonry.reuse import Memory, remembering
from ifc_masonry.settings import Settings
from ifc_masonry.settings.reading import merged
from ifc_masonry.topology import shear_walls
from sample_models.cottage import cottage
from sample_models.demo import demo
from sample_models.parts import box_house
from sample_models.spelling import random_spelling
from sample_models.writer import global_id
from tests.support.shared import shared_path
from tests.support.sites import model_of

SETTINGS = (
    *({"site": {"zone": zone}} for zone in ("II", "III", "IV", "V")),
    *({"building": {"state": state}} for state in ("new", "existing")),
    *({"code": {"edition": edition}} for edition in ("2002", "2016")),
    *({"masonry": {"mortar": mortar}} for mortar in ("H1", "M2")),
    *({"method": {"diaphragm": kind}} for kind in ("auto", "flexible")),
    {"masonry": {"unit_strength_MPa": 15, "unit_weight_kN_per_m3": 17}},
    {"method": {"wall_weight": "gross", "slab_span": "x"}},
    {"loads": {"floor_imposed_kPa": 4, "roof_finish_kPa": 2.5}},
    {"loads": {"extra": [{"name": "Tank", "water_litres": 2000}]}},
    {"steel": {"permissible_tension_MPa": 140}},
    {"remedies": {"box_openings": True, "calculate_long_bands": True, "brace_parapets": True}},
)


def random_change(dice, model):
    if dice.random() < 0.4:
        return dice.choice(SETTINGS)
    element = dice.choice([e for e in model.elements if e.kind in ("wall", "slab", "beam")])
    corrections = [
        {"role": dice.choice(roles_for(element.kind))},
        {"role": "partition"},
        {"structural_thickness_m": dice.choice((0.2, 0.345))},
        {"material_kind": dice.choice(("rubble", "concrete", "timber"))},
        {"weight_kPa": 6},
    ]
    return {"override": [{"global_id": element.global_id, **dice.choice(corrections)}]}


def check_changes(model, seed, count):
    dice, memory, history = random.Random(seed), Memory(), [Settings()]
    for _ in range(count):
        with remembering(memory):
            reusing = design_model(model, history[-1])
        memory.end_design()
        is_same = reusing.to_json() == design_model(model, history[-1]).to_json()
        assert is_same, history[-1].model_dump(exclude_defaults=True)
        # Now and then a change is undone.
        history.append(merged(dice.choice(history[-2:]), random_change(dice, model)))


@pytest.mark.parametrize(("house", "seed"), [(demo, 1), (demo, 2), (cottage, 3), (cottage, 4)])
def test_no_run_of_changes_leaves_a_trace_in_the_next_design(house, seed):
    check_changes(model_of(house(), random_spelling(seed)), seed, 12)


@pytest.mark.slow
def test_nor_does_it_in_a_real_export():
    for seed, path in enumerate(sorted(shared_path("exports").glob("*.ifc"))):
        check_changes(read_model(path)[1], seed, 15)


def test_a_changed_role_leaves_the_walls_of_other_storeys_unread(monkeypatch):
    model, read_at_m = model_of(box_house(storeys=3)), set()
    find_openings = shear_walls.find_openings

    def spy(solid, clear, head_m):
        read_at_m.add(clear.bottom_m)
        return find_openings(solid, clear, head_m)

    patch = {"override": [{"global_id": global_id("North wall 2"), "role": "partition"}]}
    with remembering(Memory()):
        design_model(model, Settings())
        monkeypatch.setattr(shear_walls, "find_openings", spy)
        design_model(model, merged(Settings(), patch))

    assert read_at_m == {3.0}
