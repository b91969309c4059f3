"""Where the app's files are, and how a user's file is written."""

import errno
import os
import shutil
from pathlib import Path


def app_root() -> Path:
    """The folder with app.py: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / "_app" if (package / "_app").is_dir() else package.parent


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Write all of `content`, or raise OSError and leave an existing file as it was."""
    if Path(path).exists() and not Path(path).is_file():
        Path(path).write_bytes(content)  # a pipe or a device cannot be swapped
        return
    target = Path(path).resolve()
    # A swap asks only the folder's permission. The mode counts too, since root may write anything.
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise PermissionError(errno.EACCES, "The file is read-only", str(path))
    draft = target.with_name(f".{os.urandom(6).hex()}.part")
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
