"""The one error that bad input raises."""


class InputError(ValueError):
    """A file, generator, option or vertex that cannot be used. The message names the cause."""
