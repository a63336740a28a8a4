"""Reads with astropy what Beans.java, Stars.kt and Compact.java wrote."""
import sys

from astropy.io import fits

beans, stars, frames = (fits.open(path) for path in sys.argv[1:])

assert beans["STARS"].columns.names == ["NAME", "VMAG", "IS_VARIABLE", "RA", "X_POS"]
assert beans["STARS"].data.tolist() == [["Vega", 0.5, True, 279.25, 3]]
assert beans["GTI"].data.tolist() == [[1, 2]]

assert stars[0].header["TELESCOP"] == "ASCA" and stars[0].header["IS_DARK"] is True
assert stars["STARS"].columns["VMAG"].unit == "mag"
row = stars["STARS"].data[0]
assert (row["RA"], row["DEC"], list(row["GRATINGS"]), list(row["FLUX"])) == (279.25, 38.75, ["Low-Res", "NONE"], [1.5])
assert row["COUNT"] == stars["STARS"].columns["COUNT"].null
assert stars["GTI"].columns["BEGIN"].unit == "s"

assert frames["FRAMES"].data.tolist() == [["V", 1500]] and frames["FRAMES"].columns["EXPOSURE"].unit == "ms"
