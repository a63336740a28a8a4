"""Reads with astropy what one example wrote in a folder, and works its numbers out again.

    read_back.py EXAMPLE FOLDER
"""
import os
import sys

import numpy as np
from astropy.io import fits
from numpy.testing import assert_allclose, assert_array_equal, assert_equal


def binary_star():
    file = fits.open("binary.oifits", checksum=True)
    assert_equal([(hdu.name, hdu.header["OI_REVN"]) for hdu in file[1:]],
                 [("OI_TARGET", 1), ("OI_WAVELENGTH", 1), ("OI_VIS2", 1)])
    targets, waves, vis = file[1:]
    assert_equal(vis.header["INSNAME"], waves.header["INSNAME"])
    assert_equal([str(vis.columns[name].format) for name in ("VIS2DATA", "VIS2ERR", "FLAG", "STA_INDEX")], ["7D", "7D", "7L", "2I"])
    assert_equal(set(vis.data["TARGET_ID"]), set(targets.data["TARGET_ID"]))
    assert_equal(vis.header["DATE-OBS"], "2026-03-01")
    assert_allclose(vis.data["MJD"], 61100 + vis.data["TIME"] / 86400, rtol=1e-14)
    phase = np.pi * np.radians(0.005 / 3600) * np.outer(vis.data["UCOORD"], 1 / waves.data["EFF_WAVE"].astype(float))
    assert_allclose(vis.data["VIS2DATA"], np.cos(phase) ** 2, atol=1e-12)
    assert_array_equal(vis.data["FLAG"], np.zeros((6, 7), bool))


def crab():
    spectrum = fits.open("crab.pha", checksum=True)["SPECTRUM"]
    response = fits.open(spectrum.header["RESPFILE"], checksum=True)
    matrix, bounds = response["SPECRESP MATRIX"], response["EBOUNDS"]
    for hdu in (spectrum, matrix, bounds):
        assert_equal((hdu.header["HDUCLASS"], hdu.header["DETCHANS"]), ("OGIP", len(bounds.data)))
    first = matrix.header[f"TLMIN{matrix.columns.names.index('F_CHAN') + 1}"]
    rates = np.zeros(len(bounds.data))
    for band in matrix.data:
        assert_equal((len(band["F_CHAN"]), band["MATRIX"].sum()), (band["N_GRP"], 100))
        channels = np.concatenate([np.arange(start, start + n) for start, n in zip(band["F_CHAN"], band["N_CHAN"])])
        rates[channels - first] += band["MATRIX"].astype(float) * 10 * (1 / float(band["ENERG_LO"]) - 1 / float(band["ENERG_HI"]))
    assert_array_equal(spectrum.data["CHANNEL"], bounds.data["CHANNEL"])
    assert_allclose(spectrum.data["COUNTS"], rates * spectrum.header["EXPOSURE"], atol=0.501)
    assert spectrum.data["COUNTS"].min() > 0


def column_filter():
    whole, hard = (fits.open(name, checksum=True)["EVENTS"] for name in ("all.fits", "hard.fits"))
    assert_equal(hard.columns.names, ["TIME", "PI", "PHAS"])
    kept = [i for i in range(51, 100) if i % 7]
    assert_array_equal(hard.data["PI"], 10 * np.array(kept))
    assert_equal(hard.data["PHAS"].shape, (len(kept), 3, 3))
    for new in hard.columns:
        old = whole.columns[new.name]
        assert_equal((new.format, new.dim, new.unit, new.null), (old.format, old.dim, old.unit, old.null))
        assert_array_equal(hard.data[new.name], whole.data[new.name][kept])


os.chdir(sys.argv[2])
{"BinaryStar": binary_star, "Crab": crab, "ColumnFilter": column_filter}[sys.argv[1]]()
