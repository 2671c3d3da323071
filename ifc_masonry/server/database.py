"""The SQLite file of a data folder, and its schema."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from ifc_masonry.errors import InputError
from ifc_masonry.export.bcf.topic import timestamp

# Entry n takes a database from format n to n + 1. Never change a released one: add another.
MIGRATIONS: tuple[tuple[str, ...], ...] = (
    (
        """CREATE TABLE reviews (
            id TEXT PRIMARY KEY, name TEXT NOT NULL, created TEXT NOT NULL,
            launch_key TEXT)""",
        """CREATE TABLE revisions (
            review TEXT NOT NULL REFERENCES reviews ON DELETE CASCADE, number INTEGER NOT NULL,
            file_name TEXT NOT NULL, stored_as TEXT NOT NULL, followed_ids TEXT,
            PRIMARY KEY (review, number))""",
        """CREATE TABLE designs (
            position INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE,
            review TEXT NOT NULL REFERENCES reviews ON DELETE CASCADE,
            revision INTEGER NOT NULL, base TEXT, created TEXT NOT NULL,
            settings TEXT NOT NULL, patch TEXT NOT NULL,
            fe INTEGER NOT NULL, advise INTEGER NOT NULL,
            state TEXT NOT NULL DEFAULT 'queued', verdict TEXT, error TEXT,
            refused INTEGER NOT NULL DEFAULT 0, notices TEXT NOT NULL DEFAULT '[]',
            made_by TEXT)""",
        "CREATE INDEX designs_of_review ON designs (review)",
        """CREATE TABLE comments (
            position INTEGER PRIMARY KEY, id TEXT NOT NULL,
            review TEXT NOT NULL REFERENCES reviews ON DELETE CASCADE, design TEXT,
            title TEXT NOT NULL, text TEXT NOT NULL, author TEXT NOT NULL, created TEXT NOT NULL,
            elements TEXT NOT NULL, finding TEXT NOT NULL, viewpoint TEXT, snapshot BLOB,
            UNIQUE (review, id))""",
        """CREATE TABLE replies (
            position INTEGER PRIMARY KEY, id TEXT NOT NULL,
            comment INTEGER NOT NULL REFERENCES comments ON DELETE CASCADE,
            author TEXT NOT NULL, created TEXT NOT NULL, text TEXT NOT NULL, status TEXT,
            UNIQUE (comment, id))""",
    ),
)

_LOCK_WAIT_S = 30.0


class NotFound(LookupError):
    """Something that a request names does not exist."""


def now() -> str:
    return timestamp(datetime.now(UTC))


class Database:
    """Any number of threads and processes may use one file."""

    def __init__(self, path: Path) -> None:
        self._path = path
        # A new connection reads the schema again, which takes longer than most queries.
        self._idle: list[sqlite3.Connection] = []
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._migrate()
        except (OSError, sqlite3.Error) as error:
            raise InputError(
                f"Cannot keep reviews in {path}: {error}. Choose another folder with --data."
            ) from error

    def close(self) -> None:
        """Let go of the file. Any further use opens it again."""
        with suppress(IndexError):
            while True:
                self._idle.pop().close()

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        with self._transaction("BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """All or nothing, one writer at a time, and on the disk once the block ends."""
        with self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        connection = self._connection()
        try:
            connection.execute(begin)
            yield connection
            connection.execute("COMMIT")
        except BaseException:
            connection.close()  # which rolls back
            raise
        self._idle.append(connection)

    def _connection(self) -> sqlite3.Connection:
        with suppress(IndexError):
            return self._idle.pop()
        connection = sqlite3.connect(
            self._path, timeout=_LOCK_WAIT_S, isolation_level=None, check_same_thread=False
        )
        connection.row_factory = sqlite3.Row
        connection.execute("PRAGMA foreign_keys = ON")
        return connection

    def _migrate(self) -> None:
        with self.writing() as connection:
            (found,) = connection.execute("PRAGMA user_version").fetchone()
            if found > len(MIGRATIONS):
                raise InputError(
                    f"{self._path} was written by a newer ifc-masonry (format {found}; this one "
                    f"reads up to {len(MIGRATIONS)}). Upgrade, or give --data another folder."
                )
            for version, statements in enumerate(MIGRATIONS[found:], start=found + 1):
                for statement in statements:
                    connection.execute(statement)
                connection.execute(f"PRAGMA user_version = {version}")
