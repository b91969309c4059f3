"""A query as a file for others: a page, a picture, TikZ or a worksheet."""
