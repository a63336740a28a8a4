#!/usr/bin/python3
"""Prints the small samples of mapper-runtime's tests, which need no CFITSIO to run. From the repository's root:

    .ci/tiles/fixtures.py > mapper-runtime/src/test/resources/io/github/fitsmapper/internal/tile/fpack.txt
"""
import base64
import pathlib
import sys
import tempfile

sys.dont_write_bytecode = True
from astropy.io import fits
from reference import hdus, tool
from samples import extremes, holes, image, mask, sky, table, with_cards

CASES = {
    "rice-bytes": (image(extremes("uint8", (4, 40))), "-r"),
    "rice-shorts": (image(extremes("int16", (4, 40))), "-r"),
    "rice-ints": (image(extremes("int32", (4, 40))), "-r"),
    "rice-edges": (image(sky("int16", (5, 3))), "-r -t 2,2"),
    "rice-cube": (image(sky("uint16", (3, 5, 7))), "-r -t 4,2,2"),
    "rice-blank": (image(sky("int16", (4, 12)), BLANK=61), "-r"),
    "gzip-1": (image(sky("int16", (5, 9))), "-g1 -t 4,3"),
    "gzip-2": (image(sky("int32", (5, 9))), "-g2"),
    "gzip-floats": (image(sky("float32", (5, 9))), "-g2 -q 0"),
    "uncompressed": (image(sky("int16", (5, 9))), "-d"),
    "plio": (image(mask("int32", (4, 50))), "-p"),
    "hcompress": (image(sky("int16", (13, 11))), "-h -w"),
    "hcompress-smooth": (image(sky("int16", (13, 17))), "-h -w -s -40"),
    "dither-1": (image(holes("float32", (5, 24))), "-r -q9999 4"),
    "dither-2": (image(holes("float64", (5, 24))), "-g2 -qz7 4"),
    "no-dither": (image(holes("float32", (5, 24))), "-r -q0 4"),
    "table": (with_cards(table(330, ["L", "I", "J", "E", "9A"]), FZTILELN=120), "-table"),
    "table-heap": (with_cards(table(24, ["B", "PJ", "QI"]), FZTILELN=10), "-table"),
}

print("# Made by .ci/tiles/fixtures.py: a name, the cards and data that fpack stored, and the data that funpack restored.")
for name, (original, options) in CASES.items():
    with tempfile.TemporaryDirectory() as folder:
        plain, packed, restored = (pathlib.Path(folder, file) for file in ["plain", "packed", "restored"])
        original.writeto(plain)
        tool("fpack", *options.split(), "-C", "-O", packed, plain)
        if "smooth" in name:
            fits.setval(packed, "ZVAL2", value=1, ext=1, disable_image_compression=True)
        tool("funpack", "-C", "-O", restored, packed)
        header, stored = hdus(packed)[-1]
        assert header.get("ZIMAGE") or header.get("ZTABLE"), name
        cards = " ".join(f"{key}={value!r}".replace(" ", "") for key, value in header.items()
                         if key not in ("OBJECT", "HISTORY"))
        print(name, cards, *(base64.b64encode(data).decode() for data in (stored, hdus(restored)[-1][1])), sep="\t")
