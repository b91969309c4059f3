"""The lab on k-wise independent bits."""
