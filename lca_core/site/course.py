"""What a teacher puts into a site. It travels there as a pickle, beside the code that reads it."""

from dataclasses import dataclass, field

from lca_core.explorer.setup import Upload
from lca_core.scenes.stage import Stage


@dataclass
class Course:
    instances: list[str | Upload] = field(default_factory=list)  # spellings and files
    stages: dict[tuple[str, str], Stage] = field(default_factory=dict)  # see `PREPARED`
    plugins: list[str] = field(default_factory=list)  # paths, from the pickle's folder
