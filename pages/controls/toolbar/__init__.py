"""The menus that Explore and Debug share."""
