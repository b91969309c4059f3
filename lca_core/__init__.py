"""Local computation algorithms that record what they do."""
