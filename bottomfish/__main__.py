"""`python -m bottomfish`."""

from bottomfish.cli import main

if __name__ == "__main__":
    main(prog_name="bottomfish")
