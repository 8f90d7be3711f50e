"""`python -m bottomfish`."""

from bottomfish.process import run

if __name__ == "__main__":
    run()
