"""Compare turban's solution by arrays with its scalar model, on random blocks of points.

python -m tests.validation.turban_arrays [--blocks N]
"""

import random

import click

from tests.turban.random_blocks import compared, random_block

POINTS = 100


@click.command(help=__doc__)
@click.option("--blocks", default=1000)
def main(blocks):
    found = [compared(*random_block(random.Random(seed), POINTS)) for seed in range(blocks)]
    counts, errors = zip(*found, strict=True)
    print(f"arrays solved {sum(counts):,} of {blocks * POINTS:,} points")
    print(f"the largest error is {max(errors):.1e}")


if __name__ == "__main__":
    main()
