"""The readers and writers of this family."""

from lca_core.formats.format import Format, Writer
from lca_core.formats.json_family.dialects import read_json, read_python
from lca_core.formats.json_family.hif import write_hif
from lca_core.formats.json_family.literals import is_python
from lca_core.formats.json_family.parsing import is_json

FORMATS: tuple[Format, ...] = (
    Format("python-literal", None, (), read_python, sniff=is_python),
    Format("json", None, (".json", ".hif", ".cyjs"), read_json, sniff=is_json),
)
WRITERS: dict[str, dict[str, Writer]] = {  # by kind, then by extension
    "hypergraph": {".json": write_hif, ".hif": write_hif},
}
