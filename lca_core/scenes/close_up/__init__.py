"""A query's own picture, for an instance whose whole is too tangled to follow it in.

What the query works on stands in rings, by its distance from the asked vertex. What it only saw is
*idle*. The idle neighbors of a hub share a *fold*: a disc with a dot for each, and their count.
"""
