"""Compares Wcs with WCSLIB in both directions, and fails on any point that differs by more than 1e-9 degrees."""

import collections
import itertools
import re
import sys
import warnings

import numpy as np
from astropy import wcs as astropy_wcs
from astropy.io import fits

import cases
from probe import Probe, Refusal, argument_parser, public_files

TOLERANCE = 1e-9
# WCSLIB evaluates CSC's polynomials in single precision. They are published as good to 45 arcseconds (0.0125).
CSC_TOLERANCE = 1e-4
# How far WCSLIB's input is moved, in degrees, to learn whether a point lies on an edge or a seam.
NUDGE = 1e-10


class Product(Probe):
    """Wcs."""

    def ask(self, method, case, points):
        fields = [method, case.letter, ",".join(case.columns), ";".join(",".join(map(repr, p)) for p in points.tolist())]
        return np.array(self.request(fields, case.cards), dtype=float).reshape(points.shape)


class Reference:
    """WCSLIB."""

    def __init__(self, case):
        cards = {key: value for key, value in case.cards.items() if not self.is_withheld(case, key)}
        letter = case.letter
        if letter != " " and "A_ORDER" in cards:
            # WCSLIB gives SIP to the primary description alone, so the alternate one takes its place.
            cards |= {key[:-1]: value for key, value in cards.items() if re.fullmatch(r"C\w+\d" + letter, key)}
            letter = " "
        cards |= self.restated(cards, letter.strip())
        header = fits.Header(list(cards.items()))
        options = dict(keysel=astropy_wcs.WCSHDR_PIXLIST) if case.columns else {}
        self.lib = astropy_wcs.Wcsprm(header.tostring().encode(), key=letter, relax=True, **options)
        self.lib.unitfix()
        self.lib.spcfix()
        own_values, own_units = self.lib.crval.copy(), list(self.lib.cunit)
        if case.group == "HPX" and case.cards.get("PV1_0"):
            self.move_reference_pixel()
        self.lib.set()
        self.sky = [self.lib.lng, self.lib.lat] if self.lib.lng >= 0 else []
        self.linear = [axis for axis in range(self.lib.naxis) if axis not in self.sky]
        # WCSLIB turns a spectral axis to SI units, and knows nothing of DC-FLAG.
        self.factors = np.ones(self.lib.naxis)
        for axis in self.linear:
            if own_units[axis] != self.lib.cunit[axis]:
                self.factors[axis] = self.lib.crval[axis] / own_values[axis]
        self.logarithmic = cards.get("DC-FLAG") == 1
        self.matrix = self.lib.get_cdelt()[:, None] * self.lib.get_pc()

    @staticmethod
    def restated(cards, letter):
        """Spells out for WCSLIB that PV terms on TAN are TPV, and that an axis with no CD term has its CDELT."""
        changes = {}
        if str(cards.get("CTYPE1")).endswith("-TAN") and "PV1_5" in cards:
            changes |= {key: cards[key].replace("-TAN", "-TPV") for key in ("CTYPE1", "CTYPE2")}
        if f"CD1_1{letter}" in cards and f"CD3_3{letter}" not in cards and f"CDELT3{letter}" in cards:
            changes[f"CD3_3{letter}"] = cards[f"CDELT3{letter}"]
        return changes

    @staticmethod
    def is_withheld(case, key):
        """WCSLIB would apply a plate solution or SIP terms that CTYPE does not name, or PV terms beside SIP, and take
        every column as an axis."""
        if column := re.fullmatch(r"(?:TC[A-Z]+|LONP|LATP)(\d+)", key):
            return int(column[1]) not in case.columns.values()
        names_sip = str(case.cards.get(f"CTYPE1{case.letter}".strip())).endswith("-SIP")
        return re.match(r"AMD|PLT|PPO|CNPIX", key) or re.match(r"PV\d" if names_sip else r"[AB]P?_", key)

    def move_reference_pixel(self):
        """With PVi_0 WCSLIB does not move HPX's facets with the map, so the same offset is given as CRPIXi."""
        self.lib.set_pv([pv for pv in self.lib.get_pv() if pv[:2] != (1, 0)])
        self.lib.crpix = 2 * self.lib.crpix - self.lib.s2p([self.lib.crval], 1)["pixcrd"][0]

    def to_world(self, pixels):
        world = self.valid(self.lib.p2s(pixels, 1), "world") / self.factors
        if self.logarithmic:
            world[:, 0] = 10 ** world[:, 0]
        return world

    def to_pixel(self, world):
        world = world * self.factors
        if self.logarithmic:
            world[:, 0] = np.log10(world[:, 0])
        return self.valid(self.lib.s2p(world, 1), "pixcrd")

    def to_pixel_unchecked(self, world):
        self.lib.bounds_check(True, False)
        pixels = self.to_pixel(world)
        self.lib.bounds_check(True, True)
        return pixels

    @staticmethod
    def valid(result, name):
        bad = (result["stat"] != 0) | ~np.isfinite(result[name]).all(axis=1)
        return np.where(bad[:, None], np.nan, result[name])

    def world_distance(self, a, b):
        """Degrees on the sky. A linear axis counts in its own unit, relative to values above 1."""
        distance = np.zeros(len(a))
        for axis in self.linear:
            distance = np.maximum(distance, abs(a[:, axis] - b[:, axis]) / np.maximum(1, abs(b[:, axis])))
        if self.sky:
            distance = np.maximum(distance, np.degrees(np.linalg.norm(self.vectors(a) - self.vectors(b), axis=0)))
        return settle_nan(distance, a, b)

    def vectors(self, world):
        lon, lat = np.radians(world[:, self.sky]).T
        return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])

    def pixel_distance(self, a, b):
        """Degrees on the plane of projection, relative to distances above 360; pixels along a linear axis."""
        apart = abs(a - b)
        turns = np.linalg.norm(((b - self.lib.crpix) @ self.matrix.T)[:, self.sky], axis=1, keepdims=True) / 360
        apart[:, self.sky] = abs((a - b) @ self.matrix.T)[:, self.sky] / np.maximum(1, turns)
        return settle_nan(apart.max(axis=1), a, b)


