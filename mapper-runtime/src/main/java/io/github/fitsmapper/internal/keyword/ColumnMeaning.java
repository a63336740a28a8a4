package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a header says that the numbers of one column mean. Two columns can be joined only if theirs agree.
 *
 * @param frame the frame of a column of times that has any time keyword, and otherwise null
 * @param place the standard's name for where times were measured, or ""
 * @param coordinates the cards of its axes and of their celestial frame, by their names without the column's number
 * @param basis the cards of the whole HDU that a plain column such as RA or TIME rests on, and null for any other column
 */
public record ColumnMeaning(
        String unit,
        @Nullable TimeFrame frame,
        String place,
        Map<KeywordName, Card> coordinates,
        @Nullable Map<KeywordName, Card> basis) {
    public static final ColumnMeaning NONE = new ColumnMeaning("", null, "", Map.of(), null);

    /** OGIP's values of TIMEREF, by the values of TREFPOS that they stand for. */
    private static final Map<String, String> PLACES = Map.of("LOCAL", "TOPOCENTER", "SOLARSYSTEM", "BARYCENTER");

    private static final Pattern TIME_TYPE = Pattern.compile("(?i)(TIME|UTC|TAI|IAT|TT|TDT|GPS|TCG|TDB|TCB)(\\(.*)?");

    /** UTC and TAI are alike before 1960, where the first times of Julian dates lie. */
    private static final Instant LATELY = Instant.parse("2020-01-01T00:00:00Z");

    /** What a column's coordinates rest on, beside the cards of its axes. */
    private static final Set<KnownKeyword> SYSTEMS = Set.of(
            KnownKeyword.LONPOLE,
            KnownKeyword.LATPOLE,
            KnownKeyword.RADESYS,
            KnownKeyword.EQUINOX,
            KnownKeyword.RESTFRQ,
            KnownKeyword.RESTWAV,
            KnownKeyword.SPECSYS);

    /** The values that an absent card has. */
    private static final Map<KnownKeyword, Number> DEFAULTS = Map.of(
            KnownKeyword.CROTA,
            0,
            KnownKeyword.CRPIX,
            0,
            KnownKeyword.CRVAL,
            0,
            KnownKeyword.CDELT,
            1,
            KnownKeyword.LONPOLE,
            180,
            KnownKeyword.EQUINOX,
            2000,
            KnownKeyword.TIME_DETAIL,
            0.5);

    /** Returns the meaning of a column of a table, or of a field of random groups, that was read. */
    public static ColumnMeaning of(CardSource table, int column) {
        List<Card> cards = table.isTable()
                ? table.cardsOf(column)
                : isGroups(table.header()) ? ArrayCards.ofField(table.header(), column) : List.of();
        return of(() -> table.seen(), cards, column);
    }

    /** Returns the meanings of some columns, given a whole header with what it inherits. */
    public static ColumnMeaning[] of(Header header, int... columns) {
        Map<Integer, List<Card>> cards = CardSource.byColumn(header);
        return Arrays.stream(columns)
                .mapToObj(n -> of(
                        () -> header,
                        isGroups(header) ? ArrayCards.ofField(header, n) : cards.getOrDefault(n, List.of()),
                        n))
                .toArray(ColumnMeaning[]::new);
    }

    private static boolean isGroups(Header header) {
        return !header.contains("TFIELDS")
                && header.card("GROUPS").filter(card -> card.text().equals("T")).isPresent();
    }

    private static ColumnMeaning of(Supplier<Header> header, List<Card> cards, int column) {
        Map<KeywordName, Card> coordinates = new LinkedHashMap<>();
        String unit = "";
        String title = "";
        boolean times = false;
        for (Card card : cards) {
            KeywordName name = Objects.requireNonNull(KeywordName.of(card));
            unit = name.known() == KnownKeyword.UNIT ? card.text().strip() : unit;
            title = name.known() == KnownKeyword.COLUMN_NAME ? card.text().strip() : title;
            times |= name.known() == KnownKeyword.COLUMN_NAME
                    ? TimeColumns.isTimeName(card.text())
                            || card.text().toUpperCase(Locale.ROOT).contains("JD")
                    : name.known() == KnownKeyword.CTYPE && isTimeType(card);
            if (name.known().subject() == KnownKeyword.Subject.AXIS) {
                coordinates.putIfAbsent(name.withRank(0).withColumns(1, name.second() == name.column() ? 1 : 2), card);
            } else if (SYSTEMS.contains(name.known())) {
                coordinates.putIfAbsent(KeywordName.of(name.known(), KnownKeyword.Form.IMAGE, name.letter()), card);
            }
        }
        for (Card card : cards) {
            SharedCards.of(card, header).forEach(coordinates::putIfAbsent);
        }
        Map<KeywordName, Card> basis = coordinates.isEmpty() ? basisOf(title, header) : null;
        TimeFrame frame = times ? TimeFrame.from(header.get(), column) : null;
        if (frame == null
                || (!frame.hasReference() && frame.header().cards().stream().noneMatch(Conversions::givesFrame))) {
            return new ColumnMeaning(unit, null, "", coordinates, basis);
        }
        return new ColumnMeaning(unit, frame, placeOf(header.get(), column), coordinates, basis);
    }

    private static @Nullable Map<KeywordName, Card> basisOf(String title, Supplier<Header> header) {
        Stream<Card> cards = switch (title.toUpperCase(Locale.ROOT)) {
            case "RA", "DEC" -> Solutions.skyFrame(header.get()).cards().stream();
            case "TIME" -> header.get().card("TIMEPIXR").stream();
            case "VELOCITY", "FREQUENCY", "WAVELENGTH" -> header.get().card("SPECSYS").stream();
            default -> null;
        };
        return cards == null
                ? null
                : cards.collect(Collectors.toMap(
                        card -> Objects.requireNonNull(KeywordName.of(card)).withRank(0),
                        card -> card,
                        (first, later) -> first,
                        LinkedHashMap::new));
    }

    /** Returns what the instants of a table mean, given its whole header: only where they were measured. */
    public static ColumnMeaning ofInstants(Header header) {

        int column = header.cards().stream()
                .filter(card -> card.keyword().startsWith("TRPOS"))
                .map(KeywordName::of)
                .filter(Objects::nonNull)
                .mapToInt(KeywordName::column)
                .findFirst()
                .orElse(0);
        return new ColumnMeaning("", null, placeOf(header, column), Map.of(), null);
    }

    /** Returns where times were measured, which is at the instrument if a frame does not say (FITS 4.0, section 9.2.3); or "" with no frame. */
    static String placeOf(Header header, int column) {
        return Stream.of("TRPOS" + column, "TREFPOS", "TIMEREF")
                .flatMap(keyword -> header.card(keyword).stream())
                .map(card -> card.text().strip().toUpperCase(Locale.ROOT))
                .filter(text -> !text.isEmpty())
                .map(text -> PLACES.getOrDefault(text, text))
                .findFirst()
                .orElseGet(() -> header.cards().stream().anyMatch(Conversions::givesFrame) ? "TOPOCENTER" : "");
    }

    static boolean isTimeType(Card type) {
        return TIME_TYPE.matcher(type.text().strip()).matches();
    }

    public boolean hasReference() {
        return frame != null && frame.hasReference();
    }

    public ColumnMeaning withUnit(String other) {
        return new ColumnMeaning(other, frame, place, coordinates, basis);
    }

    /** Returns what is left of the meaning once the numbers are instants. */
    public ColumnMeaning placeAlone() {
        return new ColumnMeaning("", null, place, Map.of(), basis);
    }

    public ColumnMeaning unitAlone() {
        return NONE.withUnit(unit);
    }

    /** Returns this meaning with what it leaves open taken from another. */
    public ColumnMeaning or(ColumnMeaning other) {
        return new ColumnMeaning(
                unit.isEmpty() ? other.unit : unit,
                frame == null || (!frame.hasReference() && other.frame != null && other.frame.hasReference())
                        ? other.frame
                        : frame,
                place.isEmpty() ? other.place : place,
                coordinates.isEmpty() ? other.coordinates : coordinates,
                basis);
    }

    /** Returns whether no card of the times or the coordinates comes from another table than this one. */
    public boolean isOnlyFrom(CardSource table) {
        return Stream.concat(
                        coordinates.values().stream(), frame == null ? Stream.empty() : frame.header().cards().stream())
                .map(CardSource::of)
                .allMatch(source -> source == null || source.isSame(table) || source.isBeside(table));
    }

    /** Tells each way in which the values of some rows mean something else, and whether that must be refused. */
    public void compare(ColumnMeaning rows, BiConsumer<String, Boolean> faults) {
        if (!unit.isEmpty() && !rows.unit.isEmpty() && !PhysicalUnit.same(unit, rows.unit)) {
            faults.accept(
                    "the row's column is in " + rows.unit + ", and the table's is in " + unit
                            + ". Set the converted value with TableRow.with.",
                    PhysicalUnit.conflict(unit, rows.unit));
        } else if (frame != null
                && rows.frame != null
                && (frame.hasReference() == rows.frame.hasReference()
                        ? !agree(frame, rows.frame)
                        : frame.header().contains("TIMESYS")
                                && rows.frame.header().contains("TIMESYS")
                                && !frame.scale().equals(rows.frame.scale()))) {
            faults.accept(
                    "the row's times count in " + rows.frame + ", and the table's in " + frame
                            + ". Read and write the column as an Instant.",
                    frame.hasReference() && rows.frame.hasReference());
        }
        // The standard tells these names by their first three letters.
        if (!place.isEmpty() && !rows.place.isEmpty() && !isSamePlace(place, rows.place)) {
            faults.accept(
                    "some rows have times at " + rows.place + ", and the table at " + place
                            + ". No correction was made for the travel of light.",
                    false);
        }
        if (!coordinates.isEmpty() && !rows.coordinates.isEmpty()) {
            compare(SharedCards.withEquinox(coordinates), SharedCards.withEquinox(rows.coordinates), faults);
        } else if (basis != null && rows.basis != null) {
            compare(SharedCards.withEquinox(basis), SharedCards.withEquinox(rows.basis), faults);
        }
    }

    private static void compare(
            Map<KeywordName, Card> table, Map<KeywordName, Card> rows, BiConsumer<String, Boolean> faults) {
        Stream.concat(table.keySet().stream(), rows.keySet().stream())
                .filter(name -> differ(name, table.get(name), rows.get(name)))
                .findFirst()
                .ifPresent(name -> faults.accept(
                        "some rows come from a table with " + show(rows.get(name)) + ", and this one has "
                                + show(table.get(name)) + ", so their coordinates have changed.",
                        false));
    }

    static boolean differ(KeywordName name, @Nullable Card one, @Nullable Card other) {
        if (one != null && other != null) {
            return !CardEquality.sameValue(one, other);
        }
        Card given = Objects.requireNonNull(one != null ? one : other);
        int diagonal = name.form() == KnownKeyword.Form.COLUMN ? 1 : name.axis();
        Number absent = name.known() == KnownKeyword.PC
                ? Integer.valueOf(name.second() == diagonal ? 1 : 0)
                : DEFAULTS.get(name.known());
        return absent != null
                ? !CardEquality.sameValue(given, Card.of(given.keyword(), absent.doubleValue()))
                : name.known() == KnownKeyword.CD
                        || name.known() == KnownKeyword.PV
                        || given.text().startsWith("FK4");
    }

    private static String show(@Nullable Card card) {
        return card == null ? "no such card" : card.withComment("").toString();
    }

    /** Returns whether the same numbers stand for the same instants in two frames. */
    public static boolean agree(TimeFrame one, TimeFrame other) {
        try {
            return one.equals(other)
                    || DoubleStream.of(0, 1000, one.toTime(LATELY))
                            .allMatch(time -> Duration.between(one.toInstant(time), other.toInstant(time))
                                            .abs()
                                            .compareTo(TimeColumns.TOLERANCE)
                                    <= 0);
        } catch (FitsException unusable) {
            return false;
        }
    }

    /** Only three letters of a reference position count (FITS 4.0, section 9.2.3). */
    static boolean isSamePlace(String one, String other) {
        return Stream.of(one, other)
                        .map(text -> text.strip().toUpperCase(Locale.ROOT))
                        .map(text -> PLACES.getOrDefault(text, text))
                        .map(text -> text.substring(0, Math.min(3, text.length())))
                        .distinct()
                        .count()
                == 1;
    }
}
