package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;

/** Says which columns of instants a new table stores as numbers, when its header gives a reference time. */
public final class TimeColumns {
    /** How far an instant may move when it is stored as a number. */
    public static final Duration TOLERANCE = Duration.ofNanos(1_000);

    /** The names that the standard and OGIP give to columns of times. */
    private static final Set<String> NAMES = Set.of("TIME", "START", "STOP", "TSTART", "TSTOP");

    private TimeColumns() {}

    /** Returns whether a leaf is a column of instants whose declaration leaves the choice to the header. */
    public static boolean mayBeNumbers(Leaf leaf) {
        Component component = leaf.component();
        return leaf.role() == Component.Role.COLUMN
                && leaf.shape().kind() == ValueType.Kind.INSTANT
                && component.form().isEmpty()
                && !component.convert();
    }

    /** Returns whether a column of instants declares the form of a number. */
    public static boolean declaresNumbers(Leaf leaf) {
        return leaf.role() == Component.Role.COLUMN
                && leaf.shape().kind() == ValueType.Kind.INSTANT
                && leaf.component().form().matches("(?i) *\\d*[PQ]?[BIJKEDF].*");
    }

    /** Returns the leaf that the rules of storage see: one of doubles where instants declare the form of a number. */
    static Leaf stored(Leaf leaf) {
        return declaresNumbers(leaf) ? leaf.asDoubles() : leaf;
    }

    /** Returns whether a column has a name that the standard and OGIP give to times since the header's reference. */
    public static boolean isTimeName(String name) {
        return NAMES.contains(name.strip().toUpperCase(Locale.ROOT));
    }

    /** Returns whether something shows that a column belongs to the frame. Takes whether a TimeFrame component gives that. */
    public static boolean areNumbers(Leaf leaf, boolean framed) {
        return mayBeNumbers(leaf)
                && (framed
                        || isTimeName(leaf.name())
                        || PhysicalUnit.factor(leaf.component().unit(), "s").isPresent());
    }
}
