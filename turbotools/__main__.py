"""`python -m turbotools` is the `turbotools` command."""

from turbotools.cli.suite import suite

if __name__ == "__main__":
    suite()
