"""The lab on the size of a tree."""
