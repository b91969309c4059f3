"""Controls that the pages share."""

from pages.controls.supervision import supervise_all_work

supervise_all_work()  # here, so that it holds whichever page is opened first
