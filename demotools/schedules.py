"""Check schedules, hand the methods plain arrays, and put the labels back on their results."""

import math
import numbers
import warnings
from collections.abc import Collection, Hashable
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from demotools.ages import AgeGroups, Array, read_ages
from demotools.errors import DataError, DataWarning

Schedules: TypeAlias = "pd.Series[Any] | pd.DataFrame"
# A float for one schedule and a Series for many: Any spares every caller a cast.
PerPopulation: TypeAlias = Any
PerAge: TypeAlias = Any
Blanks = Literal["refuse", "keep"]

# Death rates at the last ages rest on a few people, and an infant rate can just pass 1.
_OLD_AGE, _OLD_AGE_CEILING, _INFANT_CEILING = 80, 20.0, 2.0


@dataclass(frozen=True)
class Checked:
    """Checked values, with ages down and populations across even if there is only one."""

    argument: str
    values: Array
    ages: AgeGroups
    index: "pd.Index[Any]"
    populations: "pd.Index[Any] | None"
    name: Hashable = None

    @property
    def widths(self) -> Array:
        return self.ages.widths

    @property
    def midpoints(self) -> Array:
        return self.ages.midpoints

    def per_population(self, result: Array) -> PerPopulation:
        if self.populations is None:
            return float(result[0])
        return pd.Series(result, index=self.populations)

    def per_age(self, result: Array, index: "pd.Index[Any] | None" = None) -> PerAge:
        index = self.index if index is None else index
        if self.populations is None:
            return pd.Series(result[:, 0], index=index, name=self.name)
        return pd.DataFrame(result, index=index, columns=self.populations)

    def table(
        self, blocks: Array, names: "pd.Index[Any]", index: "pd.Index[Any] | None" = None
    ) -> pd.DataFrame:
        """Label an array of ages by columns by populations, without copying it."""
        if self.populations is not None:
            names = _nested(names, self.populations)
        index = self.index if index is None else index
        return pd.DataFrame(blocks.reshape(len(blocks), -1), index, names, copy=False)

    def refuse(self, faulty: NDArray[np.bool_], cause: str) -> None:
        """Raise at the first faulty cell, naming it. `cause` may show its ``{value}``."""
        if faulty.any():
            row, column = np.argwhere(faulty)[0]
            where = f"at age '{self.index[row]}'{self._of(column)}"
            value = np.broadcast_to(self.values, faulty.shape)[row, column]
            raise DataError(f"{self.argument}: {where}, {cause.format(value=f'{value:g}')}")

    def refuse_empty(self, totals: Array, cause: str) -> None:
        """Raise at the first population whose total is zero."""
        if (totals == 0).any():
            raise DataError(f"{self.argument}{self._of(int(np.argmax(totals == 0)))}: {cause}")

    def _of(self, column: int) -> str:
        return "" if self.populations is None else f" of '{self.populations[column]}'"


def _nested(outer: "pd.Index[Any]", inner: "pd.Index[Any]") -> pd.MultiIndex:
    inner = inner if isinstance(inner, pd.MultiIndex) else pd.MultiIndex.from_arrays([inner])
    return pd.MultiIndex(
        levels=[outer, *inner.levels],  # type: ignore[list-item]
        codes=[
            np.repeat(np.arange(len(outer)), len(inner)),  # type: ignore[list-item]
            *(np.tile(codes, len(outer)) for codes in inner.codes),  # type: ignore[list-item]
        ],
        names=[outer.name, *inner.names],
        verify_integrity=False,
    )


def as_counts(
    data: Schedules, argument: str, blanks: Blanks = "refuse", exact_ages: bool = False
) -> Checked:
    """Values by age that are finite and not negative. Exact ages may be spaced in any way."""
    if not isinstance(data, pd.Series | pd.DataFrame):
        raise DataError(
            f"{argument}: expected a pandas Series or DataFrame with ages in its index, "
            f"not {type(data).__name__}."
        )
    ages = read_ages(data.index, argument, exact_ages)
    if ages.order is not None:
        data = data.iloc[ages.order]
    values = as_floats(data, argument).reshape(len(data), -1)
    if isinstance(data, pd.Series):
        checked = Checked(argument, values, ages, data.index, None, data.name)
    else:
        checked = Checked(argument, values, ages, data.index, data.columns)
    if values.min() >= 0 and values.max() < math.inf:  # two passes clear the usual case
        return checked
    checked.refuse(values < 0, "the value is negative ({value}). Correct it.")
    checked.refuse(np.isinf(values), "the value is infinite. Was it divided by zero?")
    return checked if blanks == "keep" else without_holes(checked, np.isnan(values))


def as_rates(
    data: Schedules, per: float | None, argument: str = "rates", blanks: Blanks = "refuse"
) -> Checked:
    """Rates per person-year. `per` is None for a method that has no such argument."""
    checked = as_counts(data, argument, blanks)
    values = checked.values if per in (1, None) else checked.values / positive(per, "per")
    if not values.max() <= 1:
        ceiling = np.where(checked.ages.starts >= _OLD_AGE, _OLD_AGE_CEILING, 1.0)
        ceiling[checked.ages.ends == 1] = _INFANT_CEILING
        checked.refuse(values > ceiling, _too_large("rate", per))
    return checked if values is checked.values else replace(checked, values=values)


