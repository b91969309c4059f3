"""Pictures that only lessons have, each of one reason. A link names one with `figure`."""
