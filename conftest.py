import os

import pytest

import stripworst

# Each core has a worker already, and idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def _docstring_examples_see_the_package(doctest_namespace: dict[str, object]) -> None:
    doctest_namespace["sw"] = stripworst
