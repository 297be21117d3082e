"""`python -m smt` is the `smt` command."""

from smt.cli.main import main

if __name__ == "__main__":
    main()
