"""Reviews and their designs. A file is on the disk before the row that names it is."""

import json
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO

from ifc_masonry.export.bcf.topic import xml_text
from ifc_masonry.server.database import Database, NotFound, now
from ifc_masonry.server.folder import new_id, write_durably
from ifc_masonry.server.records import Design, Review, Revision
from ifc_masonry.server.work import Choices, Designed, Upload

_VERSION = version("ifc-masonry")
_LONGEST_NAME = 200
_DESIGNS = """SELECT designs.*, file_name FROM designs
    JOIN revisions ON revisions.review = designs.review AND number = revision"""


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        self.database = Database(self.folder / "reviews.sqlite")

    def folder_of(self, review_id: str) -> Path:
        """Only for an id that came out of the store."""
        return self.folder / "reviews" / review_id

    def file_of(self, design: Design, file_format: str) -> Path:
        owner = f"revision-{design.revision}" if file_format == "glb" else design.id
        return self.folder_of(design.review) / f"{owner}.{file_format}"

    def add_review(
        self, file_name: str, model: IO[bytes], choices: Choices, launch_key: str | None = None
    ) -> Design:
        """Keep a model, and queue its first design."""
        review_id, file_name = new_id(), plain_name(file_name)
        self.folder_of(review_id).mkdir(parents=True)
        with self._adding_revision(review_id, model) as (connection, stored_as):
            connection.execute(
                "INSERT INTO reviews VALUES (?, ?, ?, ?)",
                (review_id, file_name.rpartition(".")[0] or file_name, now(), launch_key),
            )
            number = _insert_revision(connection, review_id, file_name, stored_as)
            return _insert_design(connection, review_id, number, None, choices)

    def add_revision(self, base: Design, file_name: str, model: IO[bytes]) -> Design:
        with self._adding_revision(base.review, model) as (connection, stored_as):
            number = _insert_revision(connection, base.review, plain_name(file_name), stored_as)
            choices = Choices(base.settings or None, fe=base.fe)
            return _insert_design(connection, base.review, number, base.id, choices)

    def add_design(self, base: Design, choices: Choices) -> Design:
        with self.database.writing() as connection:
            return _insert_design(connection, base.review, base.revision, base.id, choices)

    def finish(self, design: Design, outcome: Designed) -> None:
        """For a design whose result is on the disk."""
        given, notices = json.dumps(outcome.given), json.dumps(outcome.notices)
        with self.database.writing() as connection:
            connection.execute(
                """UPDATE designs SET state = 'done', verdict = ?, settings = ?, patch = '{}',
                notices = ?, made_by = ? WHERE id = ?""",
                (outcome.verdict, given, notices, _VERSION, design.id),
            )
            connection.execute(
                """UPDATE revisions SET followed_ids = ?
                WHERE review = ? AND number = ? AND followed_ids IS NULL""",
                (json.dumps(outcome.followed_ids), design.review, design.revision),
            )

    def fail(self, design: Design, error: str, *, refused: bool) -> None:
        with self.database.writing() as connection:
            connection.execute(
                "UPDATE designs SET state = 'failed', error = ?, refused = ? WHERE id = ?",
                (xml_text(error), refused, design.id),
            )

    def remove(self, review: Review) -> None:
        with self.database.writing() as connection:
            connection.execute("DELETE FROM reviews WHERE id = ?", (review.id,))
        shutil.rmtree(self.folder_of(review.id), ignore_errors=True)

    def reviews(self) -> list[Review]:
        """Last changed first."""
        with self.database.reading() as connection:
            ids = connection.execute(
                "SELECT review FROM designs GROUP BY review ORDER BY max(position) DESC"
            ).fetchall()
            return [_review(connection, review_id) for (review_id,) in ids]

    def review(self, review_id: str) -> Review:
        with self.database.reading() as connection:
            return _review(connection, review_id)

    def launched_as(self, launch_key: str) -> Review | None:
        with self.database.reading() as connection:
            query = "SELECT id FROM reviews WHERE launch_key = ? ORDER BY rowid DESC"
            row = connection.execute(query, (launch_key,)).fetchone()
            return _review(connection, row["id"]) if row else None

    def design(self, design_id: str) -> Design:
        with self.database.reading() as connection:
            return _design_by_id(connection, design_id)

    def queued(self) -> list[Design]:
        """Oldest first. A design stays queued until it ends, so a kill leaves it to be done."""
        with self.database.reading() as connection:
            rows = connection.execute(f"{_DESIGNS} WHERE state = 'queued' ORDER BY position")
            return [_design(row) for row in rows]

    def revisions(self, review_id: str) -> list[Revision]:
        with self.database.reading() as connection:
            query = "SELECT * FROM revisions WHERE review = ? ORDER BY number"
            return [
                Revision(
                    number=row["number"],
                    upload=Upload(self.folder_of(review_id) / row["stored_as"], row["file_name"]),
                    followed_ids=json.loads(row["followed_ids"] or "null"),
                )
                for row in connection.execute(query, (review_id,))
            ]

    def revision_of(self, design: Design) -> Revision:
        for revision in self.revisions(design.review):
            if revision.number == design.revision:
                return revision
        raise NotFound("This review has just been deleted.")

    @contextmanager
    def _adding_revision(
        self, review_id: str, model: IO[bytes]
    ) -> Iterator[tuple[sqlite3.Connection, str]]:
        path = self.folder_of(review_id) / f"{new_id()}.model"
        write_durably(path, model)
        try:
            with self.database.writing() as connection:
                yield connection, path.name
        except sqlite3.Error:
            path.unlink(missing_ok=True)
            raise


