package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an HDU that is being written. Cards that describe the columns of another table follow each to its new
 * number, or go if it is not there. Cards that name no table are taken to be numbered for this one already.
 */
public final class ColumnMap {
    /** For an HDU that has no columns. */
    public static final ColumnMap NONE = new ColumnMap(List.of(), Kind.PLAIN, 0);

    private enum Kind {
        PLAIN,
        RANDOM_GROUPS
    }

    /** A new column: its name and aliases, the index that it declares or 0, the stored column that it is, and the unit that it converts to. */
    private record Column(
            List<String> names, int index, @Nullable StoredForm carried, String converts) {}

    private final List<Column> columns;
    private final Kind kind;
    /** The column that stands for the array of random groups, or 0. */
    private final int array;

    private boolean framed;

    private ColumnMap(List<Column> columns, Kind kind, int array) {
        this.columns = columns;
        this.kind = kind;
        this.array = array;
    }

    /** Returns the map onto the table, or the random groups, that a record is written as. */
    public static ColumnMap onto(RecordSchema schema) {
        List<Leaf> fields = inColumnOrder(Leaf.of(schema));
        return new ColumnMap(
                fields.stream()
                        .map(leaf -> new Column(
                                leaf.names(),
                                leaf.component().index(),
                                StoredForm.of(leaf),
                                leaf.component().convert() || leaf.shape().kind() == ValueType.Kind.INSTANT
                                        ? leaf.component().unit()
                                        : ""))
                        .toList(),
                schema.kind() == RecordSchema.Kind.RANDOM_GROUPS ? Kind.RANDOM_GROUPS : Kind.PLAIN,
                1 + fields.stream().map(Leaf::role).toList().indexOf(Component.Role.PIXELS));
    }

    /** Returns the map onto an HDU that exists. */
    public static ColumnMap onto(StoredHdu hdu) {
        return !hdu.isTable()
                ? NONE
                : new ColumnMap(
                        hdu.table().fields().stream()
                                .map(field -> new Column(
                                        List.of(field.name()), field.name().isEmpty() ? field.number() : 0, null, ""))
                                .toList(),
                        Kind.PLAIN,
                        0);
    }

    /** Returns the fields among leaves. One with an index stands there if the table is that wide, and the others fill the gaps. */
    public static List<Leaf> inColumnOrder(List<Leaf> leaves) {
        List<Leaf> fields = leaves.stream().filter(Leaf::isField).toList();
        Leaf[] ordered = new Leaf[fields.size()];
        Deque<Leaf> free = new ArrayDeque<>();
        for (Leaf leaf : fields) {
            int index = leaf.component().index();
            if (index > 0 && index <= ordered.length) {
                ordered[index - 1] = leaf;
            } else {
                free.add(leaf);
            }
        }
        Arrays.setAll(ordered, i -> ordered[i] == null ? free.remove() : ordered[i]);
        return List.of(ordered);
    }

    /** Returns the cards that pass a test and that the writer does not own, with the TTYPEn that tie them to their columns. */
    static Header withoutOwned(Header header, Predicate<Card> wanted) {
        Predicate<Card> stays =
                wanted.and(card -> !Keywords.isOwned(card.keyword()) || card.kind() == Card.Kind.COMMENTARY);
        Header kept = header.filter(stays);
        if (!header.contains("TFIELDS")) {
            return kept;
        }
        Set<String> names = new HashSet<>();
        for (Card card : kept) {
            KeywordName name = KeywordName.of(card);
            if (name != null && name.column() > 0) {
                names.add("TTYPE" + name.column());
                names.add("TTYPE" + otherColumn(name));
            }
        }
        return header.filter(card -> names.contains(card.keyword()) || stays.test(card));
    }

    private static int otherColumn(KeywordName name) {
        return name.form() == Form.COLUMN && name.isMatrix() ? name.second() : name.column();
    }

