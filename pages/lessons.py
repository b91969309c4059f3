"""The lessons: a row to choose one, above the player that it drives."""

from pages.controls.classroom import choose_lesson, show_lesson
from pages.controls.frame import set_up_frame
from pages.controls.player import load_player

set_up_frame()
choose_lesson()
load_player()
show_lesson()
