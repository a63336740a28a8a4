"""The headers that compare.py tries: made ones for every projection and keyword, and those of a corpus."""

import dataclasses
import math
import re

from astropy.io import fits

# Each projection with several sets of PVi_m, the first of which may rely on the defaults.
PROJECTIONS = {
    "AZP": [{}, {1: 2, 2: 30}, {1: 0.5, 2: -20}, {1: -3}, {1: 1.2, 2: 60}],
    "SZP": [{}, {1: 2, 2: 180, 3: 60}, {1: 0.5, 2: 30, 3: 70}, {1: -3, 2: 10, 3: 80}],
    "TAN": [{}], "STG": [{}], "ARC": [{}], "ZEA": [{}], "NCP": [{}],
    "SIN": [{}, {1: 0.3, 2: -0.2}],
    "ZPN": [{1: 1}, {1: 1, 3: 42}, {1: 1, 2: -0.25}, {1: 1, 3: -0.3},
            dict(enumerate([0.05, 0.975, -0.807, 0.337, -0.065, 0.01, 0.003, -0.001]))],
    "AIR": [{}, {1: 45}, {1: -30}],
    "CYP": [{}, {1: 1, 2: 0.7071}, {1: 0, 2: 1}, {1: 3, 2: 2}],
    "CEA": [{}, {1: 0.6}],
    "CAR": [{}], "MER": [{}], "SFL": [{}], "GLS": [{}], "PAR": [{}], "MOL": [{}], "AIT": [{}],
    **{code: [{1: 45}, {1: 45, 2: 25}, {1: -30, 2: 15}] for code in ("COP", "COE", "COD", "COO")},
    "BON": [{1: 45}, {1: -20}, {1: 0}, {1: 90}],
    "PCO": [{}], "TSC": [{}], "CSC": [{}], "QSC": [{}], "XPH": [{}],
    "HPX": [{}, {1: 6, 2: 3}, {1: 3, 2: 4}, {1: 4, 2: 2}],
}

ASPECTS = {
    "origin": dict(CRVAL1=0, CRVAL2=0),
    "north pole": dict(CRVAL1=0, CRVAL2=90),
    "south pole": dict(CRVAL1=200, CRVAL2=-90),
    "oblique": dict(CRVAL1=150.25, CRVAL2=-35.5, CROTA2=20),
    "LONPOLE": dict(CRVAL1=-20, CRVAL2=25, LONPOLE=150),
    "LATPOLE": dict(CRVAL1=310, CRVAL2=12, LONPOLE=40, LATPOLE=-60),
    "free pole": dict(CRVAL1=70, CRVAL2=0, LONPOLE=90, LATPOLE=30),
    "fiducial": dict(CRVAL1=80, CRVAL2=50, PV1_1=10, PV1_2=55),
    "offset": dict(CRVAL1=80, CRVAL2=20, PV1_0=1, PV1_1=-15, PV1_2=60, PV1_3=170, PV1_4=-10),
}

FIELD = dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRPIX1=512.5, CRPIX2=400, CRVAL1=359.9, CRVAL2=62.1)
SCALE = dict(CDELT1=-3e-4, CDELT2=4e-4)
CD = dict(CD1_1=-3e-4, CD1_2=1e-4, CD2_1=1.2e-4, CD2_2=4e-4)
SIP = dict(A_ORDER=3, A_2_0=2e-6, A_1_1=-7e-6, A_0_2=3e-6, A_3_0=-4e-10, A_1_2=5e-10,
           B_ORDER=4, B_2_0=-3e-6, B_1_1=6e-6, B_0_2=-8e-6, B_2_2=1e-13)
TPV = {f"PV{axis}_{m}": 1.01 if m == 1 else 0.01 * math.sin(7 * m + axis) for axis in (1, 2) for m in range(40)}
SWAPPED = dict(CTYPE1="DEC--TAN", CTYPE2="RA---TAN", CRVAL1=62.1, CRVAL2=359.9)
EVENTS = dict(TFIELDS=5, TTYPE2="Y", TCTYP2="DEC--SIN", TCRPX2=600, TCRVL2=-40, TCDLT2=4e-4,
              TTYPE5="X", TCTYP5="RA---SIN", TCRPX5=640.5, TCRVL5=182.7, TCDLT5=-3e-4)