    /** Renumbers the cards of one header, and takes out its TTYPEn. */
    public Header apply(Header given, Place place) {
        Header cards = WideTable.unfolded(given);
        Map<Optional<CardSource>, IntUnaryOperator> moves = new HashMap<>();
        List<Card> moved = new ArrayList<>();
        for (Card card : cards) {
            KeywordName name = KeywordName.of(card);
            CardSource source = CardSource.of(card);
            if (name == null || (name.column() > 0 && source != null && !isColumnOf(source, name))) {
                moved.add(card);
            } else if (name.column() == 0) {
                int column = arrayColumn(source);
                moved.add(column > 0 ? ArrayCards.inCell(card, name, column) : card);
            } else if (name.known() != KnownKeyword.COLUMN_NAME) {
                IntUnaryOperator move = moves.computeIfAbsent(Optional.ofNullable(source), key -> moves(cards, source));
                int first = move.applyAsInt(name.column());
                int second = move.applyAsInt(otherColumn(name));
                if (kind == Kind.RANDOM_GROUPS && (source != null || cards.contains("TTYPE" + name.column()))) {
                    if (first == array) {
                        ArrayCards.inGroups(card, name).ifPresent(moved::add);
                    }
                } else if (first > 0 && second > 0) {
                    ConvertedCards.of(card, name, first > columns.size() ? "" : columns.get(first - 1).converts, place)
                            .ifPresent(kept -> moved.add(renumbered(kept, name, first, second, place)));
                } else if (first > 0
                        && card.decimal().filter(value -> value.signum() != 0).isPresent()) {
                    place.at("card " + card.keyword())
                            .warn("it was left out with a column that the coordinates of column " + first
                                    + " depend on.");
                }
            }
        }
        return CardSource.inPlaceOf(cards, moved);
    }

    private static boolean isColumnOf(CardSource source, KeywordName name) {
        return source.isTable() && name.column() <= source.count("TFIELDS");
    }

    /** Returns the column that holds the array of the random groups that a card describes, or 0. */
    private int arrayColumn(@Nullable CardSource source) {
        if (kind == Kind.RANDOM_GROUPS
                || (source != null && !source.text("GROUPS").equals("T"))) {
            return 0;
        }
        for (int n = 1; source != null && n <= columns.size(); n++) {
            if (source.columnReadBy(columns.get(n - 1).names.get(0), columns.get(n - 1).index)
                    == source.count("PCOUNT") + 1) {
                return n;
            }
        }
        return array;
    }

    private static Card renumbered(Card card, KeywordName name, int first, int second, Place place) {
        String keyword = first == name.column() && second == otherColumn(name)
                ? card.keyword()
                : name.withColumns(first, second).spell();
        if (keyword == null) {
            throw place.at("card " + card.keyword())
                    .error(
                            "its column is now number " + first
                                    + ", for which the keyword would be too long. Move the column forward, or leave the card out.");
        }
        CardSource source = CardSource.of(card);
        return Origins.with(
                card.withKeyword(keyword),
                source != null && name.form() == Form.CELL
                        ? source.withAxes(ArrayCards.cellAxes(source.header(), name.column()))
                        : Origins.of(card));
    }

