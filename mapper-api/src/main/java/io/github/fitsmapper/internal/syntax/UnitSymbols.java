package io.github.fitsmapper.internal.syntax;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of units (FITS 4.0, tables 3 to 5), and the other spellings that real files use. Measured constants are
 * those of CODATA 2018 and IAU 2015, which have replaced the ones that the standard prints.
 */
final class UnitSymbols {
    private static final String PREFIXES = "yzafpnumcdhkMGTPEZY";
    private static final int[] POWERS = {-24, -21, -18, -15, -12, -9, -6, -3, -2, -1, 2, 3, 6, 9, 12, 15, 18, 21, 24};
    private static final String PI = "(3.141592653589793238462643383279502884197)";

    /** What is counted has no dimension in physics, and one of its own here. */
    static final Set<String> COUNTED = words("count photon pixel chan bin voxel adu beam electron DN frame object");

    /** Degrees Celsius have another zero than kelvins, so no factor leads from one to the other. */
    private static final Set<String> BASES = words("m g s rad K A mol cd bit mag Sun degC dex dB");

    private static final Set<String> PREFIXED =
            words("m g s rad sr K A mol cd Hz J W V N Pa C Ohm S F Wb T H lm lx a yr eV pc Jy mag R G barn bit byte");

    private static final Map<String, String> DEFINITIONS = table("sr=rad2;Hz=s-1;N=kg m s-2;J=N m;W=J/s;Pa=N/m2;C=A s;"
            + "V=J/C;Ohm=V/A;S=A/V;F=C/V;Wb=V s;T=Wb/m2;H=Wb/A;lm=cd sr;lx=lm/m2;"
            + "deg=" + PI + " rad/(180);arcmin=deg/(60);arcsec=arcmin/(60);mas=1e-3 arcsec;uas=1e-6 arcsec;"
            + "min=60 s;h=60 min;d=24 h;a=365.25 d;yr=a;cy=100 a;"
            + "eV=1.602176634e-19 J;erg=1e-7 J;Ry=13.605693122994 eV;"
            + "solMass=1.988409870698051e30 kg;u=1.6605390666e-27 kg;solLum=3.828e26 W;"
            + "Angstrom=1e-10 m;solRad=6.957e8 m;AU=149597870700 m;lyr=9460730472580800 m;pc=648000 AU/" + PI + ";"
            + "ct=count;ph=photon;pix=pixel;Jy=1e-26 W/m2/Hz;R=2.5e9 photon/m2/s/sr/" + PI + ";G=1e-4 T;"
            + "barn=1e-28 m2;D=1e-29 C m/(3);byte=8 bit");

    /** By their spelling in lower case and with no plural. */
    private static final Map<String, String> OTHERS = table("sec=s;second=s;msec=ms;millisecond=ms;usec=us;"
            + "microsecond=us;nsec=ns;min=min;minute=min;hour=h;hr=h;hrs=h;day=d;year=yr;yr=yr;yrs=yr;"
            + "deg=deg;degr=deg;degree=deg;radian=rad;rad=rad;arcsec=arcsec;arcsecond=arcsec;arcmin=arcmin;"
            + "arcminute=arcmin;mas=mas;sr=sr;steradian=sr;"
            + "meter=m;metre=m;cm=cm;km=km;nm=nm;um=um;micron=um;angstrom=Angstrom;ang=Angstrom;aa=Angstrom;"
            + "au=AU;pc=pc;parsec=pc;kpc=kpc;lt-s=299792458 m;kg=kg;gram=g;"
            + "hz=Hz;hertz=Hz;khz=kHz;ghz=GHz;ev=eV;kev=keV;gev=GeV;tev=TeV;erg=erg;joule=J;watt=W;jy=Jy;jansky=Jy;"
            + "kelvin=K;celsius=degC;centigra=degC;centigrade=degC;degc=degC;volt=V;gauss=G;"
            + "bar=1e5 Pa;mbar=100 Pa;millibar=100 Pa;mmhg=133.322387415 Pa;"
            + "count=count;cnt=count;ct=count;cts=count;photon=photon;pixel=pixel;pix=pixel;chan=chan;channel=chan;"
            + "bin=bin;adu=adu;dn=DN;beam=beam;electron=electron;frame=frame;object=object;byte=byte;bit=bit;"
            + "mag=mag;magnitude=mag;none=1;no unit=1;unitless=1;fraction=1;percent=0.01;%=0.01");