KEYWORDS = {
    "CD": FIELD | CD | SCALE,
    "PC with CDELT": FIELD | SCALE | dict(PC1_1=0.9, PC1_2=0.3, PC2_1=-0.2),
    "PC before CD": FIELD | SCALE | CD | dict(PC1_2=0.3),
    "CD before CROTA2": FIELD | SCALE | CD | dict(CROTA2=50),
    "PCiiijjj": FIELD | SCALE | dict(PC001002=0.3, PC002001=-0.2),
    "CDiiijjj": FIELD | dict(CD001001=-3e-4, CD001002=1e-4, CD002002=4e-4),
    "CROTA2": FIELD | SCALE | dict(CROTA1=5, CROTA2=-130),
    "swapped": FIELD | SWAPPED | CD,
    "swapped, CROTA1": FIELD | SWAPPED | SCALE | dict(CROTA1=25),
    "swapped conic": FIELD | SCALE | dict(CTYPE1="GLAT-COE", CTYPE2="GLON-COE", CRVAL1=-25, CRVAL2=90, PV1_1=-25),
    "arcsec": FIELD | dict(CTYPE1="HPLN-TAN", CTYPE2="HPLT-TAN", CUNIT1="arcsec", CUNIT2="arcsec", CRVAL1=-300,
                           CDELT1=0.6, CDELT2=0.6, CROTA2=3),
    "arcmin and rad": FIELD | CD | dict(CUNIT1="arcmin", CUNIT2="rad", CRVAL2=-1.1),
    "mas": FIELD | dict(CUNIT1="mas", CUNIT2="mas", CDELT1=-50, CDELT2=50),
    "PROJPn": FIELD | SCALE | dict(CTYPE1="RA---ZPN", CTYPE2="DEC--ZPN", PROJP1=1, PROJP3=220),
    "SIP": FIELD | CD | SIP | dict(CTYPE1="RA---TAN-SIP", CTYPE2="DEC--TAN-SIP"),
    "SIP, swapped": FIELD | SWAPPED | CD | SIP | dict(CTYPE1="DEC--SIN-SIP", CTYPE2="RA---SIN-SIP"),
    "SIP terms alone": FIELD | CD | SIP,
    "CD with CDELT3": FIELD | CD | dict(CTYPE3="LINEAR", CRVAL3=3600, CDELT3=0.5),
    "SIP beside PV": FIELD | CD | SIP | TPV | dict(CTYPE1="RA---TAN-SIP", CTYPE2="DEC--TAN-SIP"),
    "TPV": FIELD | CD | TPV | dict(CTYPE1="RA---TPV", CTYPE2="DEC--TPV"),
    "TPV on TAN": FIELD | CD | TPV,
    "TPV with CDELT": FIELD | SCALE | dict(CTYPE1="RA---TPV", CTYPE2="DEC--TPV", CROTA2=20, PV1_1=1, PV2_1=1.01,
                                           PV1_4=1e-5, PV2_5=-2e-5),
    "four axes": dict(CTYPE1="LINEAR", CRVAL1=3, CDELT1=0.5, CTYPE2="ELAT-ARC", CRVAL2=-80, CDELT2=0.01, CRPIX2=9,
                      CTYPE3="STOKES", CRVAL3=1, CRPIX3=1, CTYPE4="ELON-ARC", CRVAL4=5, CDELT4=-0.01,
                      PC1_4=0.2, PC2_4=0.1, PC4_1=-0.3),
    "columns": EVENTS | dict(TCROT2=12),
    "columns, TPn_k": EVENTS | dict(TP5_2=0.2, TP2_5=-0.1, TV2_1=0.1, LONP5=170),
    "columns, TCn_k": EVENTS | dict(TC5_5=-3e-4, TC5_2=1e-4, TC2_2=4e-4),
}

# Each spectral type with its basic variable, and some of CRVAL, CDELT and CUNIT. All lie near the rest wavelength.
REST = dict(RESTWAV=6.5646e-7)
SPECTRAL = {
    "FREQ": ("F", 4.5e5, 20, "GHz"), "ENER": ("F", 1.9, -1e-4, "eV"), "WAVN": ("F", 15000, 1, "cm-1"),
    "VRAD": ("F", 900, 25, "km/s"), "WAVE": ("W", 6600, 0.5, "Angstrom"), "VOPT": ("W", 2e7, -3e4, "m/s"),
    "ZOPT": ("W", 0.02, 1e-4, ""), "AWAV": ("A", 650, -0.05, "nm"), "VELO": ("V", 4e5, -2e4, ""),
    "BETA": ("V", 0.01, 1e-4, ""),
}
GRISM = dict(PV1_0=4.5e5, PV1_1=1, PV1_2=27, PV1_3=1.765, PV1_4=-1e5, PV1_5=3, PV1_6=5)

