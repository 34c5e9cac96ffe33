"""Checks on arguments, shared so that every function words its errors alike."""

from collections.abc import Callable, Collection
from math import prod
from numbers import Integral, Real
from typing import Any

import numpy as np

from .arrays import Floats, first, frozen

MAX_DIMENSION = 255


def integer(value: Any, name: str, least: int) -> int:
    """Return `value` as an int; `least` is 0 or 1."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        kind = "positive" if least else "non-negative"
        raise ValueError(f"{name} must be a {kind} integer, not {value!r}")
    return int(value)


def homology_dimension(dim: Any) -> int:
    if integer(dim, "dim", 0) >= MAX_DIMENSION:
        raise ValueError(f"dim must be below {MAX_DIMENSION}, not {dim}")
    return int(dim)


def threshold_or_infinity(threshold: Any) -> float:
    if threshold is None:
        return np.inf
    if not isinstance(threshold, Real) or not float(threshold) >= 0:
        raise ValueError(f"threshold must be a non-negative number, not {threshold!r}")
    return float(threshold)


def one_of(value: Any, name: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")


def instance(value: object, *kinds: type) -> None:
    if not isinstance(value, kinds):
        expected = " or a ".join(kind.__name__ for kind in kinds)
        raise ValueError(f"expected a {expected}, not {type(value).__name__}")


def real_array(data: Any, name: str) -> Floats:
    try:
        if np.iscomplexobj(data):
            raise TypeError("some are complex")
        return np.asarray(data, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        for heading, column in data.items() if is_frame(data) else ():
            real_array(column, f"the column {heading!r} of {name}")
        raise ValueError(f"{name} must be an array of real numbers ({error})") from None


def filtration_values(values: Any, count: int, name: Callable[[int], str]) -> Floats:
    """A read-only copy of one finite value for each cell, in order; 1, 2, … by default."""
    if values is None:
        return frozen(np.arange(1.0, count + 1))
    array = real_array(values, "values")
    if array.shape != (count,):
        raise ValueError(f"expected {count} values, one each, not an array of shape {array.shape}")
    if (bad := first(~np.isfinite(array))) is not None:
        raise ValueError(f"{name(bad)} has the value {array[bad]}; NaN and inf are not allowed")
    if (bad := first(array[1:] < array[:-1])) is not None:
        raise ValueError(
            f"values must not decrease, but {name(bad + 1)} has {array[bad + 1]} after {array[bad]}"
        )
    return frozen(array.copy())


def is_frame(data: Any) -> bool:
    return hasattr(data, "columns") and hasattr(data, "iloc")


def count_numbers(data: Any) -> int:
    """How many numbers there are, found without copying them."""
    if isinstance(data, list | tuple):
        return len(data) * count_numbers(data[0]) if data else 0
    return int(prod(getattr(data, "shape", ())))
