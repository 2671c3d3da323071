"""Measure the speed targets, and exit with 1 if one is missed."""

import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import batch, block, exports, redesign
from benchmarks.processes import warm_up

_EXPORTS = Path(__file__).resolve().parents[2] / "shared" / "exports"
_PARTS = ("exports", "redesign", "block", "batch")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=_PARTS, action="append", help="measure just this")
    parser.add_argument("--exports", type=Path, default=_EXPORTS, help="a folder of .ifc files")
    options = parser.parse_args()
    chosen = options.only or _PARTS
    models = sorted(options.exports.glob("*.ifc"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    if not models and {"exports", "redesign"} & set(chosen):
        print(f"Real exports are left out: {options.exports} holds no .ifc file.")

    figures = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        warm_up(folder)
        if models and "exports" in chosen:
            figures += exports.measure(models, folder)
        if models and "redesign" in chosen:
            figures += redesign.measure(max(models, key=lambda path: path.stat().st_size), folder)
        if "block" in chosen:
            figures += block.measure(folder)
        if "batch" in chosen:
            batch.measure(folder)
    print()
    for figure in figures:
        verdict = "met" if figure.is_met else "MISSED"
        print(f"{figure.name:52} {figure.value:7.3f}  at most {figure.target:<4g} {verdict}")
    return 0 if all(figure.is_met for figure in figures) else 1


if __name__ == "__main__":
    sys.exit(main())
