import math

import numpy as np
import pandas as pd
import pytest

import demotools as dt
from tests.methods.support import refused

DEATHS = pd.DataFrame({"Year": 1991, "Age": 0, "Cohort": [1991, 1990], "Deaths": [1200, 300]})


def places(ax):
    return {text.get_text(): text.get_position() for text in ax.texts}


def test_a_cohorts_band_is_right_when_the_diagram_starts_above_age_0():
    ax = dt.plot_lexis((1990, 2000), (20, 25), cohorts=[1972])
    assert ax.patches[0].get_xy()[:4].tolist() == [[1992, 20], [1993, 20], [1998, 25], [1997, 25]]
    assert (ax.get_xlim(), ax.get_ylim()) == ((1990, 2000), (20, 25))


@pytest.mark.parametrize("step", [1, 5])
def test_every_square_has_its_diagonal(step):
    ax = dt.plot_lexis((1990, 2000), (20, 35), step=step)
    births = [line.get_xdata() - np.asarray(line.get_ydata()) for line in ax.lines]
    assert all(start == end for start, end in births)
    squares = {year - age for year in range(1990, 2000, step) for age in range(20, 35, step)}
    assert squares <= {start for start, _ in births}


def test_rates_are_written_in_their_squares_and_a_cohorts_squares_are_tinted():
    rates = pd.DataFrame({"1960-64": [16, 91], "1965-69": [None, 99]}, ["15-19", "20-24"])
    ax = dt.plot_lexis((1960, 1970), (15, 25), [1945], step=5, rates=rates)
    assert places(ax) == {"16.0": (1962.5, 17.5), "91.0": (1962.5, 22.5), "99.0": (1967.5, 22.5)}
    assert [square.get_bbox().bounds for square in ax.patches[1:]] == [
        (1960, 15, 5, 5),
        (1965, 20, 5, 5),
    ]


def test_deaths_are_written_in_the_triangle_of_their_cohort():
    written = places(dt.plot_lexis((1990, 1993), (0, 2), deaths=DEATHS))
    triangles = {
        text: (math.floor(time), math.floor(age), math.floor(time - age))
        for text, (time, age) in written.items()
    }
    assert triangles == {"1,200": (1991, 0, 1991), "300": (1991, 0, 1990)}


def test_births_lie_along_the_foot_and_populations_on_the_verticals():
    births = pd.Series({1990: 5000, 1991: None})
    populations = pd.DataFrame({1991: [4900, None], 1992: [None, 4800]})
    ax = dt.plot_lexis((1990, 1993), (0, 2), births=births, populations=populations)
    assert places(ax) == {"5,000": (1990.5, 0), "4,900": (1991, 0.5), "4,800": (1992, 1.5)}


ENDS = "years and ages: give each as (lowest, highest), with no negative age."


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"years": (2000, 1990)}, ENDS),
        ({"ages": (-1, 5)}, ENDS),
        ({"ages": (5, 5)}, ENDS),
        ({"step": 2.5}, "step: expected a whole number, not 2.5."),
        (
            {"deaths": DEATHS.drop(columns="Cohort")},
            "deaths: expected the columns ['Year', 'Age', 'Cohort', 'Deaths'].",
        ),
        (
            {"deaths": DEATHS.assign(Cohort=1991)},
            "deaths: a triangle is listed twice. Keep one row for each.",
        ),
        ({"deaths": DEATHS.assign(Age=3)}, "deaths: nobody born in 1991 is aged 3 in 1991."),
    ],
)
def test_bad_input_is_refused(settings, message):
    with refused(message):
        dt.plot_lexis(**{"years": (1990, 1993), "ages": (0, 2)} | settings)
