"""Time the comparison at two sizes, for each option and each kind of pair.

python -m tests.validation.comparison_time [--lines N]

It prints the CPU seconds for N lines and for four times as many. Linear time makes their ratio 4.
"""

from time import process_time

import click

from tests.compare.printouts import KINDS, printout_pair
from turbotools.compare import Options, compare

MOST_RATIO = 8  # quadratic time would give 16
OPTIONS = {
    "default": Options(),
    "--lenient": Options(lenient=True),
    "--scanned": Options(scanned=True),
    "--scanned --excerpt": Options(scanned=True, excerpt=True),
}


def seconds(lines, kind, options):
    archived, new = printout_pair(lines, kind)
    start = process_time()
    compare(archived, new, options)
    return process_time() - start


@click.command(help=__doc__)
@click.option("--lines", default=2000)
def main(lines):
    worst = 0
    for name, options in OPTIONS.items():
        for kind in KINDS:
            short, long = seconds(lines, kind, options), seconds(4 * lines, kind, options)
            print(
                f"{name:20}{kind:18}{short:7.2f}{long:7.2f}  ratio {long / short:.1f}", flush=True
            )
            worst = max(worst, long / short)
    raise SystemExit(worst > MOST_RATIO)


if __name__ == "__main__":
    main()
