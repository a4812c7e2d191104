"""Check totals that have no ages: one number, or a Series by year or by population."""

from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from demotools.errors import DataError
from demotools.schedules import as_floats

Totals: TypeAlias = "float | pd.Series[Any]"


def as_totals(divisors: tuple[str, ...] = (), **totals: Totals) -> list[Any]:
    """Floats or Series with the same labels, none negative or blank, and no divisor zero."""
    checked = [_as_total(total, name, name in divisors) for name, total in totals.items()]
    labelled = {n: t.index for n, t in totals.items() if isinstance(t, pd.Series)}
    for name, labels in labelled.items():
        first, first_labels = next(iter(labelled.items()))
        if odd := sorted(map(str, set(labels) ^ set(first_labels))):
            raise DataError(f"the labels of {first} and of {name} differ ({odd[:5]}).")
    return checked


def _as_total(total: Totals, name: str, is_divisor: bool) -> Totals:
    series = total if isinstance(total, pd.Series) else pd.Series([total], index=[name])
    values = as_floats(series, name)
    faults = {
        "missing (blank)": np.isnan(values),
        "infinite": np.isinf(values),
        "negative": values < 0,
        "zero, and cannot be divided by": (values == 0) & is_divisor,
    }
    for cause, faulty in faults.items():
        if faulty.any():
            where = f" at '{series.index[faulty][0]}'" if series is total else ""
            raise DataError(f"{name}: the value{where} is {cause}.")
    return pd.Series(values, index=series.index) if series is total else float(values[0])