def as_shares(
    data: Schedules, per: float | None, argument: str, blanks: Blanks = "refuse"
) -> Checked:
    """Probabilities or proportions, from 0 to 1."""
    checked = as_counts(data, argument, blanks)
    values = checked.values / (1 if per is None else positive(per, "per"))
    checked.refuse(values > 1, _too_large("proportion", per))
    return replace(checked, values=values)


def _too_large(kind: str, per: float | None) -> str:
    unit = "person" if per in (1, None) else f"{per:g}"
    remedy = "divide by 1000 first" if per is None else "pass per=1000"
    return f"{{value}} is too large for a {kind} per {unit}. If the values are per 1,000, {remedy}."


def as_floats(data: Schedules, argument: str) -> Array:
    """The values as a float array, or an error that shows the first one that is not a number."""
    if data.size == 0:
        raise DataError(f"{argument}: there are no values.")
    values = data.to_numpy()
    if values.dtype.kind in "fiu":
        return values.astype(float, copy=False)
    cells = values.reshape(len(data), -1)
    blank = pd.isna(cells)
    for (row, column), cell in np.ndenumerate(cells):
        if not blank[row, column] and not isinstance(cell, numbers.Real):
            where = f" of '{data.columns[column]}'" if data.ndim == 2 else ""
            raise DataError(
                f"{argument}: at '{data.index[row]}'{where}, {cell!r} is "
                f"{'blank' if str(cell).strip() == '' else 'not a number'}. "
                "Pass numeric columns only; read_table reads numbers written as text."
            )
    return np.where(blank, np.nan, cells).astype(float).reshape(values.shape)


def without_holes(checked: Checked, holes: NDArray[np.bool_]) -> Checked:
    """Refuse a hole in one schedule; among many, blank its whole column and warn once."""
    if checked.populations is None:
        checked.refuse(holes, "the value is missing (blank). Fill it in: missing is not zero.")
        return checked
    incomplete = holes.any(axis=0)
    unexpected = incomplete
    if checked.populations.name == "cohort":  # young or old cohorts are unobserved at one end
        seen_before = np.logical_or.accumulate(~holes)
        seen_after = np.logical_or.accumulate(~holes[::-1])[::-1]
        unexpected = (holes & seen_before & seen_after).any(axis=0)
    if unexpected.any():
        names = [f"'{name}'" for name in checked.populations[unexpected][:10]]
        more = f" and {unexpected.sum() - 10} more" if unexpected.sum() > 10 else ""
        warnings.warn(
            f"{checked.argument}: values are missing in {', '.join(names)}{more}, "
            "so the result there is NaN.",
            DataWarning,
            stacklevel=4,
        )
    return replace(checked, values=np.where(incomplete, np.nan, checked.values))


def matched(first: Checked, *others: Checked) -> list[Checked]:
    """Require the same ages, and line up the populations. One schedule serves for all."""
    schedules = [first, *others]
    for other in others:
        if not first.ages.same_as(other.ages):
            raise DataError(
                f"the ages of {first.argument} ({first.ages}) and of {other.argument} "
                f"({other.ages}) differ. Give both for the same age groups."
            )
    return same_populations(*schedules)


def same_populations(*schedules: Checked) -> list[Checked]:
    """Line up the populations of schedules whose ages may differ."""
    many = next((s for s in schedules if s.populations is not None), None)
    return list(schedules) if many is None else [_line_up(s, many) for s in schedules]


def _line_up(schedule: Checked, model: Checked) -> Checked:
    own, wanted = schedule.populations, model.populations
    assert wanted is not None
    if own is None:
        values = np.broadcast_to(schedule.values, (len(schedule.values), len(wanted)))
    elif own.equals(wanted):
        return schedule
    elif own.is_unique and len(own) == len(wanted) and set(own) == set(wanted):
        values = schedule.values[:, own.get_indexer(wanted)]
    else:
        odd = sorted(map(str, set(own) ^ set(wanted)))[:5] or "repeated names"
        raise DataError(
            f"the columns of {model.argument} and of {schedule.argument} differ ({odd}). "
            "Give both for the same populations."
        )
    return replace(schedule, values=values, populations=wanted)


def positive(value: object, argument: str, at_most: float = math.inf) -> float:
    """A finite number above zero."""
    if not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
        raise DataError(f"{argument}: expected a number above zero, not {value!r}.")
    if float(value) > at_most:
        raise DataError(f"{argument}: expected at most {at_most:g}, not {value!r}.")
    return float(value)


def whole(value: object, argument: str) -> int:
    """A whole number above zero."""
    if not positive(value, argument).is_integer():
        raise DataError(f"{argument}: expected a whole number, not {value!r}.")
    return int(positive(value, argument))


def one_of(value: object, choices: Collection[object], argument: str) -> None:
    """Refuse a convention that the method does not know."""
    if not any(
        value is choice or (isinstance(value, str) and value == choice) for choice in choices
    ):
        raise DataError(f"{argument}: expected one of {list(choices)}, not {value!r}.")
