"""Streamlit's own command, with what must be done before its first run. Run as a script."""

import gc
import threading
import time


def prepare() -> None:
    """While the browser loads Streamlit, the server has nothing else to do."""
    from streamlit.runtime import Runtime, RuntimeState

    while not Runtime.exists() or Runtime.instance().state is RuntimeState.INITIAL:
        time.sleep(0.05)
    warm_up()


def warm_up() -> None:
    import PIL.Image  # noqa: F401 (Streamlit wants it for the page's icon)

    # The package first. Python locks a module before its package, so starting with a module
    # deadlocks with a visitor's thread that is in the middle of importing the package.
    import lca_core  # noqa: F401
    from lca_core.engine import installed
    from lca_core.explorer.keeping import Work
    from lca_core.explorer.visit import Visit
    from lca_core.scenes.player_files import player_script

    Work(Visit()).visit.scene()
    player_script()
    installed.names()


def launch() -> None:
    gc.set_threshold(200_000)  # imports make many objects, and no garbage
    from streamlit import delta_generator
    from streamlit.runtime.pages_manager import PagesManager
    from streamlit.web import cli

    # Else a fresh server first takes `pages` for its own menu, and empties the page of a visitor
    # who has come back.
    PagesManager.uses_pages_directory = False
    # Deciding not to give this warning walks through every module that has been imported.
    delta_generator._use_warning_has_been_displayed = True
    threading.Thread(target=prepare, daemon=True).start()
    cli.main(prog_name="streamlit")


if __name__ == "__main__":
    launch()
