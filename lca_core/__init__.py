"""Local computation algorithms that record what they do.

The names in `__all__` are the public interface. Subpackages may change between releases.
"""

from lca_core.api import check, estimate, load, query, save, solve, to_networkx, to_pyvis
from lca_core.engine.oracle import Result
from lca_core.engine.plugins.probes import Probes
from lca_core.engine.plugins.query import Query
from lca_core.engine.plugins.registration import algorithm
from lca_core.errors import InputError
from lca_core.runs.audit.report import Report
from lca_core.traces.trace import Trace

__all__ = [
    "InputError",
    "Probes",
    "Query",
    "Report",
    "Result",
    "Trace",
    "algorithm",
    "check",
    "estimate",
    "load",
    "query",
    "save",
    "solve",
    "to_networkx",
    "to_pyvis",
]
