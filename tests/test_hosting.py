"""What docs/hosting.md says of Streamlit, asked of its own code with the lookups replaced."""

import pytest
from streamlit import net_util
from streamlit.testing.v1.util import patch_config_options
from streamlit.web.server.starlette.starlette_websocket import _is_origin_allowed

SITE = "lca.example.edu"


@pytest.mark.parametrize(
    ("host", "options", "is_accepted", "looks_outside"),
    [
        (f"{SITE}:8443", {}, True, False),
        (SITE, {}, False, True),
        ("127.0.0.1:8501", {}, False, True),
        ("127.0.0.1:8501", {"server.corsAllowedOrigins": [f"https://{SITE}"]}, True, False),
        (f"{SITE}:8443", {"server.allowedHosts": [SITE]}, True, False),
        ("127.0.0.1:8501", {"server.allowedHosts": [SITE]}, False, False),
    ],
)
def test_a_proxy_must_forward_the_host(host, options, is_accepted, looks_outside, monkeypatch):
    lookups = []
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: None)
    monkeypatch.setattr(net_util, "get_external_ip", lambda: lookups.append("outside"))
    with patch_config_options(options):
        assert _is_origin_allowed(f"https://{SITE}:8443", host) == is_accepted
    assert bool(lookups) == looks_outside
