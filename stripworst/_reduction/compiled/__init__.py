"""The compiled engine. It loads numba, so it is imported only for long work."""

import sys

from . import operations

# Stored pickles of a Reduction that has found cycles look for their block under this name.
sys.modules[f"{__name__}.columns"] = operations
