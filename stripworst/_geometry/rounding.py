"""What rounding can explain in distances, by the precision that they came in."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._support.arrays import Floats, first
from .._support.warn import warn

#: Says where the k-th value came from.
Name = Callable[[int], str]
_DOUBLE = float(np.finfo(np.float64).eps)
# A last digit worth more than this share of the largest distance is data: 0.1 is not 0.2.
_COARSEST_DIGIT = 0.05


class Precision(NamedTuple):
    epsilon: float = _DOUBLE
    #: For printed fractions: the most significant digits, and the most decimals, in any of them.
    digits: float = np.inf
    decimals: float = np.inf

    def last_digit(self, values: Floats) -> Floats:
        """Its worth in each value. Printing rounds to so many digits or to so many decimals."""
        leading = np.floor(np.log10(values.clip(1e-300)))
        return np.asarray(10 ** np.maximum(leading + 1 - self.digits, -self.decimals).clip(max=308))


DOUBLE = Precision()


def precision_of(dtype: np.dtype[Any]) -> Precision:
    return Precision(max(float(np.finfo(dtype).eps), _DOUBLE)) if dtype.kind == "f" else DOUBLE


class Rounding:
    """Judges one set of distances. The noise of arithmetic passes in silence, what only coarser
    rounding explains is a warning, and the rest is an error."""

    def __init__(self, values: Floats, precision: Precision = DOUBLE) -> None:
        self._precision = precision
        self._largest = float(values.max(initial=0, where=np.isfinite(values)))
        self._relative = max(16 * precision.epsilon, 1e-12)
        # Distances found from inner products, as scikit-learn's are, have noise in their squares.
        self._root = self._relative**0.5 * self._largest
        # Those of the form 1 - cos have the noise of 1, however small they are.
        self._absolute = min(16 * precision.epsilon, self._root)

    def check_signs(self, values: Floats, name: Name) -> None:
        if (bad := first(~(values >= -self._absolute))) is not None:
            fault = "NaN" if np.isnan(values.flat[bad]) else f"negative ({values.flat[bad]})"
            raise ValueError(f"{name(bad)} is {fault}; a distance is 0 or more, or inf for no edge")

    def check_diagonal(self, values: Floats, name: Name) -> None:
        if (bad := first(np.abs(values) > self._root)) is not None:
            raise ValueError(
                f"{name(bad)} is {values[bad]}; the diagonal must be 0, the distance of a point "
                "from itself. For vertices with other values, use Python's sw.clique_filtration"
            )
        if (odd := first(np.abs(values) > self._absolute)) is not None:
            warn(f"{name(odd)} is {values[odd]}, on the diagonal; it was taken as a rounded 0")

    def check_equal(self, used: Floats, other: Floats, contrast: Name, rule: str) -> None:
        """`contrast` sets the k-th two values side by side, and `rule` says why they must agree."""
        apart = np.flatnonzero(~np.isclose(used, other, self._relative, self._absolute))
        if not len(apart):
            return
        used, other = used[apart], other[apart]
        unit = self._last_digit(np.minimum(used, other))
        if (bad := first(~(np.abs(used - other) <= 1.001 * unit))) is not None:
            raise ValueError(f"{contrast(int(apart[bad]))}; {rule}")
        more = f", as in {len(apart) - 1:,} more pairs" if len(apart) > 1 else ""
        warn(
            f"{contrast(int(apart[0]))}; this was taken as rounding in the last printed digit"
            f"{more}, and {used[0]} was used"
        )

    def _last_digit(self, values: Floats) -> Floats:
        unit = self._precision.last_digit(values)
        return np.where(unit <= _COARSEST_DIGIT * self._largest, unit, 0.0)
