"""Timing whole processes, from their start to their exit."""

import contextlib
import os
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

from sample_models.parts import box_house
from sample_models.writer import write_ifc

BASELINE = Path(__file__).with_name("baseline.py")
PROGRAM = (sys.executable, "-m", "ifc_masonry")
_SAMPLE_INTERVAL_S = 0.05


@dataclass(frozen=True, slots=True)
class Figure:
    """A measured value, and the most that it may be."""

    name: str
    value: float
    target: float

    @property
    def is_met(self) -> bool:
        return self.value <= self.target


@dataclass(frozen=True, slots=True)
class Cost:
    """What a process took. Its memory is sampled, and counts the processes that it started."""

    seconds: float
    peak_bytes: int


def design(model: Path, folder: Path) -> Cost:
    """A plain design, to results and annotated IFC."""
    return run(*PROGRAM, "design", model, "--out", folder / "out")


def run(*command: str | Path) -> Cost:
    """Run a command, which must succeed."""
    peaks, ended = [0], threading.Event()
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        sampler = threading.Thread(target=_sample, args=(process.pid, peaks, ended))
        sampler.start()
        _, errors = process.communicate()
    seconds = time.perf_counter() - started
    ended.set()
    sampler.join()
    if process.returncode:
        sys.exit(f"{command} exited with {process.returncode}:\n{errors.decode(errors='replace')}")
    return Cost(seconds, max(peaks))


def warm_up(folder: Path) -> None:
    """Have both sides byte-compiled and in the disk cache, as an installed program is."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
    run(sys.executable, "-m", "compileall", "-q", Path(__file__).parents[1] / "ifc_masonry")
    house = write_ifc(box_house(), folder / "house.ifc")
    design(house, folder)
    run(sys.executable, "-c", "import ifc_masonry.server.serve, ifc_masonry.revisions.follow")
    run(sys.executable, BASELINE, house)


def _sample(pid: int, peaks: list[int], ended: threading.Event) -> None:
    while not ended.wait(_SAMPLE_INTERVAL_S):
        with contextlib.suppress(psutil.Error):
            root = psutil.Process(pid)
            peaks.append(sum(each.memory_info().rss for each in (root, *root.children(True))))
