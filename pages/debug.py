"""The debugger: step through a query or a trace file, compare two runs, or check an algorithm."""

from pages.controls.check_panel import show_check
from pages.controls.compare_panel import show_comparison
from pages.controls.debug_bar import show_debug_bar
from pages.controls.desk import CHECK, COMPARE, desk
from pages.controls.frame import set_up_frame
from pages.controls.navigation import address_on_arrival
from pages.controls.player import load_player, show_player, show_trace_file
from pages.controls.session import session

set_up_frame()
session().follow_address(address_on_arrival())
session().shows_whole = False
show_debug_bar()
load_player()
if desk().mode == COMPARE and not session().is_drawing:
    show_comparison()
elif desk().mode == CHECK and not session().is_drawing:
    show_check()
elif opened := desk().opened:
    show_trace_file(opened)
else:
    show_player(session().frame, is_debugging=True)
