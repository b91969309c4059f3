"""The commands that ask a violation's queries again."""

import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path

from lca_core.instances.packed import as_source
from lca_core.runs.audit.report import Counterexample


def commands(
    problem: str,
    found: Counterexample,
    plugins: Sequence[Path],
    source: Sequence[str],
    conversion: Mapping[str, object],
) -> list[str]:
    """`source` is the user's SOURCE with its --as. An instance too large to spell has none."""
    lines = []
    for vertices, instance in zip(found.runs, found.instances, strict=False):
        if found.is_on_source:
            spelling, flags, parameters = (
                source[0],
                [*source[1:]],
                {**conversion, **found.parameters},
            )
        elif own := instance.recipe or as_source(instance):
            spelling, flags, parameters = own, [], dict(found.parameters)
        else:
            return []
        flags += ["--seed", str(found.seed)]
        for flag, values in (
            ("--plugin", map(str, plugins)),
            ("--set", (f"{name}={value}" for name, value in parameters.items())),
            ("--alter", (f"{v}:{draw}={value}" for (v, draw), value in found.alter.items())),
        ):
            flags += (word for value in values for word in (flag, value))
        asked = [spelling, *vertices]
        has_dash = any(word.startswith("-") for word in asked)
        words = [*flags, "--", *asked] if has_dash else [*asked, *flags]
        lines.append(shlex.join(["lca-explorer", "query", problem, *words]))
    return list(dict.fromkeys(lines))
