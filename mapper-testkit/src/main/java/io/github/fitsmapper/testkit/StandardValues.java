package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Keeps the samples of a keyword to values that the standard allows it, so that the writer has no cause to object. */
final class StandardValues {
    /** A number of up to this size, or down to its inverse, stays in range in any other unit. */
    private static final double CONVERTIBLE = 1e30;

    private static final int MOST_AXES = 99;

    private StandardValues() {}

    /** Returns the test for the numbers of a component. */
    static DoublePredicate numbers(RecordSchema schema, Leaf leaf) {
        KnownKeyword known = known(leaf);
        if (known == KnownKeyword.WCSAXES) {
            int axes = Leaf.of(schema).stream()
                    .mapToInt(StandardValues::lastAxis)
                    .max()
                    .orElse(0);
            return count -> count >= axes && count <= MOST_AXES;
        }
        boolean converted = StandardUnit.target(leaf) != null;
        boolean error = known == KnownKeyword.CRDER || known == KnownKeyword.CSYER;
        return value -> value == 0
                ? known != KnownKeyword.CDELT
                : !(error && value < 0)
                        && !(converted && (Math.abs(value) > CONVERTIBLE || Math.abs(value) < 1 / CONVERTIBLE));
    }

    /** Returns some legal texts of a keyword that names a frame or the unit of an axis, and none for any other component. */
    static List<String> texts(RecordSchema schema, Leaf leaf) {
        KnownKeyword known = known(leaf);
        if (known == null) {
            return List.of();
        }
        return switch (known) {
            case RADESYS -> List.of("ICRS", "FK5", "FK4", "FK4-NO-E", "GAPPT");
            case SPECSYS, SSYSOBS, SSYSSRC -> List.of("TOPOCENT", "GEOCENTR", "BARYCENT", "LSRK", "SOURCE");
            case CUNIT -> unitsOfAxis(schema, leaf);
            default -> List.of();
        };
    }

    /** Returns the units that other keywords of an axis declare, since they are read in the one that CUNITi names. */
    private static List<String> unitsOfAxis(RecordSchema schema, Leaf cunit) {
        return Leaf.of(schema).stream()
                .filter(other -> {
                    StandardUnit unit = StandardUnit.target(other);
                    return unit != null
                            && unit.isOfAxis()
                            && (cunit.shape().isList()
                                    || other.shape().isList()
                                    || unit.namedBy().equals(StandardUnit.keyword(cunit)));
                })
                .map(other -> other.component().unit())
                .toList();
    }

    /** Returns the highest axis that the samples of a component may describe, or 0. */
    private static int lastAxis(Leaf leaf) {
        KeywordName name = name(leaf);
        if (name == null || name.axis() == 0) {
            return 0;
        }
        return leaf.shape().isList() ? ValueSampler.LONGEST_LIST : Math.max(name.axis(), name.second());
    }

    private static @Nullable KnownKeyword known(Leaf leaf) {
        KeywordName name = name(leaf);
        return name == null ? null : name.known();
    }

    private static @Nullable KeywordName name(Leaf leaf) {
        return leaf.role() == Component.Role.KEYWORD ? KeywordName.parse(StandardUnit.keyword(leaf)) : null;
    }
}
