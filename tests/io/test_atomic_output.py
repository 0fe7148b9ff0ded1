import os
import stat
import subprocess
import sys

import pytest

import greenfront as gf
from greenfront.io import check_writable, write_atomically


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old").write_bytes(b"old")
    return tmp_path / "old"


def test_a_failed_write_leaves_the_old_file_and_nothing_else(old):
    def pieces():
        yield b"half"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_atomically(old, pieces())
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_checking_changes_nothing(old):
    check_writable(old)
    check_writable(old.with_name("new"))
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_a_link_stays_a_link_and_its_file_keeps_its_mode(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old.name)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", 0o640)


def test_a_new_file_gets_the_usual_mode(old):
    write_atomically(old.with_name("new"), b"new")
    assert old.with_name("new").stat().st_mode == old.stat().st_mode


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    check_writable(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, [b"a", b"b"])
        assert reader.read() == b"ab"
    assert pipe.is_fifo()


def test_redirected_standard_output_is_appended_to(old):
    code = "import greenfront.io as io; io.write_atomically('/dev/stdout', b' new')"
    with old.open("ab") as output:
        subprocess.run([sys.executable, "-c", code], stdout=output, check=True)
    assert old.read_bytes() == b"old new"


@pytest.mark.parametrize(
    ("name", "message"),
    [("", "it is a folder"), ("absent/new", "does not exist"), ("old/new", "not a directory")],
)
def test_an_impossible_path_is_refused(old, name, message):
    with pytest.raises(gf.InputError, match=message):
        check_writable(old.parent / name)
    with pytest.raises(gf.InputError, match=message):
        write_atomically(old.parent / name, b"new")


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write to any file")
def test_a_read_only_file_is_kept(old):
    old.chmod(0o444)
    with pytest.raises(gf.InputError, match="read-only"):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old"