# WCSLIB's axes are in the table's order.
EVENT_COLUMNS = {"Y": 2, "X": 5}

# What the corpus holds that Wcs must refuse, and the word that its message must have.
REFUSED_TYPES = {"RA---ZPX": "ZPX", "LONG-TAN": "LONG-TAN"}


@dataclasses.dataclass
class Case:
    group: str
    name: str
    cards: dict
    whole_sky: bool = False
    letter: str = " "
    columns: dict = dataclasses.field(default_factory=dict)
    refusal: str = ""


def made():
    for code, variants in PROJECTIONS.items():
        for parameters in variants:
            for aspect, cards in ASPECTS.items():
                header = dict(CTYPE1="RA---" + code, CTYPE2="DEC--" + code, CRPIX1=0, CRPIX2=0, CDELT1=-1, CDELT2=1)
                header |= cards | {f"PV2_{m}": value for m, value in parameters.items()}
                yield Case(code, f"{code} {parameters} {aspect}", header, whole_sky=True)
    for name, cards in KEYWORDS.items():
        yield Case("keywords", name, cards, columns=EVENT_COLUMNS if "TFIELDS" in cards else {})
    for name, (variable, value, step, unit) in SPECTRAL.items():
        axis = dict(CRPIX1=400.5, CRVAL1=value, CDELT1=step, CUNIT1=unit)
        for code in [f"{sampled}2{variable}" for sampled in "FWAV" if sampled != variable] + ["LOG", "GRI", "GRA"]:
            cards = axis | REST | dict(CTYPE1=f"{name}-{code}") | (GRISM if code.startswith("GR") else {})
            yield Case("spectral", cards["CTYPE1"], cards)
    for name in "FELO-HEL", "FELO", "VELO-LSR", "FREQ-OBS":
        cards = dict(CTYPE3=name, CRVAL3=1e6, CDELT3=5e3, CRPIX3=32, RESTFREQ=1.42e9, VELREF=258)
        yield Case("spectral", name, FIELD | SCALE | cards)


def real(files):
    for path in files:
        for index, cards in enumerate(headers(path)):
            yield from descriptions(f"{path.name}[{index}]", cards)


def headers(path):
    """Gives the strings and numbers of each header, up to the first that astropy cannot read."""
    try:
        with fits.open(path) as hdus:
            for hdu in hdus:
                yield {card.keyword: card.value for card in reversed(hdu.header.cards) if is_plain(card)}
    except (OSError, TypeError):
        print(f"astropy cannot read all of {path.name}")


def is_plain(card):
    try:
        return re.fullmatch(r"(?!COMMENT|HISTORY|CONTINUE)[A-Z0-9_-]{1,8}", card.keyword) \
            and type(card.value) in (str, int, float)
    except fits.VerifyError:
        return False


def descriptions(name, cards):
    # Hubble's tables of group parameters use CRVALi and the like for notes about their columns.
    letters = {match[1] or " " for key, value in cards.items()
               if (match := re.fullmatch(r"CRPIX\d([A-Z]?)", key)) and not isinstance(value, str)}
    for letter in sorted(letters):
        types = [cards.get(f"CTYPE{axis}{letter}".strip()) for axis in range(1, 10)]
        yield Case("corpus", f"{name} {letter}", cards, letter=letter, refusal=refusal(types))
    described = sorted(int(key[5:]) for key in cards if re.fullmatch(r"TCTYP\d+", key))
    for pair in zip(described[::2], described[1::2]):
        columns = {cards[f"TTYPE{n}"]: n for n in pair}
        yield Case("corpus", f"{name} {list(columns)}", cards, columns=columns,
                   refusal=refusal(cards[f"TCTYP{n}"] for n in pair))


def refusal(types):
    return next((REFUSED_TYPES[each] for each in types if each in REFUSED_TYPES), "")
