"""The lab on why trees are small."""
