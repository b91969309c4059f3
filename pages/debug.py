"""The debugger: step through a query or a trace file, compare two runs, or check an algorithm."""

from urllib.parse import urlencode

from lca_core.explorer.debug_state import CHECK, COMPARE
from lca_core.explorer.requests import Follow, ShowView
from lca_core.explorer.visit import PLAYER
from pages.controls.debug.bar import show_debug_bar
from pages.controls.debug.check_panel import show_check
from pages.controls.debug.compare_panel import show_comparison
from pages.controls.frame import set_up_frame, show_notice
from pages.controls.player import load_player, show_player, show_trace_file
from pages.controls.state import debug_state, screen, state, visit
from pages.controls.workarounds import address_on_arrival

set_up_frame()
address = address_on_arrival()
visit().handle(Follow(urlencode(address)))
debug_state().follow(address)
visit().handle(ShowView(None))
if debug_state().mode == CHECK:
    debug_state().end_detour(visit())
show_debug_bar()
load_player()
if debug_state().mode in (COMPARE, CHECK) and (refusal := visit().error_at(PLAYER)):
    show_notice(refusal)  # a verdict on what is still open would pass for one on what was asked
elif debug_state().mode == COMPARE and not state().editor:
    show_comparison()
elif debug_state().mode == CHECK and not state().editor:
    show_check()
elif opened := debug_state().opened:
    show_trace_file(opened)
else:
    show_player(screen().frame, is_debugging=True)
