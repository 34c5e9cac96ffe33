"""Files, in and out."""

import sys

from .._complexes import converters

# Stored pickles of a clique filtration look for its labels under this name.
sys.modules[f"{__name__}.interop"] = converters
