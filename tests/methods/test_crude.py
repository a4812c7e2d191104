import math

import pandas as pd
import pytest

import demotools as dt
from tests.methods.support import assert_close, refused


def test_growth_compounds_yearly_unless_continuous_is_asked_for():
    assert type(dt.mean_growth_rate(100, 133.1, 3)) is float
    assert_close(dt.mean_growth_rate(100, 133.1, 3), 0.1)
    assert_close(dt.mean_growth_rate(200, 100, 70, growth="continuous"), -math.log(2) / 70)


def test_growth_of_many_pairs_them_by_name():
    rates = dt.mean_growth_rate(pd.Series({"b": 100, "a": 50}), pd.Series({"a": 200, "b": 100}), 2)
    assert rates.index.tolist() == ["b", "a"]
    assert_close(rates, [0, 1])


def test_an_unknown_kind_of_growth_is_refused():
    with refused("growth: expected one of ['annual', 'continuous'], not 'linear'."):
        dt.mean_growth_rate(1, 2, 3, growth="linear")


def test_a_crude_rate_is_over_the_mean_population():
    assert dt.crude_rate(30, 1000) == 0.03
    assert dt.crude_rate(pd.Series({1990: 0, 1991: 60}), 1000, end=3000).tolist() == [0, 0.03]


def test_infant_deaths_are_over_the_births_of_their_own_cohort():
    assert_close(dt.infant_mortality(10, 1000), 0.01)
    assert_close(dt.infant_mortality(8, 1000, 2), 0.01)
    assert_close(dt.infant_mortality(8, 1000, 2, 500), 0.012)


def test_more_infant_deaths_than_births_are_refused():
    assert dt.infant_mortality(2, 2) == 1
    with refused("deaths: there are more infant deaths than births. Give the deaths first."):
        dt.infant_mortality(pd.Series([1, 3]), 2)


@pytest.mark.parametrize(
    ("method", "totals", "divisor"),
    [
        (dt.mean_growth_rate, (0, 1, 1), "start"),
        (dt.mean_growth_rate, (1, 0, 1), "end"),
        (dt.mean_growth_rate, (1, 1, 0), "years"),
        (dt.crude_rate, (1, 0), "population"),
        (dt.infant_mortality, (1, 0), "births"),
        (dt.infant_mortality, (1, 9, 1, 0), "earlier_births"),
    ],
)
def test_a_zero_divisor_is_refused(method, totals, divisor):
    with refused(f"{divisor}: the value is zero, and cannot be divided by."):
        method(*totals)
