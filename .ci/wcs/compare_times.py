"""Compares TimeFrame with astropy in both directions, to 1 microsecond, and to 50 for TDB and TCB."""

import collections
import dataclasses
import random
import sys
import warnings
from decimal import Decimal

import erfa
import numpy as np
from astropy.io import fits
from astropy.time import Time, TimeDelta
from astropy.utils import iers

import cases
from probe import Probe, Refusal, argument_parser, public_files

iers.conf.auto_download = False

SCALES = "UTC TAI TT GPS TCG TDB TCB".split()
SECONDS = {"s": 1, "sec": 1, "SECONDS": 1, "ms": Decimal("0.001"), "min": 60, "h": 3600, "d": 86400, "day": 86400, "a": 31557600}


@dataclasses.dataclass
class Case:
    group: str
    name: str
    cards: dict
    column: int
    values: np.ndarray
    scale: str
    # In the scale, or for GPS in TAI. With none the values are plain MJDs.
    reference: Time = None
    unit: str = "s"
    offset: Decimal = Decimal(0)


def at(value, form, scale):
    """Hands astropy a decimal date in two doubles."""
    return Time(float(value // 1), float(value % 1), format=form, scale=scale.replace("GPS", "TAI").lower())


def expected(case):
    if case.reference is None:
        return Time(case.values, format="mjd", scale=case.scale.lower()).utc
    seconds = case.values.astype(np.longdouble) * np.longdouble(str(SECONDS[case.unit])) + np.longdouble(str(case.offset))
    days = np.floor(seconds / 86400)
    rest = (seconds - days * 86400).astype(float) + (19 if case.scale == "GPS" else 0)
    return (case.reference + TimeDelta(days.astype(float), rest / 86400, format="jd")).utc


def steps():
    """Gives the first day of each month at which ERFA's TAI - UTC changes."""
    return np.array([f"{year}-{month:02}-01" for year, month, _ in erfa.leap_seconds.get()], dtype="datetime64[D]")


def compare(case, probe, tally, spoil=0):
    def ask(method, values):
        return probe.request([method, str(case.column), "", ";".join(map(str, values))], case.cards)

    try:
        ours = np.array(ask("toInstant", case.values.tolist()), dtype="datetime64[ns]") + np.timedelta64(spoil, "ns")
    except Refusal as refusal:
        tally["refused"] += 1
        return [] if case.scale not in SCALES and case.scale in str(refusal) else [f"{case.name}: {refusal}"]
    if case.scale not in SCALES:
        return [f"{case.name}: {case.scale} is not refused"]
    utc = expected(case)
    utc.precision = 9
    leaping = np.array([text[17:19] == "60" for text in utc.isot])
    theirs = np.array([text[:17] + "59.999999999" if leap else text for text, leap in zip(utc.isot, leaping)],
                      dtype="datetime64[ns]")
    # Before 1972 UTC stepped by fractions of a second, and ERFA spreads those over the day when it prints a date.
    sure = ~np.isin(theirs.astype("datetime64[D]") + 1, steps()[steps() <= np.datetime64("1972-01-01")])
    errors = abs(ours - theirs).astype(float) / 1e9
    back = np.array(ask("toTime", theirs), dtype=float)
    missed = (abs(back - case.values) - np.spacing(abs(case.values))) * float(SECONDS[case.unit])
    errors = np.where(sure, np.maximum(errors, np.where(leaping, 0, missed)), 0)
    tally["times"] += sure.sum()
    tally["leaping"] += leaping.sum()
    tally["worst"] = max(tally["worst"], errors.max())
    worst = errors.argmax()
    if errors[worst] <= (50e-6 if case.scale in ("TDB", "TCB") else 1e-6):
        return []
    return [f"{case.name}: {case.values[worst]!r} is {ours[worst]}, not {theirs[worst]}, and comes back as {back[worst]!r}"]


def made():
    dice = random.Random(9)
    for _ in range(700):
        scale, unit, own_unit = dice.choice(SCALES), *dice.choices(list(SECONDS), k=2)
        mjd = Decimal(dice.randrange(41000 * 10 ** 12, 62000 * 10 ** 12)).scaleb(-12)
        jd = mjd + Decimal("2400000.5")
        text = f"{dice.randint(1973, 2028)}-{dice.randint(1, 12):02}-28T{dice.randint(0, 23):02}:17:05.123456"
        forms = [(dict(DATEREF=text), Time(text, scale=at(mjd, "mjd", scale).scale)),
                 (dict(JDREF=jd + 3), at(jd + 3, "jd", scale)),
                 (dict(JDREFI=int(jd) + 2, JDREFF=jd % 1), at(jd + 2, "jd", scale)),
                 (dict(MJDREF=mjd + 1), at(mjd + 1, "mjd", scale)),
                 (dict(MJDREFI=int(mjd), MJDREFF=mjd % 1), at(mjd, "mjd", scale))]
        # Of those that are given, the last counts.
        given = [forms[index] for index in sorted(dice.sample(range(len(forms)), dice.randint(1, 3)))]
        offset = Decimal(repr(dice.uniform(-1e4, 1e4) / float(SECONDS[unit])))
        cards = {key: value for form, _ in given for key, value in form.items()}
        cards |= {"TIMESYS": scale, "TIMEUNIT": unit, dice.choice(["TIMEOFFS", "TIMEZERO"]): offset}
        column = dice.choice([0, 3])
        if column:
            cards |= {"TIMESYS": "UT1", "TCTYP3": scale, dice.choice(["TCUNI3", "TUNIT3"]): own_unit}
        own_unit = own_unit if column else unit
        values = np.array([dice.uniform(-3e8, 6e8) for _ in range(40)]) / float(SECONDS[own_unit])
        yield Case(scale, str(cards), cards, column, values, scale, given[-1][1], own_unit, offset * SECONDS[unit])
    for day in steps()[1:]:
        mjd = int(day.astype(int)) + 40587
        for scale in "UTC", "TT":
            cards = dict(TIMESYS=scale, MJDREF=mjd - 2)
            values = np.append(np.arange(-3, 80, 0.37) + 2 * 86400, [1e3, 3e5])
            yield Case("leaps", str(cards), cards, 0, values, scale, at(mjd - 2, "mjd", scale))
        yield Case("leaps", f"MJD {mjd}", dict(TIMEUNIT="d"), 0, mjd + np.array([-1.5, -0.4, -1e-6, 0.25]), "UTC", unit="d")


def real(files):
    """Gives the columns TIME, START and STOP of each table that has a reference time or an unknown scale."""
    for path in files:
        for index, cards in enumerate(cases.headers(path)):
            framed = "MJDREF" in cards or "MJDREFI" in cards or cards.get("TIMESYS", "UTC") not in SCALES
            for column in range(1, 1 + cards.get("TFIELDS", 0)) if framed else []:
                if cards.get(f"TTYPE{column}", "").upper() in ("TIME", "START", "STOP") and cards["NAXIS2"]:
                    yield event_list(path, index, cards, column)


def event_list(path, index, cards, column):
    values = fits.getdata(path, index).field(column - 1).astype(float).ravel()
    values = values[np.isfinite(values)]
    parts = ["MJDREFI", "MJDREFF"] if "MJDREFF" in cards else ["MJDREF"]
    scale, unit = cards.get("TIMESYS", "UTC").upper(), cards.get("TIMEUNIT", "s")
    reference = at(sum(Decimal(repr(cards[key])) for key in parts), "mjd", scale) if scale in SCALES else None
    return Case("files", f"{path.name}[{index}] column {column}", cards, column, values, scale, reference,
                cards.get(f"TUNIT{column}") or unit, Decimal(repr(cards.get("TIMEZERO", 0))) * SECONDS[unit])


def main():
    arguments = argument_parser(__doc__).parse_args()
    warnings.simplefilter("ignore")
    probe = Probe(arguments.class_path)
    chosen = list(made())
    sample = next(case for case in chosen if case.group == "TT")
    faults = [] if compare(sample, probe, collections.Counter(), 1500) else ["the comparison accepts a wrong time"]
    files = public_files(arguments.shared)
    chosen += real(files)
    if files and chosen[-1].group != "files":
        faults.append(f"{arguments.shared} holds no times")
    tallies = collections.defaultdict(collections.Counter)
    for case in chosen:
        tally = tallies[f"files, {case.scale}" if case.group == "files" else case.group]
        tally["frames"] += 1
        faults += compare(case, probe, tally)
    columns = ("frames", "refused", "times", "leaping")
    print(" " * 12 + "".join(f"{name:>9}" for name in columns) + "  worst/s")
    for group, tally in sorted(tallies.items()):
        print(f"{group:12}" + "".join(f"{tally[name]:9}" for name in columns) + f"{tally['worst']:9.1e}")
    print("\n".join(faults) or "no differences")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
