"""results.json is written by a faster library than the one that defines its records."""

import json
import pickle

import pytest

from ifc_masonry.model.records.check import Step, written
from ifc_masonry.model.records.result import Result
from ifc_masonry.pipeline.run import design_model
from ifc_masonry.settings import Settings
from ifc_masonry.settings.reading import parse_settings
from sample_models.frame import frame
from sample_models.parts import box_house
from sample_models.textbook import textbook
from tests.support.sites import model_of


@pytest.mark.parametrize("house", [textbook, frame])
def test_the_text_is_the_one_that_validated_records_give(house):
    text = design_model(model_of(house()), Settings(), fe=house is textbook).to_json()

    is_same = Result.model_validate_json(text).model_dump_json() + "\n" == text
    assert is_same


def test_a_record_that_skips_validation_behaves_as_any_other():
    fields = {"label": "Shear", "formula": "V", "values": "2 × 3", "result": "6 kN", "clause": ""}
    quick, validated = written(**fields), Step(**fields)

    assert quick.__getstate__() == validated.__getstate__()
    assert pickle.loads(pickle.dumps(quick)) == validated
    assert quick.model_copy(update={"result": "7 kN"}).model_dump() == fields | {"result": "7 kN"}
    assert quick.result == "6 kN"


def test_a_setting_past_64_bits_is_written():
    settings = parse_settings({"building": {"occupants": 10**30}})
    text = design_model(model_of(box_house()), settings).to_json()

    assert json.loads(text)["settings"]["building"]["occupants"] == 10**30
