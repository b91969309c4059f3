from dataclasses import replace

from lca_core.explorer.setup import Setup
from tests.samples import PRESETS


def test_only_what_was_chosen_follows_to_another_instance():
    setup = Setup.of("ksat", PRESETS["ksat"][0])
    assert "max_residual" in setup.parameters
    assert setup.chosen_parameters == {"k1": 2, "k2": 1}
    assert replace(setup, parameters={"max_residual": 7}).chosen_parameters == {"max_residual": 7}
