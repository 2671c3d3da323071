import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from ifc_masonry.errors import InputError
from ifc_masonry.server import database
from ifc_masonry.server.folder import default_data_folder
from ifc_masonry.server.store import Store
from tests.support.serving import client_of


@pytest.fixture
def format_1(tmp_path):
    with closing(sqlite3.connect(tmp_path / "reviews.sqlite")) as connection:
        connection.executescript(Path(__file__).with_name("format_1.sql").read_text("utf-8"))
    return tmp_path


def test_a_format_1_database_opens_with_all_that_it_held(format_1):
    with client_of(format_1, designing=False) as client:
        (review,) = client.get("/api/reviews").json
        (comment,) = client.get(f"/api/reviews/{review['id']}/comments").json
        added = client.post(f"/api/reviews/{review['id']}/designs", json={})

    assert (review["name"], review["design"]) == ("घर", "d000000000000003")
    assert [design["verdict"] for design in review["designs"]] == ["fail", "fail", "pass", None]
    assert "from ifc-masonry 0.0.1" in review["designs"][2]["notices"][0]
    assert (comment["status"], comment["elements"]) == ("resolved", ["wall-3"])
    assert comment["viewpoint"]["position_m"] == [12, -9, 7]
    assert (added.json["settings"], added.json["fe"]) == ({"site": {"town": "Agra"}}, True)


def test_a_migration_applies_whole_or_not_at_all_and_an_older_program_refuses(
    format_1, monkeypatch
):
    released, step = database.MIGRATIONS, "ALTER TABLE reviews ADD COLUMN client TEXT"
    monkeypatch.setattr(database, "MIGRATIONS", (*released, (step, "NOT SQL")))
    with pytest.raises(InputError):
        Store(format_1)
    monkeypatch.setattr(database, "MIGRATIONS", (*released, (step,)))
    assert len(Store(format_1).reviews()) == 1

    monkeypatch.undo()
    with pytest.raises(InputError, match="written by a newer ifc-masonry"):
        Store(format_1)


def test_a_failed_write_leaves_no_trace_and_no_lock_for_either_of_two_users(tmp_path, monkeypatch):
    monkeypatch.setattr(database, "_LOCK_WAIT_S", 0.0)
    ours, theirs = (database.Database(tmp_path / "reviews.sqlite") for _ in range(2))

    def add(user, *names):
        with user.writing() as connection:
            for name in names:
                connection.execute("INSERT INTO reviews VALUES (?, '', '', NULL)", (name,))

    def names(user):
        with user.reading() as connection:
            return [row["id"] for row in connection.execute("SELECT id FROM reviews ORDER BY id")]

    add(ours, "a")
    with pytest.raises(sqlite3.IntegrityError):
        add(ours, "lost", "a")
    assert names(ours) == ["a"]
    add(theirs, "b")
    add(ours, "c")
    assert names(ours) == names(theirs) == ["a", "b", "c"]


def test_a_damaged_database_is_refused_and_left_alone(tmp_path):
    path = tmp_path / "reviews.sqlite"
    path.write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="--data"):
        Store(tmp_path)
    assert path.read_bytes() == b"not a database" * 100


def test_the_environment_chooses_the_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("IFC_MASONRY_DATA", str(tmp_path))
    assert default_data_folder() == tmp_path
    monkeypatch.delenv("IFC_MASONRY_DATA")
    assert default_data_folder().name == "ifc-masonry"
