"""What can be done with reviews, whoever asks: the routes, or `view` as it starts."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, Self, TypeVar

from ifc_masonry.export.bcf.topic import Topic
from ifc_masonry.export.bcf.writing import write_bcf
from ifc_masonry.server import work
from ifc_masonry.server.comments import Comments
from ifc_masonry.server.designer import Designer
from ifc_masonry.server.folder import write_durably
from ifc_masonry.server.pool import Job, Pool
from ifc_masonry.server.records import Design, Review
from ifc_masonry.server.store import Store
from ifc_masonry.supervised import Limits

T = TypeVar("T")


class NoResult(Exception):
    """A design's result is asked for before it is done, or after it has failed."""


class Reviews:
    def __init__(self, folder: Path, limits: Limits) -> None:
        self.store = Store(folder)
        self._pool = Pool(limits)
        self.designer = Designer(self.store, self._pool)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.designer.close()
        self.store.database.close()

    def start(
        self, file_name: str, model: IO[bytes], choices: work.Choices, key: str | None = None
    ) -> Design:
        return self._queued(self.store.add_review(file_name, model, choices, key))

    def revise(self, base: Design, file_name: str, model: IO[bytes]) -> Design:
        return self._queued(self.store.add_revision(base, file_name, model))

    def change(self, base: Design, choices: work.Choices) -> Design:
        return self._queued(self.store.add_design(base, choices))

    def remove(self, review: Review) -> None:
        self._pool.stop(review.id)
        self.store.remove(review)

    def file(self, design: Design, file_format: str) -> Path:
        """One of a design's outputs, made now if nobody has asked for it before."""
        path = self.store.file_of(design, file_format)
        if file_format != "glb":
            _demand_result(design)
        if not path.exists():
            result = self.store.file_of(design, "json")
            content = self._ask(design, work.output, file_format, design.settings, result)
            if not path.exists():  # Windows cannot replace it while it is being sent
                write_durably(path, io.BytesIO(content))
        return path

    def properties(self, design: Design, global_id: str) -> Any:
        return self._ask(design, work.properties, global_id)

    def changes(self, old: Design, new: Design) -> str:
        """What moved, as JSON."""
        from ifc_masonry.revisions.diff import compare

        results = (work.read_result(self.file(design, "json")) for design in (old, new))
        return compare(*results).model_dump_json()

    def comments_bcf(self, review: Review) -> bytes:
        comments = Comments(self.store, review)
        topics: list[Topic] = [
            c.model_copy(update={"snapshot": comments.snapshot(c.id)}) if c.has_snapshot else c
            for c in comments.all()
        ]
        done = [design for design in review.designs if design.state == "done"]
        newest = max(done or review.designs, key=lambda design: design.revision)
        bare = [
            t for t in topics if (t.elements or t.viewpoint) and not (t.viewpoint and t.snapshot)
        ]
        if bare and done:
            drawn = {topic.id: topic for topic in self._ask(newest, work.illustrate, bare)}
            topics = [drawn.get(topic.id, topic) for topic in topics]
        return write_bcf(topics, newest.file_name)

    def _queued(self, design: Design) -> Design:
        self.designer.wake()
        return design

    def _ask(self, design: Design, function: Callable[..., T], *args: Any) -> T:
        upload = self.store.revision_of(design).upload
        with self._pool.worker(Job(design.review, design.revision, "downloads")) as worker:
            return worker.call(function, upload, *args)


def _demand_result(design: Design) -> None:
    if design.state != "done":
        raise NoResult(design.error or "This design is not finished. Wait for it, and ask again.")
