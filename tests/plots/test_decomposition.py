from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

import demotools as dt
from tests.methods.support import refused

EFFECTS = pd.Series({"rate": -3.25, "structure": 1.0})


def words(texts):
    return [text.get_text() for text in texts]


def test_each_effect_and_their_sum_have_a_bar_and_a_signed_value():
    ax = dt.plot_decomposition(EFFECTS, decimals=2)
    assert [bar.get_width() for bar in ax.patches] == [-3.25, 1, -2.25]
    assert [bar.get_center()[1] for bar in ax.patches] == pytest.approx(ax.get_yticks())
    assert words(ax.get_yticklabels()) == ["rate", "structure", "Total change"]
    assert words(ax.texts) == ["−3.25", "+1.00", "−2.25"]
    assert ax.yaxis_inverted()
    assert ax.get_legend() is None


def test_several_methods_stand_side_by_side_with_a_legend():
    ax = dt.plot_decomposition(pd.DataFrame({"one": EFFECTS, "other": 2 * EFFECTS}))
    bars = sorted(ax.patches, key=lambda bar: bar.get_y())
    assert [bar.get_width() for bar in bars] == [-3.25, -6.5, 1, 2, -2.25, -4.5]
    assert all(a.get_y() + a.get_height() <= b.get_y() for a, b in pairwise(bars))
    assert words(ax.get_legend().get_texts()) == ["one", "other"]


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_an_effect_that_cannot_be_drawn_is_refused(value):
    with refused("effects: a value is missing or infinite."):
        dt.plot_decomposition(EFFECTS.replace(1, value))
