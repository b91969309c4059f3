"""The main screen: a toolbar above the player."""

from pages.controls.frame import set_up_frame
from pages.controls.player import show_player
from pages.controls.toolbar import show_toolbar

set_up_frame()
show_toolbar()
show_player()
