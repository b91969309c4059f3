"""Guided lessons: a data file names queries and the moments in them at which to stop and talk."""
