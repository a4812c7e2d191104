import numpy as np
import pandas as pd
import pytest

import demotools as dt
from tests.methods.support import assert_close, by_age, refused

PEOPLE = by_age("0 1-19 20-59 60+", 2, 38, 40, 20).rename_axis("Age")


@pytest.mark.parametrize("starts", [[0, 1, 20], (20, 0, 1, 1), np.array([0.0, 1, 20])])
def test_regrouping_adds_counts_and_writes_new_labels(starts):
    groups = dt.regroup(PEOPLE, starts)
    assert list(groups.items()) == [("0", 2), ("1-19", 38), ("20+", 60)]
    assert groups.index.name == "Age"


def test_the_last_group_is_closed_only_if_its_label_says_so():
    assert dt.regroup(by_age("15-19 20-24 25-29", 1, 2, 3), [15]).to_dict() == {"15-29": 6}
    assert dt.regroup(pd.Series({15: 1, 20: 2, 25: 3}), [15]).to_dict() == {"15+": 6}


@pytest.mark.parametrize(
    ("starts", "cause"),
    [
        ([20, 60], "begin at 0, the first age, so that nobody is lost."),
        ([], "begin at 0, the first age, so that nobody is lost."),
        ([0, 15, 65], "no group of counts (0, 1-19, 20-59, 60+) begins at age 15."),
        (np.array([0, 15]), "no group of counts (0, 1-19, 20-59, 60+) begins at age 15."),
        ([0, "20"], "no group of counts (0, 1-19, 20-59, 60+) begins at age '20'."),
        (5, "give the first age of each group in a list, like [0, 20, 60]."),
    ],
)
def test_groups_that_would_lose_or_split_people_are_refused(starts, cause):
    with refused(f"starts: {cause}"):
        dt.regroup(PEOPLE, starts)


def test_shares_add_to_one():
    assert_close(dt.age_distribution(PEOPLE), [0.02, 0.38, 0.4, 0.2])
    assert dt.age_distribution(PEOPLE, [0, 60]).to_dict() == pytest.approx(
        {"0-59": 0.8, "60+": 0.2}
    )


@pytest.mark.parametrize(("share", "age"), [(0.01, 0.5), (0.21, 10.5), (0.4, 20), (0.8, 60)])
def test_a_quantile_is_interpolated_within_its_group(share, age):
    assert_close(dt.age_quantile(PEOPLE, share), age)


def test_the_default_quantile_is_the_median():
    assert dt.age_quantile(PEOPLE) == 30


def test_the_whole_population_lies_below_the_end_of_its_last_inhabited_group():
    assert dt.age_quantile(by_age("0-9 10-19 20+", 1, 1, 0), 1) == 20


def test_a_population_may_lie_wholly_in_its_last_group():
    assert dt.age_quantile(by_age("0-9 10-19 20-29", 0, 0, 4)) == 25


def test_rounding_does_not_push_a_quantile_into_the_open_group():
    assert 0.07 * 100 > 7
    assert_close(dt.age_quantile(by_age("0-9 10+", 7, 93), 0.07), 10)


@pytest.mark.parametrize(
    ("share", "cause"),
    [(0.9, "that age lies in the open group '60+'."), (1.5, "expected at most 1, not 1.5.")],
)
def test_a_quantile_that_cannot_be_placed_is_refused(share, cause):
    with refused(f"share: {cause}"):
        dt.age_quantile(PEOPLE, share)


def test_an_empty_population_is_refused():
    with refused("counts: there is nobody, so there is no age structure."):
        dt.age_distribution(0 * PEOPLE)
    with refused("counts: there is nobody, so there is no such age."):
        dt.age_quantile(0 * PEOPLE)
