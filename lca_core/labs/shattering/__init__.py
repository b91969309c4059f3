"""The lab on shattering."""
