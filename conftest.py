import pytest

import stripworst


@pytest.fixture(autouse=True)
def _docstring_examples_see_the_package(doctest_namespace: dict[str, object]) -> None:
    doctest_namespace["sw"] = stripworst
