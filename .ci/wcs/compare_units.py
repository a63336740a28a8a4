"""Compares the factors between units with astropy's, and fails on any that differs by more than 1e-12."""

import math
import random
import re
import sys
import warnings

from astropy import units
from astropy.units import cds
from astropy.units.format import Fits

import cases
from probe import Probe, argument_parser, public_files

TOLERANCE = 1e-12

# What the public files mean by spellings that astropy does not know, or reads as something else.
MEANT = {
    "(counts/sec)**2": "ct2 s-2", "1E-17 erg/cm^2/s/Ang": "1e-17 erg/(cm2 s Angstrom)", "ANGSTROM": "Angstrom",
    "CENTIGRA": "deg_C", "Celsius": "deg_C", "degC": "deg_C", "CHAN": "chan", "COUNTS": "ct", "counts": "ct",
    "counts/s": "ct/s", "counts/sec": "ct/s", "DAYS": "d", "DEGR/M": "deg/m", "DEGREES": "deg",
    "ELECTRONS": "electron", "ERGS": "erg", "FRACTION": "", "UNITLESS": "", "no units": "", "none": "", "HZ": "Hz",
    "JY": "Jy", "JY/BEAM": "Jy/beam", "M": "m", "M/SEC": "m/s", "METERS": "m", "METERS/S": "m/s", "MILLIBAR": "mbar",
    "PC": "pc", "PIXELS": "pix", "pixels": "pix", "SECONDS": "s", "sec": "s", "lt-s": "lsec", "lt-s / s": "lsec/s",
    "'dex'": units.dex, "'electron'.s**-1": "electron/s",
    "mmHg": cds.mmHg, "frames": units.def_unit("frame"), "Objects": units.def_unit("object"),
    **dict.fromkeys(["ERG/CM2/S/A", "ERGS/CM**2/S/A", "erg/cm2/s/A"], "erg/(cm2 s Angstrom)"),
}
BASE_NAMES = {"deg_C": "degC", "vox": "voxel"}
PREFIXES = "y z a f p n u m c d da h k M G T P E Z Y".split()
PREFIXED = "m g s rad sr K A mol cd Hz J W V N Pa C Ohm S F Wb T H lm lx a yr eV pc Jy R G barn bit byte".split()
PLAIN = ("deg arcmin arcsec mas min h d erg Ry solMass u solLum Angstrom solRad AU lyr count ct photon ph pixel pix D "
         "Sun chan bin voxel adu beam").split()


def theirs(text):
    if text in MEANT:
        return units.Unit(MEANT[text])
    for style in "fits", "generic":
        try:
            return units.Unit(text, format=style)
        except ValueError:
            pass
    return None


def ours(probe, source, target):
    return float(probe.request(["factor", source, target, ""], {})[0])


def compare(probe, text, unit, spoil=1):
    """Returns the faults of the factors between a unit and the product of its base units, in both directions."""
    if isinstance(unit, units.FunctionUnitBase):
        text_of_base = unit.physical_unit.to_string("fits")
        return [] if ours(probe, text, f"log({text_of_base})") == 1 else [f"{text} is not the logarithm of {text_of_base}"]
    # Astropy would turn magnitudes into dex, and we convert no logarithm.
    base = unit if unit == units.mag else unit.decompose()
    target = " ".join(f"{BASE_NAMES.get(each.name, each.name)}**({power})" for each, power in zip(base.bases, base.powers))
    found = ours(probe, text, target or "1") * spoil, 1 / ours(probe, target or "1", text)
    return [f"{text} is {factor} {target}, not {base.scale}" for factor in found
            if not abs(factor / base.scale - 1) <= TOLERANCE]


def made():
    """Gives each symbol of the standard with each prefix, and then products in each spelling, with what they mean."""
    symbols = PLAIN + PREFIXED
    for text in symbols + [prefix + symbol for prefix in PREFIXES for symbol in PREFIXED]:
        if text in Fits._units:
            yield text, Fits._units[text]
    dice = random.Random(4)
    for _ in range(2000):
        tens = dice.randint(-9, 9)
        text, unit = dice.choice([f"10**{tens}", f"10^({tens})", f"10{tens:+}"]), units.Unit(10.0 ** tens)
        for symbol in dice.sample(symbols, dice.randint(1, 3)):
            spelling, power = dice.choice([("", 1), ("2", 2), ("**+2", 2), ("-1", -1), ("^(-2)", -2), ("(1.5)", 1.5),
                                           ("**(1/2)", 0.5)])
            operator = dice.choice(" *./")
            text += operator + symbol + spelling
            unit *= Fits._units[symbol] ** (-power if operator == "/" else power)
        yield text, unit


def main():
    arguments = argument_parser(__doc__).parse_args()
    warnings.simplefilter("ignore")
    probe = Probe(arguments.class_path)
    faults = [] if compare(probe, "keV", units.keV, 1 + 3e-12) else ["the comparison accepts a wrong factor"]
    spelt = list(made())
    for text, unit in spelt:
        faults += compare(probe, text, unit)
    print(f"{len(spelt)} units spelt by the standard")
    texts = sorted({value.strip() for path in public_files(arguments.shared) for cards in cases.headers(path)
                    for key, value in cards.items()
                    if re.fullmatch(r"TUNIT\d+|BUNIT", key) and isinstance(value, str) and value.strip()})
    unknown = [text for text in texts if math.isnan(ours(probe, text, text))]
    for text in texts:
        unit = theirs(re.sub(r"^log\(", "dex(", text))
        if (unit is None) != (text in unknown):
            faults.append(f"only {'astropy' if text in unknown else 'fits-mapper'} reads {text}")
        elif unit is not None:
            faults += compare(probe, text, unit)
    print(f"{len(texts) - len(unknown)} of the {len(texts)} units of the public files parse; the others are {unknown}")
    print("\n".join(faults) or "no differences")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
