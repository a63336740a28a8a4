package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds each {@link TableRow} that is written against the table that it joins. A row knows the table that it was read from,
 * and its numbers must mean the same in both.
 */
public final class RowMeanings<T> extends TableCodec<T> {
    /** A column of a row that may be written only with a value that a program has set. */
    private record Refusal(int position, String message) {}

    private final TableCodec<T> codec;
    private final @Nullable Leaf holder;
    private final RowColumns columns;
    private final int[] numbers;
    private final Supplier<Header> cards;
    private final @Nullable CardSource source;
    private final Place place;
    private final Map<RowColumns, List<Refusal>> checked = new WeakHashMap<>();
    private @Nullable RowColumns latest;
    private List<Refusal> refusals = List.of();
    private @Nullable Header header;

    private RowMeanings(
            TableCodec<T> codec,
            RowColumns columns,
            int[] numbers,
            Supplier<Header> cards,
            @Nullable CardSource source,
            Place place) {
        super(codec.schema());
        this.codec = codec;
        this.holder = CarriedColumns.holder(Leaf.of(codec.schema()));
        this.columns = columns;
        this.numbers = numbers;
        this.cards = cards;
        this.source = source;
        this.place = place;
    }

    /**
     * Returns a codec that checks its rows, or the same one if it has no columns that are known only at run time.
     *
     * @param cards gives the table's whole header, with what it inherits
     * @param source the table that a program took those cards from, whose own rows are known to suit them
     */
    public static <T> TableCodec<T> watch(
            TableCodec<T> codec,
            List<LeafTarget> targets,
            RowFormat format,
            Supplier<Header> cards,
            @Nullable CardSource source,
            Place place) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        List<LeafTarget> carried = targets.stream()
                .filter(target -> Origins.of(leaves.get(target.leaf().slot()).component()) != null)
                .toList();
        return carried.isEmpty()
                ? codec
                : new RowMeanings<>(
                        codec,
                        new RowColumns(
                                place.text(),
                                carried.stream()
                                        .map(target ->
                                                leaves.get(target.leaf().slot()).component())
                                        .toList()),
                        carried.stream()
                                .mapToInt(target ->
                                        format.fields().get(target.index()).number())
                                .toArray(),
                        cards,
                        source,
                        place);
    }

    @Override
    public T read(Batch batch, int row) {
        return codec.read(batch, row);
    }

    @Override
    public void write(T value, Batch batch, int row) {
        codec.write(value, batch, row);
        Object held = holder == null ? value : holder.shape().unwrap(batch.<@Nullable Object>get(holder.slot(), row));
        if (held instanceof ColumnValues values) {
            if (!values.columns.equals(latest)) {
                latest = values.columns;
                refusals = checked.computeIfAbsent(values.columns, this::check);
            }
            for (Refusal refusal : refusals) {
                if (!values.isSet(refusal.position)) {
                    throw new FitsException(refusal.message);
                }
            }
        }
    }

    private List<Refusal> check(RowColumns row) {
        header = header == null ? cards.get() : header;
        Map<Integer, List<Card>> byColumn = CardSource.byColumn(header);
        List<Refusal> found = new ArrayList<>();
        for (int i = 0; i < numbers.length; i++) {
            int position = columns.placeIn(row, i);
            if (position < 0) {
                continue;
            }
            Component theirs = row.components.get(position);
            StoredForm stored = StoredForm.of(theirs);
            Place at = place.at("column " + columns.names.get(i));
            String fault = otherUnit(
                    theirs,
                    columns.components.get(i),
                    header.card("TUNIT" + numbers[i]).map(Card::text).orElse("").strip(),
                    at);
            if (stored != null && stored.source().isTable() && (source == null || !source.isSame(stored.source()))) {
                fault = fault != null ? fault : otherTimes(stored, header, numbers[i]);
                compareCoordinates(stored, byColumn.getOrDefault(numbers[i], List.of()), at);
            }
            if (fault != null) {
                found.add(new Refusal(position, at.text() + ": " + fault));
            }
        }
        return found;
    }

    /** A stored column that has been given another unit takes the values of its own table as they are. */
    private static @Nullable String otherUnit(Component theirs, Component own, String unit, Place place) {
        String old = CarriedColumns.unit(theirs);
        boolean relabelled =
                !own.unit().isEmpty() && theirs.unit().isEmpty() && old.equals(CarriedColumns.unit(own.withUnit("")));
        if (relabelled || old.isEmpty() || unit.isEmpty() || PhysicalUnit.same(old, unit)) {
            return null;
        }
        String fault = "the row's column is in " + old + ", and the table's is in " + unit + ".";
        if (PhysicalUnit.conflict(old, unit)) {
            return fault + " Set the converted value with TableRow.with.";
        }
        place.warn(fault);
        return null;
    }

    private static @Nullable String otherTimes(StoredForm stored, Header header, int number) {
        if (!TimeColumns.isTimeName(stored.field().name())
                || !stored.field().element().isNumber()) {
            return null;
        }
        Header old = stored.source().header();
        TimeFrame theirs = TimeFrame.from(
                old.with(KeywordReader.inheritable(old, stored.source().inherited())),
                stored.field().number());
        TimeFrame own = TimeFrame.from(header, number);
        if (!theirs.hasReference() || !own.hasReference() || theirs.equals(own) || agree(theirs, own)) {
            return null;
        }
        return "the row's times count in " + theirs + ", and the table's in " + own
                + ". Read and write the column as an Instant.";
    }

    private static boolean agree(TimeFrame one, TimeFrame other) {
        try {
            return DoubleStream.of(0, 1000)
                    .allMatch(time -> Duration.between(one.toInstant(time), other.toInstant(time))
                                    .abs()
                                    .compareTo(TimeColumns.TOLERANCE)
                            <= 0);
        } catch (FitsException unusable) {
            return false;
        }
    }

    private static void compareCoordinates(StoredForm stored, List<Card> own, Place place) {
        Map<KeywordName, Card> theirs =
                coordinates(stored.source().cardsOf(stored.field().number()));
        coordinates(own).forEach((name, card) -> {
            Card old = theirs.get(name);
            if (old != null && !CardEquality.sameValue(old, card)) {
                place.warn("some rows come from a table with " + old.withComment("") + ", and this one has "
                        + card.text() + ", so their coordinates have changed.");
            }
        });
    }

    /** Returns the cards of a column's axes by their names without its number. */
    private static Map<KeywordName, Card> coordinates(List<Card> cards) {
        Map<KeywordName, Card> found = new LinkedHashMap<>();
        for (Card card : cards) {
            KeywordName name = Objects.requireNonNull(KeywordName.of(card));
            if (name.known().subject() == KnownKeyword.Subject.AXIS) {
                found.putIfAbsent(name.withRank(0).withColumns(1, name.second() == name.column() ? 1 : 2), card);
            }
        }
        return found;
    }
}
