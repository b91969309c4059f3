def show_check() -> None:
    pass
