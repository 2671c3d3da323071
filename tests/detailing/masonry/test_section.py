import random

import numpy as np
import pytest

from ifc_masonry.detailing.section import Section


def section(steel_mm2):
    return Section(1.0, 0.25, steel_mm2 / 1e6, 0.1, 1000, 230e3, 100)


@pytest.mark.parametrize(("steel_mm2", "moment"), [(79, 15.09), (314, 44.5)])
def test_pure_bending_is_that_of_the_textbook_beam(steel_mm2, moment):
    """k = √(2ρm + (ρm)²) − ρm and j = 1 − k/3.

    79 mm²: j = 0.9226, and the bars govern: As·fs·j·d. 314 mm²: k = 0.4069, and the masonry
    governs: Fb·k·j·t·d²/2.
    """
    assert section(steel_mm2).moments_kNm([0]) == pytest.approx([moment], rel=2e-3)


def test_plain_masonry_keeps_its_load_within_a_third_of_its_width():
    assert section(0).moments_kNm([30]) == pytest.approx([10])
    assert section(0).moments_kNm([-1]) == [0]


def test_heavy_compression_follows_the_straight_interaction_line():
    """fa/Fa = 0.8 leaves fb = 0.2 × 1250 kPa on Z = 0.25/6 m³."""
    assert section(314).moments_kNm([200]) == pytest.approx([250 * 0.25 / 6])
    assert section(314).moments_kNm([250]) == [0]


@pytest.mark.parametrize("steel_mm2", [0, 314])
def test_a_wholly_compressed_section_keeps_to_that_line_to_its_end(steel_mm2):
    """fa/Fa = 0.96 leaves fb = 0.04 × 1250 kPa. A triangle of stress would give less than none."""
    assert section(steel_mm2).moments_kNm([240]) == pytest.approx([50 * 0.25 / 6])


def test_in_tension_the_two_ends_share_the_pull():
    """Each end holds 23 kN, so 40 kN leaves a couple of 6 kN at 0.4 m."""
    assert section(100).moments_kNm([-40]) == pytest.approx([2.4])
    assert section(100).moments_kNm([-46.1]) == [0]


def test_the_curve_agrees_with_a_section_cut_into_fibres():
    """For a chosen neutral axis, raise the curvature until either material is at its limit."""
    rng = random.Random(1)
    for _ in range(200):
        width, steel = rng.uniform(0.4, 6), rng.uniform(79e-6, 1900e-6)
        own = Section(width, 0.23, steel, 0.1, rng.uniform(500, 3300), 306e3, rng.uniform(40, 150))
        neutral, depth = rng.uniform(0.05, 0.95) * (width - 0.1), width - 0.1
        slope = min(1.25 * own.axial_kPa / neutral, 306e3 / own.modular_ratio / (depth - neutral))
        x = (np.arange(4000) + 0.5) * neutral / 4000
        fibres = slope * (neutral - x) * 0.23 * neutral / 4000
        pull = steel * own.modular_ratio * slope * (depth - neutral)
        axial = fibres.sum() - pull
        cracked = fibres @ (width / 2 - x) + pull * (width / 2 - 0.1)
        line = (
            (1 - axial / (own.axial_kPa * width * 0.23))
            * 1.25
            * own.axial_kPa
            * 0.23
            * width**2
            / 6
        )
        assert own.moments_kNm([axial]) == pytest.approx([min(cracked, line)], rel=1e-4)
