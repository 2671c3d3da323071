"""What the server has its workers do. A worker imports its model once, and keeps it.

The server imports this module too, so whatever is slow to import is imported where it is used.
"""

import gc
import io
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ifc_masonry.model.records.result import Result, json_bytes
from ifc_masonry.reuse import Memory, remembering
from ifc_masonry.server.folder import write_durably
from ifc_masonry.settings.reading import given, parse_settings
from ifc_masonry.supervised import after_reply, report

if TYPE_CHECKING:
    from ifc_masonry.export.bcf.topic import Topic
    from ifc_masonry.importer.source import Source
    from ifc_masonry.model.elements import Model

_DESIGNS = Memory()


class Upload(NamedTuple):
    path: Path
    file_name: str


class Before(NamedTuple):
    """The revision that a new one follows."""

    upload: Upload
    result: Path
    settings_ids: Mapping[str, str]  # leads to it from the revision that the settings were for


class Choices(NamedTuple):
    """What the user asked of a design."""

    given: Mapping[str, Any] | None = None  # None lets the settings recorded in the file apply
    patch: Mapping[str, Any] = {}  # laid over either
    fe: bool = False
    advise: bool = False


class Order(NamedTuple):
    upload: Upload
    choices: Choices
    result: Path  # where it is written
    before: Before | None = None


class Designed(NamedTuple):
    verdict: str
    given: Mapping[str, Any]
    notices: Sequence[str]
    followed_ids: Mapping[str, str]


def design(order: Order) -> Designed:
    gc.disable()  # a design makes many objects and few cycles
    try:
        with remembering(_DESIGNS):
            return _design(order)
    finally:
        after_reply(_DESIGNS.end_design)
        after_reply(_collect_again)


def _collect_again() -> None:
    """Left to itself, the collector would go through the last design as the next one starts."""
    gc.enable()
    gc.collect(0)


def _design(order: Order) -> Designed:
    from ifc_masonry.job import design_imported
    from ifc_masonry.revisions.follow import followed_result_ids

    source, model = _imported(order.upload)
    choices, notices, ids = order.choices, list[str](), dict[str, str]()
    values = choices.given
    if order.before:
        values, ids = _follow(order.before, model, values)
    if values != choices.given:
        notices.append("Settings have followed elements whose GlobalIds changed.")
    run = design_imported(
        source,
        model,
        None if values is None else parse_settings(values),
        patch=choices.patch,
        advise=choices.advise,
        fe=choices.fe,
        progress=report,
        notify=notices.append,
    )
    if order.before:
        ids = followed_result_ids(read_result(order.before.result), run.result) | ids
    write_durably(order.result, io.BytesIO(json_bytes(run.result)))
    return Designed(run.result.verdict, given(run.settings), notices, ids)


def _follow(
    before: Before, model: "Model", values: Mapping[str, Any] | None
) -> tuple[Mapping[str, Any] | None, dict[str, str]]:
    """The settings on the new revision's ids, and the GlobalIds that changed."""
    from ifc_masonry.pipeline.run import design_model
    from ifc_masonry.revisions.follow import followed_ids, followed_result_ids, followed_settings

    ids = followed_ids(_import(before.upload)[1], model)
    if values is None:
        return None, ids
    values = followed_settings(followed_settings(values, before.settings_ids), ids)
    if "what_if" in values:
        # A what-if may name a wall by its id in a result, and only a design gives the new one.
        plain = design_model(model, parse_settings(values | {"what_if": []}), progress=report)
        values = followed_settings(values, followed_result_ids(read_result(before.result), plain))
    return values, ids


def output(upload: Upload, file_format: str, values: Mapping[str, Any], result: Path) -> bytes:
    from ifc_masonry.export.outputs import render
    from ifc_masonry.pipeline.run import Run

    source, model = _imported(upload)
    if file_format == "glb":
        from ifc_masonry.export.scene import scene_glb

        return scene_glb(source, model)
    return render(file_format, Run(source, model, parse_settings(values), read_result(result)))


def properties(upload: Upload, global_id: str) -> Any:
    from ifc_masonry.importer.properties import element_properties

    return element_properties(_imported(upload)[0], global_id)


def illustrate(upload: Upload, topics: Sequence["Topic"]) -> list["Topic"]:
    from ifc_masonry.export.bcf.snapshot import Photographer

    photographer = Photographer(_imported(upload)[1])
    return [photographer.illustrated(topic) for topic in topics]


@lru_cache(maxsize=2)  # the new result of one change is the old one of the next
def read_result(path: Path) -> Result:
    return Result.model_validate_json(path.read_bytes())


def _import(upload: Upload) -> tuple["Source", "Model"]:
    from ifc_masonry.importer.elements import import_model
    from ifc_masonry.importer.source import source_from_bytes

    report("Reading the file", 0.0)
    source = source_from_bytes(upload.path.read_bytes(), upload.file_name)
    return source, import_model(source, report)


@lru_cache(maxsize=1)
def _imported(upload: Upload) -> tuple["Source", "Model"]:
    imported = _import(upload)
    gc.freeze()  # it stays until the process ends, so the collector need not keep walking it
    return imported
