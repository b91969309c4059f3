"""The lab on the theorem's conditions."""
