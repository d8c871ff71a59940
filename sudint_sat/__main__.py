"""`python -m sudint_sat` is the command `sudint`."""

from sudint_sat.cli import main

if __name__ == "__main__":
    main()
