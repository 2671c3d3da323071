"""The outputs of a design: their names, their bytes, and writing them together."""

import importlib
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ifc_masonry.errors import InputError
from ifc_masonry.files import write_all
from ifc_masonry.model.progress import Progress, silent
from ifc_masonry.model.records.result import json_bytes

if TYPE_CHECKING:
    from ifc_masonry.model.records.check import Advice
    from ifc_masonry.pipeline.run import Run

ALWAYS = ("json", "ifc")
EXTRA_FORMATS = ("pdf", "xlsx", "dxf", "bcf", "html")
FORMATS = (*ALWAYS, *EXTRA_FORMATS)


def parse_formats(text: str) -> tuple[str, ...]:
    """The formats that `--export` names."""
    names = [name.lstrip(".") for name in text.lower().replace(",", " ").split()]
    for name in names:
        if name not in {*FORMATS, "all"}:
            raise InputError(
                f'--export has the unknown format "{name}". '
                f"Choose from {', '.join(EXTRA_FORMATS)}, or all."
            )
    return tuple(name for name in EXTRA_FORMATS if name in names or "all" in names)


def file_name(output_format: str, stem: str) -> str:
    return {"json": "results.json", "ifc": f"{stem}.seismic.ifc"}.get(
        output_format, f"{stem}.{output_format}"
    )


def render(output_format: str, run: "Run") -> bytes:
    if output_format == "json":
        return json_bytes(run.result)
    if output_format not in FORMATS:
        raise ValueError(f"no such format: {output_format}")
    # Each writer is loaded only when asked for: some take longer to import than a design takes.
    content: bytes = importlib.import_module(f"ifc_masonry.export.{output_format}").render(run)
    return content


def _advised_settings(run: "Run", advice: "Advice") -> bytes:
    from ifc_masonry.settings.reading import merged, settings_toml

    heading = (
        "# The settings of the design, with all of its advice adopted. Use it with --config.\n\n"
    )
    return (heading + settings_toml(merged(run.settings, advice.settings))).encode("utf-8")


def rendered(
    run: "Run", formats: Iterable[str] = (), progress: Progress = silent
) -> dict[str, bytes]:
    """results.json, the annotated IFC, the extra formats and any advised settings, by file name."""
    wanted = list(dict.fromkeys((*ALWAYS, *formats)))
    contents = {}
    for index, output_format in enumerate(wanted):
        name = file_name(output_format, run.source.stem)
        progress(f"Writing {name}", index / len(wanted))
        contents[name] = render(output_format, run)
    if plan := run.result.advised:
        contents[f"{run.source.stem}.advised.toml"] = _advised_settings(run, plan)
    return contents


def write_outputs(
    run: "Run", folder: Path, formats: Iterable[str] = (), progress: Progress = silent
) -> list[Path]:
    """Write all the outputs, or none."""
    files = {folder / name: content for name, content in rendered(run, formats, progress).items()}
    write_all(files)
    return list(files)
