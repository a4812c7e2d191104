"""Check what only a life table takes: ax, the open group, and blanks after the last death."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from demotools.ages import Array, read_ages
from demotools.errors import DataError
from demotools.schedules import Checked, Schedules, as_counts, matched, without_holes
from demotools.totals import Totals, as_totals

Separation: TypeAlias = "Schedules | Sequence[float] | float | None"
Mask = NDArray[np.bool_]


def with_separation(mortality: Checked, ax: Separation) -> tuple[Checked, Array | None]:
    """Line up ax with the mortality schedule. It may leave out the open group, which is NaN."""
    if ax is None:
        return mortality, None
    closed = mortality.index[:-1]
    if not isinstance(ax, pd.Series | pd.DataFrame):
        values = np.full(len(closed), ax) if np.ndim(ax) == 0 else np.asarray(ax)
        if values.shape not in (closed.shape, mortality.index.shape):
            raise DataError(f"ax: give one value for each of the {len(closed)} closed groups.")
        ax = pd.Series(values, index=mortality.index[: len(values)])
    if len(ax) == len(closed):
        given = read_ages(ax.index, "ax", exact=True) if len(ax) else None
        if given is None or np.array_equal(given.starts, mortality.ages.starts[:-1]):
            ax = (
                ax.loc[list(given.labels) if given else []]
                .set_axis(closed)
                .reindex(mortality.index)
            )
    mortality, factors = matched(mortality, as_counts(ax, "ax", blanks="keep"))
    widths = mortality.ages.ends - mortality.ages.starts
    widths[-1] = np.inf
    factors.refuse(factors.values > widths, "{value} years is longer than the age group.")
    return mortality, factors.values


def end_at_extinction(mortality: Checked, nobody_survives: Mask) -> tuple[Checked, Mask]:
    """Accept blanks only after a closed group that nobody survives.

    Returns the schedule with those blanks filled, and a mask of that group and all later ones.
    """
    blank = np.isnan(mortality.values)
    fatal = np.zeros_like(blank)
    fatal[:-1] = nobody_survives & blank[1:]
    extinct = np.logical_or.accumulate(fatal)
    filled = replace(mortality, values=np.where(extinct & blank, 1, mortality.values))
    holes = blank & ~extinct
    if mortality.populations is not None and mortality.populations.name == "cohort":
        return without_holes(filled, blank & holes.any(axis=0)), extinct
    return without_holes(filled, holes), extinct


def where_needed(ax: Array, mortality: Checked, extinct: Mask | None) -> Array:
    """Refuse a blank ax in a closed group that somebody lives to enter."""
    if not np.isnan(ax[:-1].min(initial=0)):
        return ax
    unused = np.isnan(mortality.values)
    unused[-1] = True
    if extinct is not None:
        unused[1:] |= extinct[:-1]
    factors = replace(mortality, argument="ax", values=np.where(unused & np.isnan(ax), 1, ax))
    return without_holes(factors, np.isnan(factors.values)).values


def open_group_expectancy(
    mortality: Checked,
    ax: Array | None,
    last_rate: "Totals | None",
    last_expectancy: "Totals | None",
) -> Array:
    """Years left at the start of the open group, from whichever argument gives them; else NaN."""
    if last_rate is not None and last_expectancy is not None:
        raise DataError("last_rate and last_expectancy say the same thing: give only one.")
    name = "last_expectancy" if last_rate is None else "last_rate"
    value = last_expectancy if last_rate is None else last_rate
    if value is None:
        return np.array([np.nan]) if ax is None else np.where(ax[-1] > 0, ax[-1], np.nan)
    (value,) = as_totals((name,), **{name: value})
    if isinstance(value, pd.Series):
        if mortality.populations is None or set(value.index) != set(mortality.populations):
            raise DataError(f"{name}: give one number, or a Series with one for each population.")
        value = value.loc[mortality.populations]
    values = np.atleast_1d(np.asarray(value, dtype=float))
    return values if last_rate is None else 1 / values