def plain_name(file_name: str) -> str:
    """A file's name as one line to show, without the folders that some browsers send."""
    name = xml_text(file_name).replace("\\", "/").rpartition("/")[2]
    return name.translate({ord("\n"): " ", ord("\t"): " "})[-_LONGEST_NAME:] or "model.ifc"


def _insert_revision(
    connection: sqlite3.Connection, review_id: str, file_name: str, stored_as: str
) -> int:
    query = "SELECT count(*) + 1 FROM revisions WHERE review = ?"
    number: int = connection.execute(query, (review_id,)).fetchone()[0]
    connection.execute(
        "INSERT INTO revisions VALUES (?, ?, ?, ?, NULL)", (review_id, number, file_name, stored_as)
    )
    return number


def _insert_design(
    connection: sqlite3.Connection,
    review_id: str,
    revision: int,
    base: str | None,
    choices: Choices,
) -> Design:
    design_id, settings, patch = new_id(), json.dumps(choices.given), json.dumps(choices.patch)
    connection.execute(
        """INSERT INTO designs (id, review, revision, base, created, settings, patch, fe, advise)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
        (design_id, review_id, revision, base, now(), settings, patch, choices.fe, choices.advise),
    )
    return _design_by_id(connection, design_id)


def _review(connection: sqlite3.Connection, review_id: str) -> Review:
    row = connection.execute("SELECT * FROM reviews WHERE id = ?", (review_id,)).fetchone()
    if row is None:
        raise NotFound("There is no such review. It may have been deleted.")
    query = f"{_DESIGNS} WHERE designs.review = ? ORDER BY position"
    designs = tuple(map(_design, connection.execute(query, (review_id,))))
    return Review(id=row["id"], name=row["name"], created=row["created"], designs=designs)


def _design_by_id(connection: sqlite3.Connection, design_id: str) -> Design:
    row = connection.execute(f"{_DESIGNS} WHERE id = ?", (design_id,)).fetchone()
    if row is None:
        raise NotFound("There is no such design. Its review may have been deleted.")
    return _design(row)


def _design(row: sqlite3.Row) -> Design:
    fields = dict(row)
    del fields["position"]
    fields["given"] = json.loads(fields.pop("settings"))
    fields.update(patch=json.loads(row["patch"]), notices=json.loads(row["notices"]))
    if (made_by := fields.pop("made_by")) not in (None, _VERSION):
        fields["notices"].append(
            f"This result is from ifc-masonry {made_by}. "
            f"Apply the settings again to design it with {_VERSION}."
        )
    return Design(**fields)
