"""Worked cases by other authors, each held to the tolerance that its own file states."""

import json

import numpy as np
import pandas as pd
import pytest

import demotools as dt

pytestmark = pytest.mark.outside_data


class Case:
    """One file. It remembers which expected results were checked, so that none is forgotten."""

    def __init__(self, path):
        content = json.loads(path.read_text(encoding="utf-8"))
        self.inputs, self.expected = content["inputs"], content["expected"]
        self.tolerance, self.checked = content["tolerance"], set()

    def by_age(self, name):
        return pd.Series(self.inputs[name], index=self.inputs["age"])

    def check(self, name, value):
        expected = self.expected[name]
        if isinstance(expected, dict):
            value, expected = [value[key] for key in expected], list(expected.values())
        if name in self.tolerance:
            rtol, atol = 0, self.tolerance[name]
        else:
            rtol, atol = self.tolerance.get("rtol", 0), self.tolerance.get("atol", 0)
        assert np.shape(value) == np.shape(expected)
        np.testing.assert_allclose(value, expected, rtol=rtol, atol=atol, err_msg=name)
        self.checked.add(name)


def austria_1992_life_table(case, _):
    mx = dt.age_specific_rates(case.by_age("deaths"), case.by_age("population"))
    table = dt.life_table(mx, case.by_age("ax"), radix=case.inputs["radix"])
    for column in case.expected:
        case.check(column, table[column])
    infants = dt.life_table(mx, sex="male")["ax"].iloc[:2]
    np.testing.assert_allclose(infants, case.inputs["ax"][:2], rtol=case.tolerance["rtol"])


def egypt_lotka(case, _):
    daughters, years = case.by_age("maternity"), case.by_age("Lx")
    survival = dt.mean_survival(years, daughters.index, radix=1)
    root = dt.intrinsic_growth_rate(daughters, survival, female_share=1)
    case.check("nrr", dt.net_reproduction(daughters, survival, female_share=1))
    case.check("r", root)
    case.check("mean_age_stable", dt.mean_age(daughters * dt.stable_population(years, root)))


def sweden_1993_projection(case, _):
    result = dt.project(
        *map(case.by_age, ("population", "Lx", "asfr")),
        years=2000,
        female_share=1 / case.inputs["births_per_daughter"],
        radix=case.inputs["radix"],
    )
    case.check("population_1998", result[5])
    case.check("population_2003", result[10])
    # The case's r and shares are the Leslie matrix's, which a long projection reaches.
    # Lotka's equation puts births at midpoints instead, and gives slightly different ones.
    case.check("r", dt.mean_growth_rate(result[1995].sum(), result[2000].sum(), 5, "continuous"))
    case.check("stable_share", dt.age_distribution(result[2000]))


def sweden_kazakhstan_kitagawa(case, _):
    countries = {name: pd.DataFrame(case.inputs[name]) for name in ("kazakhstan", "sweden")}
    people, deaths = (
        pd.DataFrame({name: data.set_index("age")[column] for name, data in countries.items()})
        for column in ("population", "deaths")
    )
    rates = dt.age_specific_rates(deaths, people)
    effects = dt.kitagawa(1000 * rates, people)
    standard = dt.age_distribution(people).mean(axis=1)
    case.check("crude", 1000 * dt.crude_rate(deaths.sum(), people.sum()))
    case.check("direct", 1000 * dt.standardised_rate(rates, standard))
    # A standardised mortality ratio is Paasche's index of the rates, on the standard as base.
    indices = dt.index_numbers(rates[["sweden", "kazakhstan"]], people)
    case.check("smr_kazakhstan", indices.loc["paasche", "rate"])
    case.check("difference", effects.sum())
    case.check("rate_effect", effects["rate"])
    case.check("composition_effect", effects["structure"])


def taiwan_das_gupta(case, _):
    data = pd.DataFrame(case.inputs).pivot(index="agegroup", columns="pop")
    factors = {name: data[name][[1960, 1970]] for name in ("bm", "mw", "wp")}
    effects = dt.das_gupta(factors)

    def standardised(name, year):
        # An effect is linear in its own factor, so a rise from zero gives the standardised rate.
        from_zero = pd.DataFrame({1960: 0, 1970: factors[name][year]})
        return dt.das_gupta(factors | {name: from_zero})[name]

    for name, effect in effects.items():
        earlier, later = standardised(name, 1960), standardised(name, 1970)
        case.check(name, {"earlier": earlier, "later": later, "effect": effect})
    earlier, later = (data["bm"] * data["mw"] * data["wp"]).sum()[[1960, 1970]]
    case.check("crude", {"earlier": earlier, "later": later, "effect": effects.sum()})


def turkey_1990_smam(case, _):
    single = dt.age_specific_rates(case.by_age("single"), case.by_age("population"))
    case.check("single_at_50", single.loc[[45, 50]].mean())
    case.check("smam", dt.singulate_mean_age(single))


def heuser_rates(case):
    return pd.DataFrame(case.inputs["asfr_by_year"], case.inputs["year"], case.inputs["age"]).T


def us_heuser_period_cohort(case, _):
    rates = heuser_rates(case)
    cohorts = dt.to_cohorts(rates)
    case.check("tfr_1935_1945_1955", dt.total_rate(rates)[[1935, 1945, 1955]])
    case.check("cohort_1903_tfr", dt.total_rate(cohorts)[1903])
    case.check("cohort_1903_tfr", dt.complete_cohorts(rates)[1903])
    case.check("cohort_1903_mean_age", dt.mean_age(cohorts)[1903])


def us_heuser_tempo(case, folder):
    adjusted = dt.tempo_adjusted_rate(heuser_rates(Case(folder / case.inputs["same_as"]))).dropna()
    case.check("year", adjusted.index)
    case.check("adjusted_tfr", adjusted)


def western_asia_momentum(case, _):
    women, years, daughters = map(case.by_age, ("population", "Lx", "maternity"))
    total, e0 = case.inputs["total_population"], case.inputs["e0"]
    survival = dt.mean_survival(years, daughters.index, radix=1)
    net = dt.net_reproduction(daughters, survival, female_share=1)
    case.check("nrr", net)
    case.check("mean_age_stationary", dt.mean_age(daughters * years))
    # The case stops at 50 and gives totals; what they leave over is the open group.
    women[50], years[50] = total - women.sum(), e0 - years.sum()
    case.check("momentum", dt.momentum(women, years, daughters, radix=1))
    # Frauenthal's approximation is one line, and has no function of its own.
    birth_rate = dt.crude_rate((daughters * women).sum(), total)
    case.check("frauenthal", birth_rate * e0 / np.sqrt(net))


CASES = [
    austria_1992_life_table,
    egypt_lotka,
    sweden_1993_projection,
    sweden_kazakhstan_kitagawa,
    taiwan_das_gupta,
    turkey_1990_smam,
    us_heuser_period_cohort,
    us_heuser_tempo,
    western_asia_momentum,
]


@pytest.mark.parametrize("reproduce", CASES)
def test_every_result_of_the_case_is_reproduced(outside, reproduce):
    folder = outside / "reference"
    case = Case(folder / f"{reproduce.__name__}.json")
    reproduce(case, folder)
    assert case.checked == set(case.expected)


def test_no_case_is_left_out(outside):
    files = {path.stem for path in (outside / "reference").glob("*.json")}
    assert files == {reproduce.__name__ for reproduce in CASES}
