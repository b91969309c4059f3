import re
from pathlib import Path

PAGE = Path(__file__).parents[3] / "docs" / "plugins.md"


def example_file(folder, name):
    """A worked example, in the words of the docs."""
    blocks = re.findall(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.S)
    file = folder / f"{name}.py"
    file.write_text(next(code for code in blocks if f'algorithm("{name}"' in code), "utf-8")
    return file
