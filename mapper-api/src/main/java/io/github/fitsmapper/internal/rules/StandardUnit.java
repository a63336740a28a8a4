package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The unit that the standard gives a keyword, whatever its comment says.
 *
 * @param namedBy the keyword that names the unit, or "" if it is always the same
 * @param otherwise the unit where no keyword names one, or "" if that is open or depends on the type of an axis
 */
public record StandardUnit(String namedBy, String otherwise) {
    /** The times and durations that FITS 4.0, section 9, puts in TIMEUNIT. */
    private static final Set<String> IN_TIMEUNIT =
            Set.of("TSTART", "TSTOP", "XPOSURE", "TELAPSE", "TIMEDEL", "TIMEOFFS", "TIMEZERO", "TIMSYER", "TIMRDER");

    /** Returns null for a keyword whose unit the standard leaves open. */
    public static @Nullable StandardUnit of(String keyword) {
        if (IN_TIMEUNIT.contains(keyword)) {
            return new StandardUnit("TIMEUNIT", "s");
        }
        KeywordName name = KeywordName.parse(keyword);
        if (name == null) {
            return null;
        } else if (keyword.startsWith("OBSG")) {
            return new StandardUnit("", keyword.matches("OBSGEO-[BL]") ? "deg" : "m");
        }
        return switch (name.known()) {
            case CRVAL, CDELT, CD, CRDER, CSYER, CZPHS, CPERI ->
                new StandardUnit(ofSameAxis(KnownKeyword.CUNIT, name), "");
            case CROTA, LONPOLE, LATPOLE, VELANGL -> new StandardUnit("", "deg");
            case LEAST, GREATEST, LEGAL_LIMIT ->
                new StandardUnit(name.column() == 0 ? "BUNIT" : "TUNIT" + name.column(), "");
            case RESTFRQ -> new StandardUnit("", "Hz");
            case RESTWAV -> new StandardUnit("", "m");
            case VELOSYS -> new StandardUnit("", "m/s");
            default -> null;
        };
    }

    /** Returns another keyword of the axis, or the column, that a name is about. */
    public static String ofSameAxis(KnownKeyword known, KeywordName name) {
        return Objects.requireNonNullElse(
                KeywordName.of(known, name.form(), name.letter())
                        .withAxes(name.axis(), 0)
                        .withColumns(name.column(), 0)
                        .spell(),
                known.name());
    }

    /** Returns the unit to which the writer converts a component's keyword, or null if it writes the declared one. */
    public static @Nullable StandardUnit target(Leaf leaf) {
        Component component = leaf.component();
        return leaf.role() == Component.Role.KEYWORD
                        && component.convert()
                        && !component.unit().isEmpty()
                ? of(keyword(leaf))
                : null;
    }

    /** Returns the keyword of a component, or the first of a list. */
    public static String keyword(Leaf leaf) {
        return Keywords.key(leaf.stem(leaf.name()) + (leaf.shape().isList() ? "1" : ""));
    }

    public boolean isFixed() {
        return namedBy.isEmpty();
    }

    public boolean isOfAxis() {
        return otherwise.isEmpty() && !isOfValues();
    }

    /** Returns whether the keyword is a limit of a column's values or of the pixels, and so has their unit. */
    public boolean isOfValues() {
        return namedBy.equals("BUNIT") || namedBy.startsWith("TUNIT");
    }
}
