import hashlib
import json
from pathlib import Path

import pytest

from rule731.errors import UsageError
from rule731.site import write_site
from rule731.site.output import MANIFEST
from tests.support import run


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_rebuild_removes_only_its_own_unedited_pages(tmp_path):
    write_site({"index.html": b"1", "s/gone.html": b"1", "s/edited.html": b"1"}, tmp_path)
    (tmp_path / "s/edited.html").write_bytes(b"mine")
    (tmp_path / "s/notes.html").write_bytes(b"mine")
    write_site({"index.html": b"2"}, tmp_path)
    assert contents(tmp_path) == {"index.html": b"2", "s/edited.html": b"mine", "s/notes.html": b"mine"}


@pytest.mark.parametrize("built_before", [False, True])
def test_a_users_file_is_never_replaced(tmp_path, built_before):
    if built_before:
        write_site({"index.html": b"1"}, tmp_path)
    (tmp_path / "index.html").write_bytes(b"mine")
    with pytest.raises(UsageError, match=r"would replace .*index\.html"):
        write_site({"a.html": b"2", "index.html": b"2"}, tmp_path)
    assert contents(tmp_path) == {"index.html": b"mine"}


def test_an_interrupted_build_does_not_block_the_next(tmp_path, monkeypatch):
    write_site({"a.html": b"1", "b.html": b"1"}, tmp_path)
    write = Path.write_bytes

    def fill_the_disk(path, content):
        write(path, content[:1] if content == b"too big" else content)
        if content == b"too big":
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(UsageError, match="No space left"):
        write_site({"a.html": b"2", "b.html": b"too big"}, tmp_path)
    assert contents(tmp_path) == {"a.html": b"2", "b.html": b"1"}
    write_site({"a.html": b"3", "b.html": b"3"}, tmp_path)
    assert contents(tmp_path) == {"a.html": b"3", "b.html": b"3"}


def test_an_edited_list_cannot_reach_outside_the_folder(tmp_path):
    mine, folder = tmp_path / "mine.txt", tmp_path / "site"
    mine.write_bytes(b"mine")
    folder.mkdir()
    digests = [hashlib.sha256(b"mine").hexdigest()]
    (folder / MANIFEST).write_text(
        json.dumps({"format": 1, "files": {"../mine.txt": digests, str(mine): digests}})
    )
    write_site({"index.html": b"1"}, folder)
    assert mine.exists()


@pytest.mark.parametrize("text", [b"", b"\xff", b'{"format": 2, "files": {}}'])
def test_an_unreadable_list_is_an_error(tmp_path, text):
    (tmp_path / MANIFEST).write_bytes(text)
    with pytest.raises(UsageError, match="not a list of files"):
        write_site({"index.html": b"1"}, tmp_path)


def test_bad_usage_names_the_cause(tmp_path):
    (tmp_path / "file").touch()
    for arguments, cause in (
        (["--out", tmp_path / "file"], "is a file"),
        (["--out", tmp_path / "site", "--suite", tmp_path / "missing"], "does not exist"),
    ):
        done = run("docs", *arguments)
        assert done.returncode == 2 and cause in done.stderr
    assert not (tmp_path / "site").exists()
