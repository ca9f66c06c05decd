"""Write a file whole or not at all."""

import errno
import io
import os
import shutil
import stat
from pathlib import Path
from typing import IO


def write_whole(path: str | os.PathLike[str], data: str | bytes | IO[bytes]) -> None:
    """Write `data` (text as UTF-8) so that a reader sees the old file or the new, never a part.

    Missing folders are made. An existing file keeps its permissions, and a link keeps pointing
    at it. A failure raises OSError, which names `path`.
    """
    if isinstance(data, str):
        data = data.encode()
    content = io.BytesIO(data) if isinstance(data, bytes) else data
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            # A pipe or a device cannot be replaced; a folder fails here with the right error.
            with target.open("wb") as stream:
                shutil.copyfileobj(content, stream)
        else:
            _replace(target.resolve(), content)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def require_writable(path: str | os.PathLike[str]) -> None:
    """Raise now the OSError that `write_whole` would raise after a long run."""
    target = Path(path)
    try:
        if target.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if target.is_file() or not target.exists():
            probe = _partial_beside(target.resolve())
            probe.touch()
            probe.unlink()
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def _partial_beside(target: Path) -> Path:
    if not target.parent.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
    # Not tempfile: its files are private to the user, whatever the umask says.
    return target.with_name(f".{os.urandom(8).hex()}.partial")


def _replace(target: Path, content: IO[bytes]) -> None:
    partial = _partial_beside(target)
    try:
        with partial.open("xb") as stream:
            shutil.copyfileobj(content, stream)
        if target.exists():
            partial.chmod(stat.S_IMODE(target.stat().st_mode))
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
