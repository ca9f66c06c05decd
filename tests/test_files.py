import io
import os
import stat

import pytest

from verify.files import require_writable, write_whole


def test_text_is_utf8_and_folders_are_made(tmp_path):
    write_whole(tmp_path / "new" / "a.txt", "β\r\n")
    assert (tmp_path / "new" / "a.txt").read_bytes() == b"\xce\xb2\r\n"
    assert os.listdir(tmp_path / "new") == ["a.txt"]


def test_a_new_file_has_ordinary_permissions_and_an_old_one_keeps_its_own(tmp_path):
    (tmp_path / "ordinary").touch()
    write_whole(tmp_path / "new", b"")
    assert (tmp_path / "new").stat().st_mode == (tmp_path / "ordinary").stat().st_mode
    (tmp_path / "new").chmod(0o640)
    write_whole(tmp_path / "new", b"again")
    assert stat.S_IMODE((tmp_path / "new").stat().st_mode) == 0o640


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "target").write_text("old")
    (tmp_path / "link").symlink_to("target")
    write_whole(tmp_path / "link", "new")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "target").read_text() == "new"


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    class Interrupted(io.BytesIO):
        def read(self, size=-1):
            if self.tell():
                raise KeyboardInterrupt
            return super().read(2)

    (tmp_path / "a").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_whole(tmp_path / "a", Interrupted(b"new text"))
    assert (tmp_path / "a").read_text() == "old"
    assert os.listdir(tmp_path) == ["a"]


@pytest.mark.parametrize("attempt", [require_writable, lambda path: write_whole(path, "")])
@pytest.mark.parametrize("name", ["file/below", "folder"])
def test_a_failure_names_the_path_that_was_asked_for(tmp_path, attempt, name):
    (tmp_path / "file").touch()
    (tmp_path / "folder").mkdir()
    with pytest.raises(OSError) as caught:
        attempt(tmp_path / name)
    assert caught.value.filename == str(tmp_path / name)


def test_the_probe_leaves_nothing(tmp_path):
    require_writable(tmp_path / "a")
    assert os.listdir(tmp_path) == []