    /** These keep their first letter's case, which tells mega from milli. MJY is left out, since files mean either. */
    private static final Map<String, String> MEGA = table("hz=MHz;ev=MeV;pc=Mpc");

    /** Each may be either of two units: mega or milli, and a newton metre or a nanometre. */
    private static final Set<String> AMBIGUOUS = words("Msec Msecs Mbar Mbars Nm");

    /** What a single letter means in a text that is all capitals and not the standard's, such as KM/S. */
    private static final Map<String, String> CAPITALS = table("S=s;M=m;D=d;H=h;K=K;V=V;W=W;J=J;N=N;A=A");

    private UnitSymbols() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    private static Map<String, String> table(String text) {
        return Arrays.stream(text.split(";", -1))
                .collect(Collectors.toUnmodifiableMap(
                        pair -> pair.substring(0, pair.indexOf('=')), pair -> pair.substring(pair.indexOf('=') + 1)));
    }

    static boolean isLogarithmic(String base) {
        return List.of("mag", "dex", "dB").contains(base) || base.endsWith(")");
    }

    /** Returns whether a symbol is known just as it is spelt. */
    static boolean isStandard(String symbol) {
        return isWhole(symbol) || prefixLength(symbol) > 0;
    }

    private static boolean isWhole(String symbol) {
        return BASES.contains(symbol) || COUNTED.contains(symbol) || DEFINITIONS.containsKey(symbol);
    }

    private static int prefixLength(String symbol) {
        if (symbol.startsWith("da") && PREFIXED.contains(symbol.substring(2))) {
            return 2;
        }
        return PREFIXES.indexOf(symbol.charAt(0)) >= 0 && PREFIXED.contains(symbol.substring(1)) ? 1 : 0;
    }

    /** Returns the unit of a symbol with any prefix, or null. Among capitals a prefix cannot be told, and has no meaning. */
    static @Nullable PhysicalUnit of(String symbol, boolean capitals) {
        if (capitals || !isStandard(symbol)) {
            String meant = capitals && symbol.length() == 1 ? CAPITALS.get(symbol) : null;
            meant = meant != null ? meant : otherSpelling(symbol);
            return meant == null ? null : PhysicalUnit.parse(meant);
        } else if (isWhole(symbol)) {
            String definition = DEFINITIONS.get(symbol);
            return definition == null ? PhysicalUnit.base(symbol) : PhysicalUnit.parse(definition);
        }
        int length = prefixLength(symbol);
        int tens = length == 2 ? 1 : POWERS[PREFIXES.indexOf(symbol.charAt(0))];
        return Objects.requireNonNull(of(symbol.substring(length), false))
                .times(PhysicalUnit.number(BigDecimal.ONE.scaleByPowerOfTen(tens)));
    }

    private static @Nullable String otherSpelling(String symbol) {
        String lower = symbol.toLowerCase(Locale.ROOT);
        if (AMBIGUOUS.contains(symbol)) {
            return null;
        } else if (symbol.startsWith("M") && MEGA.containsKey(lower.substring(1))) {
            return MEGA.get(lower.substring(1));
        }
        boolean plural = lower.length() > 3 && lower.endsWith("s") && !OTHERS.containsKey(lower);
        return OTHERS.get(plural ? lower.substring(0, lower.length() - 1) : lower);
    }

    /** Returns the known symbol that the fewest edits lead to, where a change of case is the least of edits. */
    static String nearest(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        Stream<String> whole = Stream.of(BASES, COUNTED, DEFINITIONS.keySet(), OTHERS.keySet())
                .flatMap(symbols -> symbols.stream().sorted());
        Stream<String> prefixed = "kmMGunc"
                .chars()
                .boxed()
                .flatMap(prefix -> PREFIXED.stream().sorted().map(symbol -> Character.toString(prefix) + symbol));
        String found = Stream.concat(whole, prefixed)
                .min(Comparator.<String>comparingInt(symbol -> Names.distance(lower, symbol.toLowerCase(Locale.ROOT)))
                        .thenComparingInt(symbol -> Names.distance(word, symbol)))
                .orElseThrow();
        String meant = isStandard(found) ? found : OTHERS.getOrDefault(found, found);
        return isStandard(meant) ? meant : found;
    }
}