    /** Returns the new number of each old column, which is 0 for one that goes. */
    private IntUnaryOperator moves(Header cards, @Nullable CardSource source) {
        Map<Integer, String> given = new HashMap<>();
        for (Card card : cards) {
            KeywordName name = KeywordName.of(card);
            if (name != null
                    && name.known() == KnownKeyword.COLUMN_NAME
                    && !card.text().isEmpty()
                    && (source == null
                            || Optional.ofNullable(CardSource.of(card))
                                    .map(source::isSame)
                                    .orElse(true))) {
                given.putIfAbsent(name.column(), card.text());
            }
        }
        int count = source != null
                ? (int) source.count("TFIELDS")
                : Math.min(
                        Math.max(WideTable.LIMIT, columns.size()),
                        given.keySet().stream().max(Integer::compare).orElse(0));
        List<String> old = IntStream.rangeClosed(1, count)
                .mapToObj(n -> given.getOrDefault(n, source == null ? "" : source.text("TTYPE" + n)))
                .toList();
        int[] moves = match(old, source);
        return n -> {
            int found = n <= count ? moves[n - 1] : 0;
            // A program that took every TTYPEn away and renamed every column means the numbers themselves.
            boolean positional = source == null
                    ? !given.containsKey(n)
                    : !old.get(n - 1).isEmpty()
                            && Arrays.stream(moves).allMatch(other -> other == 0)
                            && cards.cards().stream().noneMatch(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME))
                            && columns.size() == count;
            return found == 0 && positional ? n : found;
        };
    }

    /** Matches as reading does. Where names repeat, a column stays where it was. */
    private int[] match(List<String> old, @Nullable CardSource source) {
        int[] moves = new int[old.size()];
        ColumnNames names = new ColumnNames(old, false);
        List<Integer> waiting = new ArrayList<>();
        for (int n = 1; n <= columns.size(); n++) {
            Column column = columns.get(n - 1);
            int was = source == null
                    ? 0
                    : column.carried != null && column.carried.source().isSame(source)
                            ? column.carried.field().number()
                            : source.columnReadBy(column.names.get(0), column.index);
            if (was == 0
                    && source != null
                    && column.index > 0
                    && column.index <= old.size()
                    && old.get(column.index - 1).isEmpty()) {
                was = column.index;
            } else if (was == 0
                    && n <= old.size()
                    && !old.get(n - 1).isEmpty()
                    && old.get(n - 1).equals(column.names.get(0))) {
                was = n;
            }
            if (was > 0 && was <= moves.length && moves[was - 1] == 0) {
                moves[was - 1] = n;
            } else {
                waiting.add(n);
            }
        }
        for (boolean exactly : new boolean[] {true, false}) {
            for (int n : waiting) {
                List<String> own = columns.get(n - 1).names;
                int was = own.get(0).isBlank() ? -1 : names.find(own);
                if (was >= 0 && moves[was] == 0 && (!exactly || old.get(was).equals(own.get(0)))) {
                    moves[was] = n;
                }
            }
        }
        return moves;
    }

    /** Refuses a component such as TLMAX2 that was read from a table whose column of that number is another here. */
    public void checkDeclared(Header cards, Place place) {
        CardSource source = CardSource.of(cards);
        for (Card card : cards) {
            KeywordName name = CardSource.isDeclared(card) ? KeywordName.of(card) : null;
            if (source != null && name != null && name.column() > 0 && isColumnOf(source, name) && source.had(card)) {
                int now = moves(source.header(), source).applyAsInt(name.column());
                if (now != name.column()) {
                    throw place.at("card " + card.keyword())
                            .error("a component holds what it said of the column "
                                    + source.text("TTYPE" + name.column()) + ", which is "
                                    + (now == 0 ? "not in this table" : "number " + now + " here")
                                    + ". Leave the keyword to a Header, in which it follows its column.");
                }
            }
        }
    }

    /** Returns a sort key under the name that its column has here, or null if there is no such column. */
    public @Nullable String nameOf(String old, @Nullable CardSource source) {
        List<String> names = source == null || !source.isTable() ? List.of(old) : names(source);
        int was = new ColumnNames(names, false).find(List.of(old));
        int now = was < 0 ? 0 : match(names, source)[was];
        return now == 0 ? null : columns.get(now - 1).names.get(0);
    }

    /** Notes that a component gives these columns a TimeFrame. */
    void noteFrame() {
        if (!columns.isEmpty()) {
            framed = true;
        }
    }

    public boolean hasFrame() {
        return framed;
    }

    /** Returns the number that a column had in another table, or 0. */
    public int numberIn(CardSource source, int column) {
        int[] moves = source.isTable() ? match(names(source), source) : new int[0];
        return IntStream.rangeClosed(1, moves.length)
                .filter(n -> moves[n - 1] == column)
                .findFirst()
                .orElse(0);
    }

    /** Returns whether these are the columns of another table, if there is one, under their names and in their order. */
    public boolean keepsColumnsOf(@Nullable CardSource source) {
        return source == null
                || !source.isTable()
                || names(source)
                        .equals(columns.stream()
                                .map(column -> column.names.get(0).strip())
                                .toList());
    }

    private static List<String> names(CardSource table) {
        return LongStream.rangeClosed(1, table.count("TFIELDS"))
                .mapToObj(n -> table.text("TTYPE" + n))
                .toList();
    }
}
