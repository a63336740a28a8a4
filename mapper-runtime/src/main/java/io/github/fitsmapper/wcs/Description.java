package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.DispersionAxis;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values of one description for a list of axes, which count from 0 here, whether an image's or columns. */
final class Description {
    static final int MAX_AXES = 99;

    private final Entries entries;
    private final boolean columns;
    private final List<Integer> numbers;
    private final Map<EntryKey, Entry> slots = new HashMap<>();

    private record EntryKey(Term term, boolean column, int i, int j) {}

    private Description(Entries entries, boolean columns, List<Integer> numbers) {
        this.entries = entries;
        this.columns = columns;
        this.numbers = numbers;
        for (Entry entry : entries.all()) {
            slots.merge(
                    new EntryKey(entry.term(), entry.column(), entry.i(), entry.j()), entry, Description::preferred);
        }
    }

    /** Of a keyword that stands twice the first counts, and of two spellings the newer one that has a value. */
    private static Entry preferred(Entry first, Entry later) {
        boolean better = later.rank() == first.rank()
                ? first.card().kind() == Card.Kind.COMMENTARY
                : !first.hasValue() || later.rank() < first.rank();
        return better && later.hasValue() ? later : first;
    }

    static Description ofColumns(Entries entries, List<Integer> columns) {
        return new Description(entries, true, columns);
    }

    /** Takes the one celestial pair of columns, else the image's axes, else the only column; or throws. */
    static Description automatic(Entries entries) {
        List<Integer> described = entries.columns();
        Description table = ofColumns(entries, described);
        List<Integer> longitudes = table.axesThat(AxisType::isLongitude);
        List<Integer> latitudes = table.axesThat(AxisType::isLatitude);
        if (longitudes.size() == 1 && latitudes.size() == 1) {
            return ofColumns(entries, List.of(described.get(longitudes.get(0)), described.get(latitudes.get(0))));
        }
        int axes = imageAxes(entries);
        if (axes > 0 && longitudes.isEmpty() && latitudes.isEmpty()) {
            return new Description(
                    entries, false, IntStream.rangeClosed(1, axes).boxed().toList());
        } else if (described.size() == 1) {
            return table;
        } else if (described.isEmpty()) {
            throw new FitsException("no axis is described");
        }
        throw new FitsException("the columns " + String.join(", ", table.columnNames())
                + " do not hold exactly one celestial pair; choose among them with columns(...)");
    }

    private static int imageAxes(Entries entries) {
        double axes = 0;
        for (Entry entry : entries.all()) {
            if (entry.term() == Term.WCSAXES) {
                axes = Math.max(axes, entry.number());
            } else if (!entry.column() && entry.term().describesAxis()) {
                axes = Math.max(axes, Math.max(entry.i(), entry.j()));
            }
        }
        if (axes > MAX_AXES) {
            throw new FitsException("a description has at most " + MAX_AXES + " axes, not " + (long) axes);
        }
        return (int) axes;
    }

    int axes() {
        return numbers.size();
    }

    boolean isOfColumns() {
        return columns;
    }

    List<String> columnNames() {
        return columns ? numbers.stream().map(entries::name).toList() : List.of();
    }

    List<Integer> axesThat(Predicate<AxisType> test) {
        return IntStream.range(0, axes())
                .filter(axis -> test.test(type(axis)))
                .boxed()
                .toList();
    }

    int dispersionAxis() {
        List<Card> cards = entries.all().stream().map(Entry::card).toList();
        char letter = cards.stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.known().subject() == KnownKeyword.Subject.AXIS)
                .map(KeywordName::letter)
                .findFirst()
                .orElse(KeywordName.PRIMARY);
        return DispersionAxis.of(cards, letter) - 1;
    }

    AxisType type(int axis) {
        return AxisType.of(text(Term.CTYPE, axis));
    }

    /** Returns the cards of a term that concern the axes, or for a term with no axis all of its cards. */
    List<Entry> all(Term term) {
        boolean ofAxis = term.describesAxis() || term == Term.PV;
        return entries.all().stream()
                .filter(entry -> entry.term() == term)
                .filter(entry -> !ofAxis || (entry.column() == columns && numbers.contains(entry.i())))
                .map(entry ->
                        Objects.requireNonNull(slots.get(new EntryKey(term, entry.column(), entry.i(), entry.j()))))
                .distinct()
                .toList();
    }

    /** Returns the axis that a number in a keyword stands for, or -1. */
    int axisOf(int number) {
        return numbers.indexOf(number);
    }

    Optional<Entry> find(Term term, int axis) {
        return Optional.ofNullable(slots.get(new EntryKey(term, columns, numbers.get(axis), 0)));
    }

    /** Finds a keyword of the whole description, which any of its columns may carry. */
    Optional<Entry> find(Term term) {
        for (int axis = 0; columns && axis < axes(); axis++) {
            Optional<Entry> own = find(term, axis);
            if (own.isPresent()) {
                return own;
            }
        }
        return Optional.ofNullable(slots.get(new EntryKey(term, false, 0, 0)));
    }

    String text(Term term, int axis) {
        return find(term, axis).map(entry -> entry.card().text().strip()).orElse("");
    }

    double number(Term term, int axis, double absent) {
        return find(term, axis).map(Entry::number).orElse(absent);
    }

    double number(Term term, double absent) {
        return find(term).map(Entry::number).orElse(absent);
    }

    /** Returns a new map of an axis's PVi_m, by m. */
    Map<Integer, Double> parameters(int axis) {
        Map<Integer, Double> values = new HashMap<>();
        for (Entry entry : all(Term.PV)) {
            if (axisOf(entry.i()) == axis) {
                values.put(entry.j(), entry.number());
            }
        }
        return values;
    }

    /** Returns the PROJPm, by m. */
    Map<Integer, Double> oldParameters() {
        return all(Term.PROJP).stream().collect(Collectors.toMap(Entry::i, Entry::number));
    }
}
