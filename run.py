"""Set everything up in .venv, then run one task. Needs only Python 3.11 or later.

python run.py book      build the site into _build/html
python run.py test      run the unit tests, the docstring examples and every chapter
python run.py lab       write your own notebooks into my-notebooks, and open JupyterLab
python run.py pdf       make the printable edition (needs TeX)
python run.py refresh   for authors: re-execute the notebooks, or those named, in place
python run.py dev       for contributors: only install every tool into .venv
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# For each task: the extra that it needs, and the modules that it runs in turn.
TASKS = {
    "book": ("book", ["demotools build _build"]),
    "test": ("test", ["pytest --nbval --nbval-current-env"]),
    "lab": ("lab", ["demotools exercises my-notebooks", "jupyterlab my-notebooks"]),
    "pdf": ("book", ["demotools build _build --pdf"]),
    "refresh": ("book", ["tools.refresh"]),
    "dev": ("dev", []),
}


def run(*command: str | Path) -> None:
    """Run a command at the top of the checkout, and stop if it fails."""
    environment = {**os.environ, "PYTHONUTF8": "1"}
    if status := subprocess.call(command, cwd=ROOT, env=environment):
        sys.exit(status)


def install(extra: str) -> None:
    """Install the pinned packages of an extra, unless these very pins are there already."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "pins.txt"))
    digest = hashlib.sha256(recipe + bytes(ROOT)).hexdigest()
    stamp = VENV / f"installed-{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    if not PYTHON.with_name("pip" + PYTHON.suffix).exists():
        print("Creating .venv ...", flush=True)
        run(sys.executable, "-m", "venv", VENV)
    print("Installing the pinned packages. The first time takes a few minutes ...", flush=True)
    wanted = f".[{extra},spreadsheets]"
    run(PYTHON, "-m", "pip", "install", "--constraint", "pins.txt", "--editable", wanted)
    stamp.write_text(digest)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (any Python may be asked to run this file)
        sys.exit("This book needs Python 3.11 or later.")
    if not arguments or arguments[0] not in TASKS:
        print(__doc__)
        sys.exit(0 if arguments in ([], ["-h"], ["--help"]) else 2)
    extra, steps = TASKS[arguments[0]]
    install(extra)
    for step in steps:
        run(PYTHON, "-m", *step.split(), *(arguments[1:] if step == steps[-1] else []))


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
