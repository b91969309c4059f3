"""Gets Python for the browser: Pyodide through npm, and wheels for it through pip."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from lca_core.errors import InputError
from lca_core.wording import quote

# These go together: a wheel runs only on the Python and the platform that it was built for.
PYODIDE = "314.0.8"
_PYTHON, _PLATFORM = "3.14", "pyemscripten_2026_0_wasm32"
_WHEELS = {"msgspec": "0.23.0", "numpy": "2.6.0rc1"}
_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
_HOW_TO_GET = f"Run “npm pack pyodide@{PYODIDE}” anywhere, and give its file as --pyodide."


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lca-explorer"


def pyodide_files(package: Path | None) -> dict[str, bytes]:
    """From npm's package, as a tarball or a folder."""
    package = package or _packed_by_npm()
    try:
        files = _read(package, ("package.json", *_FILES))
        version = json.loads(files.pop("package.json"))["version"]
    except (OSError, EOFError, LookupError, TypeError, ValueError, tarfile.TarError):
        fault = "is not npm's pyodide package" if package.exists() else "does not exist"
        raise InputError(f"{quote(package)} {fault}. {_HOW_TO_GET}") from None
    if version != PYODIDE:
        raise InputError(
            f"{quote(package)} is Pyodide {quote(version)}, and the site needs {PYODIDE}. "
            f"{_HOW_TO_GET}"
        )
    return files


def _read(package: Path, names: tuple[str, ...]) -> dict[str, bytes]:
    if package.is_dir():
        folder = package / "package" if (package / "package").is_dir() else package
        return {name: (folder / name).read_bytes() for name in names}
    with tarfile.open(package) as archive:
        members = {name: archive.extractfile(f"package/{name}") for name in names}
        return {name: member.read() if member else b"" for name, member in members.items()}


def _packed_by_npm() -> Path:
    name = f"pyodide-{PYODIDE}.tgz"
    if not (npm := shutil.which("npm")) and not (cache_folder() / name).exists():
        raise InputError(f"The site needs Pyodide, and there is no npm to get it. {_HOW_TO_GET}")
    return _fetched(name, [str(npm), "pack", f"pyodide@{PYODIDE}"], _HOW_TO_GET)


def wheels() -> list[Path]:
    found = []
    for name, version in _WHEELS.items():
        arguments = ["download", f"{name}=={version}", "--no-deps", "--only-binary=:all:"]
        arguments += [f"--platform={_PLATFORM}", f"--python-version={_PYTHON}"]
        advice = (
            f"Run “pip {' '.join(arguments)}” on a computer with a network, and put its file "
            f"into {cache_folder()}."
        )
        pattern = f"{name}-{version}-*-{_PLATFORM}.whl"
        found.append(_fetched(pattern, [sys.executable, "-m", "pip", *arguments], advice))
    return found


def _fetched(pattern: str, command: list[str], advice: str) -> Path:
    """The cached file. The command writes it elsewhere, so that the cache never has half of it."""
    cache = cache_folder()
    if cached := next(cache.glob(pattern), None):
        return cached
    cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache) as draft:
        done = subprocess.run(
            command, cwd=draft, capture_output=True, text=True, errors="replace", check=False
        )
        if done.returncode or not (file := next(Path(draft).glob(pattern), None)):
            lines = [line for line in done.stderr.splitlines() if "error" in line.lower()]
            said = (lines or done.stderr.splitlines() or ["no reason given"])[0]
            raise InputError(f"Could not get {pattern} ({said.strip()}). {advice}")
        return file.replace(cache / file.name)
