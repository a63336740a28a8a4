"""The benchmarks' jobs in astropy. timing.h describes the arguments and what is printed.

Each job returns what is timed, and the function that takes the digest of its result off the clock.
"""
import sys
import time

import astropy
import numpy as np
from astropy.io import fits
from astropy.wcs import WCS


def read_columns(path):
    def run():
        with fits.open(path) as hdus:
            table = hdus[1].data
            return [table[name].astype(table[name].dtype.newbyteorder("=")) for name in table.names]

    def digest(columns):
        weights = [1, 2, 3, 4, 5, 8, 9, 16, 17, 32]
        total = columns[0].view(np.int64).copy()
        for weight, column in zip(weights, columns[1:]):
            total += weight * column.astype(np.int64)
        return total.sum()

    return run, digest


def to_sky(path):
    header = fits.getheader(path)
    wcs = WCS(header)
    y, x = np.indices((header["NAXIS2"], header["NAXIS1"]), dtype=float) + 1
    pixels = np.column_stack([x.ravel(), y.ravel()])
    return lambda: wcs.wcs_pix2world(pixels, 1), lambda world: ((1e5 * world).astype(np.int64) * [1, 2]).sum()


def sample(run, millis):
    """Repeats a job for some milliseconds, and returns its mean time and its last result."""
    spent = runs = 0
    while runs == 0 or spent < millis:
        result = None
        start = time.perf_counter()
        result = run()
        spent += 1e3 * (time.perf_counter() - start)
        runs += 1
    return spent / runs, result


def main(job, path, _output, warm_up, samples, millis):
    run, digest = {"read-columns": read_columns, "to-sky": to_sky}[job](path)
    _, result = sample(run, float(warm_up))
    for _ in range(int(samples)):
        print(sample(run, float(millis))[0])
    print(digest(result))


if len(sys.argv) == 1:
    print("astropy", astropy.__version__)
else:
    main(*sys.argv[1:])
