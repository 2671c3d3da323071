"""Meshing the rarer shapes with OpenCascade, in a process that may hang or crash harmlessly."""

from typing import Any, Self

import ifcopenshell
import numpy as np

from ifc_masonry.importer import limits
from ifc_masonry.importer.entities import Entity
from ifc_masonry.importer.geometry.failures import Unreadable
from ifc_masonry.importer.parsing import parse
from ifc_masonry.importer.source import Source
from ifc_masonry.model.elements import Mesh
from ifc_masonry.supervised import Limits, Worker, WorkerStopped

# Parsing the largest file allowed takes far longer than meshing one shape may.
_PARSE_SECONDS_PER_BYTE = 0.5e-6


class OpenCascade:
    """The fallback kernel. Its process starts only when a shape first needs it."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._worker: Worker | None = None
        self._stops = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._close()

    def mesh(self, item: Entity) -> Mesh:
        """A representation item, or a product less its openings: in metres, on its own axes."""
        failure = f"its {item.is_a()} could not be meshed"
        if self._stops >= limits.MAX_KERNEL_STOPS:
            raise Unreadable(f"{failure}: too many shapes before it stopped the kernel")
        try:
            if self._worker is None:
                seconds = limits.KERNEL_SECONDS + len(self._source.step) * _PARSE_SECONDS_PER_BYTE
                self._worker = Worker(Limits(seconds, limits.KERNEL_MEMORY_BYTES))
                self._worker.call(_open, self._source.step)
            mesh = self._worker.call(_mesh, item.id())
        except WorkerStopped as stop:
            self._stops += 1
            self._close()
            raise Unreadable(f"{failure} ({str(stop).rstrip('.')})") from None
        except Exception:
            raise Unreadable(failure) from None
        if not len(mesh.faces):
            raise Unreadable(failure)
        return mesh

    def _close(self) -> None:
        if self._worker:
            self._worker.close()
        self._worker = None


# What follows runs in the worker's process.

_file: ifcopenshell.file


def _open(step: bytes) -> None:
    global _file
    _file = parse(step, "").file


def _mesh(key: int) -> Mesh:
    import ifcopenshell.geom

    shape: Any = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), _file.by_id(key))
    shape = getattr(shape, "geometry", shape)  # a product's comes with its placement
    return Mesh(
        np.array(shape.verts, dtype=float).reshape(-1, 3),
        np.array(shape.faces, dtype=np.int64).reshape(-1, 3),
    )