def settle_nan(distance, a, b):
    """Two points that do not exist agree, and one that does is infinitely far from one that does not."""
    gone_a, gone_b = np.isnan(a).any(axis=1), np.isnan(b).any(axis=1)
    return np.where(gone_a & gone_b, 0, np.where(gone_a | gone_b, np.inf, distance))


def pixels_for(case, reference, random):
    if case.whole_sky:
        grid = list(itertools.product(np.arange(-360, 361, 22.5), np.arange(-180, 181, 22.5)))
        return np.vstack([grid, random.uniform(-200, 200, (400, 2)), random.normal(0, 40, (200, 2)),
                          random.normal(0, 0.01, (20, 2))])
    axes = reference.lib.naxis
    return np.vstack([np.ones(axes), reference.lib.crpix, random.uniform(1, 1000, (100, axes))])


def sky_for(random):
    grid = list(itertools.product(np.arange(0, 361, 15), np.arange(-90, 91, 15)))
    spread = np.column_stack([random.uniform(-360, 720, 400), np.degrees(np.arcsin(random.uniform(-1, 1, 400)))])
    return np.vstack([grid, spread])


def nudges(reference):
    for move in itertools.product((-NUDGE, 0, NUDGE), repeat=2) if reference.sky else []:
        step = np.zeros(reference.lib.naxis)
        step[reference.sky] = move
        yield step


def errors_to_world(reference, pixels, ours):
    """On an edge either of WCSLIB's answers counts, the one inside or the one outside."""
    errors = reference.world_distance(ours, reference.to_world(pixels))
    direct = errors.copy()
    for step in nudges(reference):
        moved = pixels + np.linalg.solve(reference.matrix, step)
        errors = np.minimum(errors, reference.world_distance(ours, reference.to_world(moved)))
    return direct, errors


def errors_to_pixel(reference, world, ours):
    """A point on a seam has two pixels, and near a divergence a pixel has few digits. WCSLIB must then take ours back."""
    back = np.where(np.isnan(ours).any(axis=1), np.inf, reference.world_distance(reference.to_world(ours), world))
    direct = reference.pixel_distance(ours, reference.to_pixel(world))
    errors = np.minimum(direct, back)
    # WCSLIB hides a part of SZP that its own inverse shows, and on the limb that inverse keeps half its digits.
    unchecked = reference.pixel_distance(ours, reference.to_pixel_unchecked(world))
    errors = np.where(back < 1e-5, np.minimum(errors, unchecked), errors)
    for step in nudges(reference):
        errors = np.minimum(errors, reference.pixel_distance(ours, reference.to_pixel(world + step)))
    return direct, errors


