"""demotools build: the site or the printable edition, with warnings as errors."""

import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

from demotools.errors import DataError
from demotools.textbook.chapters import ROOT

_TEX = (
    "the PDF needs TeX. On Debian or Ubuntu: sudo apt install texlive-xetex texlive-latex-extra "
    "texlive-fonts-recommended fonts-freefont-otf latexmk. Elsewhere: TeX Live, MacTeX or MiKTeX."
)
_PDF = "demographic-analysis.pdf"


def run(folder: Path, pdf: bool) -> int:
    if not all(map(find_spec, ("jupyter_book", "sphinx_book_theme", "sphinx-mathjax-offline"))):
        raise DataError('this needs the "book" extra. From the checkout: pip install ".[book]"')
    if pdf and not (shutil.which("latexmk") and shutil.which("xelatex")):
        raise DataError(_TEX)
    folder = folder.resolve()
    output = build_pages(ROOT, folder, "latex" if pdf else "html")
    if pdf:
        _typeset(output)
    result = output / (_PDF if pdf else "index.html")
    print(f"\nThe book is ready: {result}\nOpen it at {result.as_uri()}")
    return 0


def build_pages(book: Path, folder: Path, builder: str) -> Path:
    """Run Sphinx on the book at `book`. Unchanged chapters are kept from the last build."""
    from jupyter_book.sphinx import build_sphinx

    output, cache = folder / builder, folder / ".doctrees"
    _claim(output)
    status = build_sphinx(
        book,
        output,
        doctreedir=cache,
        noconfig=True,
        path_config=book / "_config.yml",
        confoverrides={
            "external_toc_path": (book / "_toc.yml").as_posix(),
            "latex_individualpages": False,
        },
        builder=builder,
        warningiserror=True,
        keep_going=True,
    )
    if status != 0:
        # Sphinx warns about a page only when it reads it, so a second try would pass.
        (cache / "environment.pickle").unlink(missing_ok=True)
        raise DataError("the book did not build. The cause is given above.")
    return output


def _claim(output: Path) -> None:
    """Mark a folder as the build's own, and refuse one that holds anything else."""
    mark = output / ".demotools"
    if output.exists() and not mark.exists() and any(output.iterdir()):
        raise DataError(f"{output} holds files that this command did not write. Name another DIR.")
    output.mkdir(parents=True, exist_ok=True)
    mark.touch()


def _typeset(folder: Path) -> None:
    print("Typesetting ...", flush=True)
    tex = Path(_PDF).with_suffix(".tex")
    command = [
        "latexmk",
        "-norc",
        "-xelatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        tex.name,
    ]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode:
        print("\n".join(result.stdout.splitlines()[-30:]))
        log = folder / tex.with_suffix(".log")
        raise DataError(f"TeX failed: see {log}. If it lacks a package or a font, {_TEX}")
