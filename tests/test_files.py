import pytest

from lca_core import InputError, query, save
from tests.test_cli import run


@pytest.fixture
def trace():
    return query("mis", "grid", 3, trace=True).trace


def protected(path):
    path.write_bytes(b"mine")
    path.chmod(0o444)
    return path


def test_saving_spares_a_read_only_file_also_behind_a_link(trace, tmp_path):
    file, link = protected(tmp_path / "a.csv"), tmp_path / "b.csv"
    link.symlink_to(file)
    for path in (file, link):
        with pytest.raises(InputError, match="read-only"):
            save("grid", path)
        with pytest.raises(PermissionError, match="read-only"):
            trace.save(path)
    assert (file.read_bytes(), sorted(tmp_path.iterdir())) == (b"mine", [file, link])
    file.chmod(0o644)
    trace.save(link)
    assert file.read_bytes() == trace.to_json()


@pytest.mark.slow
@pytest.mark.parametrize(
    "command", ["generate grid a.csv", "query mis grid 3 --trace a.json", "export t.json a.svg"]
)
def test_commands_spare_a_read_only_file(command, trace, tmp_path):
    trace.save(tmp_path / "t.json")
    file = protected(tmp_path / command.split()[-1])
    done = run(*command.split(), cwd=tmp_path)
    assert done.stderr == f"Error: Cannot write '{file.name}': The file is read-only.\n"
    assert (done.returncode, file.read_bytes()) == (2, b"mine")
