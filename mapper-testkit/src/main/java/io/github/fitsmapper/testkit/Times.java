package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the kit must know of instants that are stored through the time keywords of their header. */
final class Times {
    /** Between these, a double holds an instant to a microsecond from any reference time that is sampled. */
    private static final String FIRST_YEAR = "1972";

    private static final String END_YEAR = "2039";
    private static final Set<KnownKeyword> REFERENCES =
            Set.of(KnownKeyword.MJDREF, KnownKeyword.JDREF, KnownKeyword.BJDREF, KnownKeyword.DATEREF);

    /** The reference time of a header that declares none: the start of 1998. */
    static final Header REFERENCE = Header.of(Card.of("MJDREF", 50814.0));

    private Times() {}

    static boolean isFrame(Leaf leaf) {
        ValueType type = leaf.shape().converted();
        return type != null && (Object) type.converter() instanceof TimeFrame.Cards;
    }

    /** Returns whether a component may give its header a reference time. */
    static boolean givesReference(Leaf leaf) {
        KnownKeyword known = known(leaf);
        return isFrame(leaf) || (known != null && REFERENCES.contains(known));
    }

    private static @Nullable KnownKeyword known(Leaf leaf) {
        KeywordName name = leaf.role() == Component.Role.KEYWORD ? KeywordName.parse(leaf.name()) : null;
        return name == null ? null : name.known();
    }

    /** Returns whether a component's instants may pass through a frame, as numbers or as text in another scale. */
    static boolean mayUseFrame(Leaf leaf) {
        return TimeColumns.mayBeNumbers(leaf)
                || TimeColumns.declaresNumbers(leaf)
                || (leaf.component().convert() && leaf.shape().kind() == ValueType.Kind.INSTANT);
    }

    /** Returns whether a codec declares both instants and keywords that they may depend on, which samples must reconcile. */
    static boolean meetIn(RecordSchema root) {
        List<Leaf> leaves = Schemas.reachable(root).stream()
                .flatMap(schema -> Leaf.of(schema).stream())
                .toList();
        return needReference(root)
                || (leaves.stream().anyMatch(Times::mayUseFrame)
                        && leaves.stream()
                                .anyMatch(leaf -> givesReference(leaf) || known(leaf) == KnownKeyword.TIMESYS));
    }

    /** Returns whether any column of a codec cannot be written without a reference time. */
    static boolean needReference(RecordSchema root) {
        return Schemas.reachable(root).stream()
                .flatMap(schema -> Leaf.of(schema).stream())
                .anyMatch(TimeColumns::declaresNumbers);
    }

    /** Returns whether a record has no component for a reference time. */
    static boolean lacksReference(RecordSchema record) {
        return Leaf.of(record).stream().noneMatch(Times::givesReference);
    }

    /** Returns the cards that the kit must write beside a table whose rows need a reference time and cannot give one. */
    static Header beside(RecordSchema row) {
        return needReference(row) && lacksReference(row) ? REFERENCE : Header.EMPTY;
    }

    /** Returns whether an ISO date is near enough to the sampled reference times to be stored as a number. */
    static boolean isNear(String date) {
        return date.compareTo(FIRST_YEAR) > 0 && date.compareTo(END_YEAR) < 0;
    }

    /** Returns whether a frame may give one instant back for another. */
    static boolean allows(Instant written, Instant read) {
        return Duration.between(written, read).abs().compareTo(TimeColumns.TOLERANCE) <= 0;
    }

    /** Returns a value with which a keyword makes a usable frame, and null for a keyword that is no part of one. */
    static @Nullable Object keyword(Leaf leaf, Dice dice) {
        KnownKeyword known = known(leaf);
        Shape shape = leaf.shape();
        if (known == null || shape.isVector()) {
            return null;
        }
        boolean text = shape.kind() == ValueType.Kind.STRING;
        boolean fraction = leaf.name().matches(".*(REFF|ZERF)");
        return switch (known) {
            case TIMESYS -> text ? dice.any(List.of("TT", "TAI", "UTC", "GPS")) : null;
            case TIMEUNIT -> text ? dice.any(List.of("s", "d")) : null;
            case DATEREF -> date(shape, LocalDate.ofEpochDay(dice.between(4_000, 20_000)));
            case MJDREF -> number(shape, fraction ? dice.between(0, 7) / 8.0 : dice.between(45_000, 60_000));
            case JDREF, BJDREF ->
                number(shape, fraction ? dice.between(0, 7) / 8.0 : dice.between(2_445_000, 2_460_000));
            // Two offsets that differ are refused, unless one is 0.
            case TIMEZERO -> number(shape, fraction ? dice.between(0, 7) / 8.0 : dice.between(0, 9));
            case TIMEOFFS -> number(shape, 0);
            default -> null;
        };
    }

    private static @Nullable Object date(Shape shape, LocalDate day) {
        return switch (shape.kind()) {
            case STRING -> day.toString();
            case LOCAL_DATE -> day;
            case LOCAL_DATE_TIME -> day.atStartOfDay();
            case INSTANT -> day.atStartOfDay().toInstant(ZoneOffset.UTC);
            default -> null;
        };
    }

    private static @Nullable Object number(Shape shape, double value) {
        return switch (shape.kind()) {
            case DOUBLE -> value;
            case FLOAT -> (float) value;
            case INT -> (int) value;
            case LONG -> (long) value;
            case BIG_DECIMAL -> BigDecimal.valueOf(value);
            case BIG_INTEGER -> BigInteger.valueOf((long) value);
            default -> null;
        };
    }
}
