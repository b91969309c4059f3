"""The record of one query: its events, their replay, and the file that holds them."""