def compare(case, product, tally, spoil):
    """Returns the faults of one case."""
    if case.refusal:
        return expect_refusal(case, product, case.refusal, tally)
    try:
        reference = Reference(case)
    except ValueError as error:
        return expect_refusal(case, product, "", tally, error)
    random = np.random.default_rng(8)
    tolerance = CSC_TOLERANCE if case.group == "CSC" else TOLERANCE
    pixels = pixels_for(case, reference, random)
    world = reference.to_world(pixels)
    world = world[~np.isnan(world).any(axis=1)]
    if case.whole_sky:
        world = np.vstack([world, sky_for(random)])
    faults = []
    for method, points, judge in (("toWorld", pixels, errors_to_world), ("toPixel", world, errors_to_pixel)):
        try:
            ours = spoil(product.ask(method, case, points))
        except Refusal as refusal:
            return [f"{case.name}: {refusal}"]
        direct, errors = judge(reference, points, ours)
        tally["points"] += len(points)
        tally["NaN"] += np.isnan(ours).any(axis=1).sum()
        tally["edge"] += ((direct > tolerance) & (errors <= tolerance)).sum()
        tally["worst"] = max(tally["worst"], np.where(direct <= tolerance, direct, errors).max())
        wrong = np.flatnonzero(~(errors <= tolerance))
        if len(wrong):
            at = wrong[np.argmax(errors[wrong])]
            theirs = (reference.to_world if method == "toWorld" else reference.to_pixel)(points[at:at + 1])[0]
            faults.append(f"{case.name}: {len(wrong)} points differ, by up to {errors[at]:.1e}: "
                          f"{method}({points[at].tolist()}) is {ours[at].tolist()}, not {theirs.tolist()}")
    return faults


def expect_refusal(case, product, word, tally, why="it is not supported"):
    axes = max((int(key[5]) for key in case.cards if re.match(r"CTYPE\d", key)), default=2)
    try:
        pixel = product.ask("toPixel", case, np.ones((1, axes)))
        if "singular" in str(why) and np.isnan(pixel).any():
            raise Refusal("an axis with no scale has no pixel")
        product.ask("refusal", case, np.ones((1, axes)))
    except Refusal as refusal:
        tally["refused"] += 1
        return [] if word in str(refusal) else [f"{case.name}: the refusal does not name {word}: {refusal}"]
    return [f"{case.name}: not refused, although {why}"]


def prove_sensitive(product):
    """Spoils right answers slightly, to show that the comparison notices."""
    case = next(case for case in cases.made() if case.name == "AIT {} oblique")
    spoilers = {"moved by 3e-9": lambda points: points + 3e-9, "never NaN": np.nan_to_num,
                "always NaN": lambda points: points * np.nan}
    return [f"the comparison accepts answers that are {name}" for name, spoil in spoilers.items()
            if not compare(case, product, collections.Counter(), spoil)]


def main():
    parser = argument_parser(__doc__)
    parser.add_argument("groups", nargs="*", help="projection codes, keywords, spectral or corpus; all by default")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    product = Product(arguments.class_path)
    chosen = [case for case in cases.made() if not arguments.groups or case.group in arguments.groups]
    faults = prove_sensitive(product)
    files = public_files(arguments.shared)
    if files and (not arguments.groups or "corpus" in arguments.groups):
        real = list(cases.real(files))
        chosen += real
        faults += [] if real else [f"{arguments.shared} holds no world coordinates"]
    tallies = collections.defaultdict(collections.Counter)
    for case in chosen:
        tallies[case.group]["headers"] += 1
        faults += compare(case, product, tallies[case.group], lambda points: points)
    columns = ("headers", "refused", "points", "NaN", "edge")
    print(f"WCSLIB {astropy_wcs._wcs.__version__}".ljust(12) + "".join(f"{name:>9}" for name in columns) + "    worst")
    for group, tally in tallies.items():
        print(f"{group:12}" + "".join(f"{tally[name]:9}" for name in columns) + f"{tally['worst']:9.1e}")
    print("\n".join(faults) or "no differences")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
