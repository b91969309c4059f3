"""Local computation algorithms that record what they do.

The names in `__all__` are the public interface. Subpackages may change between releases.
"""

from lca_core.algorithms.oracle import Result
from lca_core.api import load, query, save, solve
from lca_core.errors import InputError
from lca_core.traces.trace import Trace

__all__ = ["InputError", "Result", "Trace", "load", "query", "save", "solve"]
