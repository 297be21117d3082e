"""The `smt` command: one thin file per subcommand. Its flags are public; its functions are not."""

__all__: list[str] = []
