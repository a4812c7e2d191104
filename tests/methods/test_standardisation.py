import numpy as np
import pandas as pd
import pytest

import demotools as dt
from tests.methods.support import assert_close, by_age, refused

AGES = ["0-59", "60+"]
RATES = pd.DataFrame({"A": [10, 50], "B": [4, 40]}, AGES)
PEOPLE = pd.DataFrame({"A": [900, 100], "B": [3, 1]}, AGES)
# Mean rates: A 14; A's rates on B's people 20; B's rates on A's people 7.6; B 13.
comparisons = pytest.mark.parametrize("method", [dt.kitagawa, dt.index_numbers])


def test_a_standardised_rate_is_the_mean_over_the_standards_people():
    assert_close(dt.standardised_rate(RATES, PEOPLE["B"], per=1000), [0.020, 0.013])
    assert_close(dt.standardised_rate(RATES / 1000, PEOPLE), [0.014, 0.013])


def test_an_empty_standard_is_refused():
    with refused("standard: there is nobody, so there is no age structure."):
        dt.standardised_rate(by_age("0+", 0.1), by_age("0+", 0))


def test_kitagawa_splits_the_second_population_minus_the_first():
    effects = dt.kitagawa(RATES, PEOPLE[["B", "A"]])
    assert effects.index.tolist() == ["rate", "structure"]
    assert_close(effects, [-6 * 0.825 - 10 * 0.175, -0.15 * 7 + 0.15 * 45])


def test_laspeyres_weighs_by_the_first_population_and_paasche_by_the_second():
    expected = pd.DataFrame(
        {"rate": [7.6 / 14, 13 / 20], "structure": [20 / 14, 13 / 7.6]}, ["laspeyres", "paasche"]
    )
    expected.loc["fisher"] = np.sqrt(expected.prod())
    pd.testing.assert_frame_equal(dt.index_numbers(RATES, PEOPLE), expected, rtol=1e-12)


def test_a_mean_rate_of_zero_has_no_index():
    with refused("rates: a mean rate is zero, so there is no index."):
        dt.index_numbers(RATES.assign(A=0), PEOPLE)


@comparisons
@pytest.mark.parametrize("argument", ["rates", "weights"])
@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (RATES["A"], "expected a DataFrame with two columns to compare."),
        (RATES.assign(C=1), "expected a DataFrame with two columns to compare."),
        (
            RATES.replace(40, np.nan),
            "at age '60+' of 'B', the value is missing (blank). Fill it in.",
        ),
        (RATES.replace(40, -4), "at age '60+' of 'B', the value is negative (-4). Correct it."),
    ],
)
def test_a_comparison_needs_two_whole_columns(method, argument, table, cause):
    with refused(f"{argument}: {cause}"):
        method(**{"rates": RATES, "weights": PEOPLE, argument: table})


@comparisons
def test_the_order_of_ages_and_the_unit_of_the_weights_change_nothing(method):
    rates, people = RATES.astype(float), PEOPLE.astype(float)
    assert_close(method(rates[::-1], people / people.sum()), method(rates, people))
    assert rates.equals(RATES.astype(float))
    assert people.equals(PEOPLE.astype(float))
