"""Installed outside the checkout, from a wheel and from a git URL, the commands work."""

import subprocess
import sys

import pytest

from demotools.textbook.chapters import ROOT, chapters

pytestmark = pytest.mark.install


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_three_commands(tmp_path, origin):
    def run(*command, status=0):
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert result.returncode == status, result.stdout[-3000:] + result.stderr[-3000:]
        return result.stdout + result.stderr

    if origin == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT)
        address = next(tmp_path.glob("demotools-*.whl")).as_uri()
    else:
        # Older pips refuse a URL with no host.
        address = ROOT.as_uri().replace("file://", "git+file://localhost", 1)
    run(sys.executable, "-m", "venv", "env")
    install = [tmp_path / "env/bin/pip", "install", "--constraint", ROOT / "pins.txt"]
    demotools = tmp_path / "env/bin/demotools"

    run(*install, f"demotools @ {address}")
    run(demotools, "exercises", "mine")
    assert len(list((tmp_path / "mine").glob("*.ipynb"))) == len(chapters())
    assert "1080 of 1080 recomputable figures checked" in run(demotools, "verify")
    (refusal,) = run(demotools, "build", "site", status=1).splitlines()
    assert "[book]" in refusal

    run(*install, f"demotools[book] @ {address}")
    run(demotools, "build", "site")
    assert len(list((tmp_path / "site/html/book").glob("*/[0-9]*.html"))) == len(chapters())
