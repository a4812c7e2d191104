"""Time rivals in turn, so that a busy machine slows them all alike."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Work = Callable[[], object]


def best_times(
    rivals: Sequence[Work],
    rounds: int,
    calls: int = 1,
    clock: Callable[[], float] = time.process_time,
) -> list[float]:
    """Seconds per call of each rival, in its best round."""
    best = [float("inf")] * len(rivals)
    for _ in range(rounds):
        for i, work in enumerate(rivals):
            start = clock()
            for _ in range(calls):
                work()
            best[i] = min(best[i], (clock() - start) / calls)
    return best


@dataclass(frozen=True)
class Comparison:
    """One measure against its baseline, and the largest ratio that meets the target."""

    work: str
    ours: float
    baseline: float
    at_most: float
    unit: str = "s"

    @property
    def met(self) -> bool:
        return self.ours <= self.at_most * self.baseline

    def __str__(self) -> str:
        scale = {"s": 1, "ms": 1e3, "us": 1e6, "MB": 1e-6}[self.unit]
        ours, baseline = (f"{x * scale:8.1f} {self.unit:<2}" for x in (self.ours, self.baseline))
        verdict = f"{'within' if self.met else 'MISSES'} {self.at_most:g}"
        return f"{self.work:<56}{ours}{baseline}{self.ours / self.baseline:8.3f}  {verdict}"
