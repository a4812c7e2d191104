"""The printable edition is whole, and stays within its margins."""

import re
import subprocess

import pytest

from demotools.textbook.chapters import ROOT, chapters, figure_of, source

pytestmark = pytest.mark.site

PDF = ROOT / "_build/latex/demographic-analysis.pdf"
RIGHT_MARGIN = 595.3 - 68  # A4, less 2.4 cm, in points


def pdf_text(*options):
    assert PDF.exists(), "Make the PDF first: python run.py pdf"
    return subprocess.check_output(["pdftotext", *options, PDF, "-"], encoding="utf-8")


def test_every_exercise_solution_and_figure_is_there_with_its_number():
    text = " ".join(pdf_text().split())
    for chapter in chapters():
        cells = chapter.read()["cells"]
        for number in re.findall(r"### Exercise ([\d.]+):", "\n".join(map(source, cells))):
            assert f"Exercise {number}:" in text and f"Solution {number}:" in text
        assert f"Figure {chapter.number}.{sum(bool(figure_of(cell)) for cell in cells)}:" in text
        assert f"Chapter {chapter.number} {chapter.title[:5]}" in text
    assert not re.findall(r"<Figure size|<div|Slider\(|\?\?", text)


def test_nothing_runs_into_the_margin():
    for number, page in enumerate(pdf_text("-bbox").split("<page ")[1:], 1):
        words = re.findall(r'xMax="([\d.]+)"[^>]*>([^<]*)', page)
        assert [word for end, word in words if float(end) > RIGHT_MARGIN + 6] == [], number


def test_no_character_is_missing_from_the_fonts():
    log = PDF.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
    assert set(re.findall(r"Missing character.*", log)) == set()
