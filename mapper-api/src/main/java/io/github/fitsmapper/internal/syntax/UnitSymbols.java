package io.github.fitsmapper.internal.syntax;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The symbols of units (FITS 4.0, tables 3 to 5), and the other spellings that real files use. */
final class UnitSymbols {
    private static final String PREFIXES = "yzafpnumcdhkMGTPEZY";
    private static final int[] POWERS = {-24, -21, -18, -15, -12, -9, -6, -3, -2, -1, 2, 3, 6, 9, 12, 15, 18, 21, 24};

    /** What is counted has no dimension in physics, and one of its own here. */
    static final Set<String> COUNTED =
            Set.of("count", "photon", "pixel", "chan", "bin", "voxel", "adu", "beam", "electron");

    private static final Set<String> BASES = Set.of("m", "g", "s", "rad", "K", "A", "mol", "cd", "bit", "mag", "Sun");

    private static final Set<String> PREFIXED =
            Set.of("m g s rad sr K A mol cd Hz J W V N Pa C Ohm S F Wb T H lm lx a yr eV pc Jy mag R G barn bit byte"
                    .split(" ", -1));

    private static final Map<String, String> DEFINITIONS = table(
            "sr=rad2;Hz=s-1;N=kg m s-2;J=N m;W=J/s;Pa=N/m2;C=A s;V=J/C;Ohm=V/A;S=A/V;F=C/V;Wb=V s;T=Wb/m2;H=Wb/A;lm=cd sr;lx=lm/m2;"
                    + "deg=" + Math.PI / 180
                    + " rad;arcmin=deg/60;arcsec=arcmin/60;mas=arcsec/1000;min=60 s;h=60 min;d=24 h;a=365.25 d;yr=a;"
                    + "eV=1.602176634e-19 J;erg=1e-7 J;Ry=13.605693122994 eV;solMass=1.988409870698051e30 kg;u=1.6605390666e-27 kg;solLum=3.828e26 W;"
                    + "Angstrom=1e-10 m;solRad=6.957e8 m;AU=149597870700 m;lyr=9460730472580800 m;pc="
                    + 648_000 / Math.PI + " AU;ct=count;ph=photon;"
                    + "Jy=1e-26 W/m2/Hz;R=" + 1e10 / (4 * Math.PI)
                    + " photon/m2/s/sr;G=1e-4 T;pix=pixel;barn=1e-28 m2;D=" + 1e-29 / 3 + " C m;byte=8 bit");

    /** By their spelling in lower case and with no plural. */
    private static final Map<String, String> OTHERS = table(
            "sec=s;second=s;minute=min;hour=h;hr=h;day=d;year=yr;deg=deg;degree=deg;radian=rad;rad=rad;arcsec=arcsec;arcmin=arcmin;"
                    + "meter=m;metre=m;cm=cm;km=km;micron=um;angstrom=Angstrom;ang=Angstrom;hz=Hz;khz=kHz;ghz=GHz;kev=keV;ev=eV;erg=erg;jy=Jy;"
                    + "kelvin=K;volt=V;gauss=G;count=count;cnt=count;ct=count;photon=photon;pixel=pixel;pix=pixel;chan=chan;channel=chan;"
                    + "adu=adu;beam=beam;electron=electron;mag=mag;au=AU");

    private UnitSymbols() {}

    private static Map<String, String> table(String text) {
        return Arrays.stream(text.split(";", -1))
                .collect(Collectors.toUnmodifiableMap(
                        pair -> pair.substring(0, pair.indexOf('=')), pair -> pair.substring(pair.indexOf('=') + 1)));
    }

    /** Returns the unit of a symbol with any prefix, or null. */
    static @Nullable PhysicalUnit of(String symbol) {
        if (BASES.contains(symbol) || COUNTED.contains(symbol)) {
            return new PhysicalUnit(1, Map.of(symbol, 1.0));
        }
        if (DEFINITIONS.containsKey(symbol)) {
            return PhysicalUnit.parse(DEFINITIONS.get(symbol));
        }
        int length = symbol.startsWith("da") && PREFIXED.contains(symbol.substring(2)) ? 2 : 1;
        int prefix = PREFIXES.indexOf(symbol.charAt(0));
        if (prefix >= 0 && PREFIXED.contains(symbol.substring(length))) {
            return Objects.requireNonNull(of(symbol.substring(length)))
                    .times(PhysicalUnit.number(Math.pow(10, length == 2 ? 1 : POWERS[prefix])));
        }
        String lower = symbol.toLowerCase(Locale.ROOT);
        String meant = OTHERS.get(
                OTHERS.containsKey(lower) || !lower.endsWith("s") ? lower : lower.substring(0, lower.length() - 1));
        return meant == null ? null : of(meant);
    }
}
