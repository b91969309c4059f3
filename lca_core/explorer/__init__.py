"""What a visitor has open, and what a click does to it. It knows no host."""
