"""How each lab's measurements are shown. A module here has the name of its lab's module."""
