from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import demotools as dt
from tests.methods.support import assert_close, by_age, columns, refused

RATES = by_age("15-17 18-19 20-29 30+", 10, 50, 120, 40)


@pytest.mark.parametrize(("ages", "shift"), [("completed", 0), ("reached", -0.5)])
def test_values_are_drawn_as_they_are_at_the_middle_of_their_groups(ages, shift):
    ax = dt.plot_schedule(RATES[::-1], ages=ages)
    assert_close(ax.lines[0].get_xydata().T, [np.array([16.5, 19, 25, 35]) + shift, RATES])
    assert ax.get_ylim()[0] == 0


def test_a_blank_leaves_a_gap_and_a_blank_column_has_no_name():
    ax = dt.plot_schedule(columns(holed=RATES.replace(50, np.nan), empty=RATES * np.nan))
    assert_close(ax.lines[0].get_ydata(), [10, np.nan, 120, 40])
    assert [text.get_text() for text in ax.texts] == ["holed"]


def test_each_name_has_its_lines_colour_and_stays_inside_the_axes():
    ax = dt.plot_schedule(columns(high=RATES, low=RATES / 2))
    colours = {line.get_label(): line.get_color() for line in ax.lines}
    assert {text.get_text(): text.get_color() for text in ax.texts} == colours
    for text in ax.texts:
        assert all(ax.bbox.contains(*corner) for corner in text.get_window_extent().corners())


def test_too_many_lines_are_left_unnamed():
    ax = dt.plot_schedule(pd.DataFrame(np.ones((2, 11))))
    assert (len(ax.lines), len(ax.texts)) == (11, 0)


@pytest.mark.parametrize("where", ["best", "end"])
def test_names_of_lines_that_coincide_do_not_overlap(where):
    _, ax = plt.subplots()
    for name in ("first", "second", "third", "_unnamed"):
        ax.plot([0, 1], [0, 1], label=name)
    boxes = [text.get_window_extent() for text in dt.label_lines(ax, where).texts]
    assert len(boxes) == 3
    assert not any(one.fully_overlaps(other) for one, other in combinations(boxes, 2))


def test_a_name_at_the_end_is_tied_to_the_last_point():
    _, ax = plt.subplots()
    ax.plot([1990, 2000, 2010], [3, 2, np.nan], label="Spain")
    assert_close(dt.label_lines(ax, "end").texts[0].xy, (2000, 2), rtol=1e-9)


def test_bad_input_is_refused():
    with refused("ages: expected one of ['completed', 'reached'], not 'exact'."):
        dt.plot_schedule(RATES, ages="exact")
    with refused("rates: at age '15-17', the value is negative (-10). Correct it."):
        dt.plot_schedule(-RATES)
    with refused("where: expected one of ['best', 'end'], not 'top'."):
        dt.label_lines(plt.subplots()[1], "top")
