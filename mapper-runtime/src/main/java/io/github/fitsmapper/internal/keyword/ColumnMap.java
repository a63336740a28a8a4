package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMatch.Column;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

    private static final String HALF_A_PAIR =
            "one column of a pair of celestial coordinates was left out, and the other's coordinates depend on it.";

    private enum Kind {
        PLAIN,
        RANDOM_GROUPS
    }

    final ColumnMatch match;
    private final List<Column> columns;

    /** The columns that a whole header of their own table has described, so that what it lacks was taken out on purpose. */
    private final Set<Integer> described = new HashSet<>();

    private final Kind kind;
    /** The column that stands for the array of random groups, or 0. */
    private final int array;

    private boolean framed;
    private final List<ReadBack.Given> components = new ArrayList<>();

    private ColumnMap(List<Column> columns, Kind kind, int array) {
        this.columns = columns;
        this.match = new ColumnMatch(columns);
        this.kind = kind;
        this.array = array;
    }

    /** Returns the map onto the table, or the random groups, that a record is written as. */
    public static ColumnMap onto(RecordSchema schema) {
        List<Leaf> fields = inColumnOrder(Leaf.of(schema));
        return new ColumnMap(
                fields.stream()
                        .map(leaf -> new Column(
                                leaf.names(), leaf.component().index(), StoredForm.of(leaf), leaf, keptUnit(leaf)))
                        .toList(),
                schema.kind() == RecordSchema.Kind.RANDOM_GROUPS ? Kind.RANDOM_GROUPS : Kind.PLAIN,
                1 + fields.stream().map(Leaf::role).toList().indexOf(Component.Role.PIXELS));
    }

    private static String keptUnit(Leaf leaf) {
        StoredForm form = StoredForm.of(leaf);
        return form == null || !leaf.component().unit().isEmpty()
                ? ""
                : form.source().text("TUNIT" + form.field().number());
    }

    /** Returns the map onto an HDU that exists, given its cards as they now stand. */
    public static ColumnMap onto(StoredHdu hdu, Header cards) {
        return !hdu.isTable()
                ? NONE
                : new ColumnMap(
                        hdu.table().fields().stream()
                                .map(field -> new Column(
                                        List.of(field.name()),
                                        field.name().isEmpty() ? field.number() : 0,
                                        null,
                                        null,
                                        cards.card("TUNIT" + field.number())
                                                .map(Card::text)
                                                .orElse("")))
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

    /** Renumbers the cards of a whole header, and takes out its TTYPEn. */
    public Header apply(Header given, Place place) {
        return apply(given, true, place);
    }

    /** Takes whether the cards are a whole header, or only those of a component such as a Wcs. */
    Header apply(Header given, boolean whole, Place place) {
        Header cards = WideTable.unfolded(given);
        Map<Optional<CardSource>, IntUnaryOperator> moves = new HashMap<>();
        List<Card> moved = new ArrayList<>();
        List<Card> lost = new ArrayList<>();
        for (Card card : cards) {
            KeywordName name = KeywordName.of(card);
            CardSource source = CardSource.of(card);
            if (name == null) {
                moved.add(card);
            } else if (name.column() > 0 && source != null && !isColumnOf(source, name)) {
                if (name.column() > columns.size()
                        || kind == Kind.RANDOM_GROUPS
                        || name.known().subject() == KnownKeyword.Subject.STORAGE
                        || isShortName(name)) {
                    moved.add(card);
                } else {
                    place.at("card " + card.keyword())
                            .warn(
                                    "it was left out, since it described no column in its file and would now describe one.");
                }
            } else if (name.column() == 0) {
                int column = arrayColumn(source);
                moved.add(column > 0 ? ArrayCards.inCell(card, name, column) : card);
            } else {
                // A card that a program made is numbered as the TTYPEn beside it is.
                CardSource table = source != null
                        ? source
                        : cards.card("TTYPE" + name.column())
                                .map(CardSource::of)
                                .filter(other -> isColumnOf(other, name))
                                .orElse(null);
                IntUnaryOperator move =
                        moves.computeIfAbsent(Optional.ofNullable(table), key -> match.moves(cards, table));
                int first = move.applyAsInt(name.column());
                int second = move.applyAsInt(otherColumn(name));
                checkIgnored(card, name, cards, first, place);
                if (source == null && table != null) {
                    checkMeant(card, name.column(), first, table, place);
                }

                if (name.known() == KnownKeyword.COLUMN_NAME) {
                    if (whole && source != null && isCarriedFrom(source, first)) {
                        described.add(first);
                    }
                    continue;
                }
                if (source != null
                        && (kind == Kind.RANDOM_GROUPS ? first != array : first == 0)
                        && (!whole || isHandedOver(card, given))) {
                    lost.add(card);
                }
                if (kind == Kind.RANDOM_GROUPS && (source != null || cards.contains("TTYPE" + name.column()))) {
                    if (first == array) {
                        ArrayCards.inGroups(card, name).ifPresent(moved::add);
                    }
                } else if (first > 0 && second > 0) {
                    follow(card, first, second, cards.card("TUNIT" + name.column()), place)
                            .ifPresent(moved::add);
                } else {
                    warnOfLoss(card, first, cards, place);
                }
            }
        }
        if (!unpaired(cards.cards()).containsAll(unpaired(moved))) {
            place.warn(HALF_A_PAIR);
        }
        lost.stream()
                .filter(card -> leavesNoneOfItsKind(card, moved))
                .findFirst()
                .ifPresent(card -> warnOfLostColumn(card, cards, place));
        return CardSource.inPlaceOf(cards, moved);
    }

    /** Returns whether a program has put a card of coordinates in another header than that of its table. */
    private static boolean isHandedOver(Card card, Header header) {
        return Objects.requireNonNull(KeywordName.of(card)).known() == KnownKeyword.CTYPE
                && !(Origins.of(header) instanceof CardSource own && own.isTable());
    }

    /** A Wcs may lose some of its columns, but it is another value without its sky, and so is any that loses them all. */
    private static boolean leavesNoneOfItsKind(Card lost, List<Card> kept) {
        return kept.stream().noneMatch(card -> {
            KeywordName name = KeywordName.of(card);
            return name != null && name.column() > 0 && (SolvedAxes.isCelestial(card) || !SolvedAxes.isCelestial(lost));
        });
    }

    /** Returns the letters of the descriptions that have just one celestial column. */
    private static Set<Character> unpaired(List<Card> cards) {
        Map<Character, Long> counts = cards.stream()
                .filter(SolvedAxes::isCelestial)
                .map(card -> Objects.requireNonNull(KeywordName.of(card)))
                .filter(name -> name.form() == Form.COLUMN)
                .collect(Collectors.groupingBy(KeywordName::letter, Collectors.counting()));
        return counts.keySet().stream()
                .filter(letter -> Objects.equals(counts.get(letter), 1L))
                .collect(Collectors.toSet());
    }

    private boolean isCarriedFrom(CardSource source, int n) {
        StoredForm form =
                n < 1 || n > columns.size() ? null : columns.get(n - 1).carried();
        return form != null && form.belongsIn(source);
    }

    /** Returns a card of an old column for its new number and unit. */
    private Optional<Card> follow(Card card, int first, int second, Optional<Card> unit, Place place) {
        KeywordName name = Objects.requireNonNull(KeywordName.of(card));
        Leaf leaf = first > columns.size() ? null : columns.get(first - 1).leaf();
        // The writer holds a unit that the header states against each row, and the editor has no rows to do so.
        if (first <= columns.size() && (unit.isEmpty() || (leaf == null && name.known() == KnownKeyword.UNIT))) {
            ConvertedCards.noticeUnit(card, name, columns.get(first - 1).keptUnit(), place);
        }
        return (leaf == null ? Optional.of(card) : ConvertedCards.of(card, name, leaf, unit, place))
                .map(kept -> renumbered(kept, name, first, second, place));
    }

    private static void warnOfLoss(Card card, int column, Header cards, Place place) {
        if (column > 0 && card.decimal().filter(value -> value.signum() != 0).isPresent()) {
            place.at("card " + card.keyword())
                    .warn("it was left out with a column that the coordinates of column " + column + " depend on.");
        } else if (column == 0 && CardSource.of(card) == null && !Keywords.isOwned(card.keyword())) {
            warnOfLostColumn(card, cards, place);
        }
    }

    private static void warnOfLostColumn(Card card, Header cards, Place place) {
        place.at("card " + card.keyword())
                .warn("it was left out, since it is about the column "
                        + cards.card("TTYPE"
                                        + Objects.requireNonNull(KeywordName.of(card))
                                                .column())
                                .map(Card::text)
                                .orElse("of that number")
                        + ", which is not written.");
    }

    /** Adds the cards that each stored column has in its file, unless the header has said all there is to say of it. */
    public Header withCarried(Header cards, Place place) {
        List<Card> all = new ArrayList<>(cards.cards());
        Set<Integer> located = cards.cards().stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.known() == KnownKeyword.CTYPE)
                .map(KeywordName::column)
                .collect(Collectors.toSet());
        CardSource table = CardSource.of(cards);
        Header solved = heldByWcs(cards, place);
        Map<CardSource, IntUnaryOperator> moves = new HashMap<>();
        for (int n = 1; n <= columns.size(); n++) {
            StoredForm form = columns.get(n - 1).carried();
            Leaf leaf = columns.get(n - 1).leaf();
            ColumnReferences.checkName(
                    columns.get(n - 1).names().get(0),
                    this,
                    form != null ? form.source() : CardSource.of(cards),
                    place);
            if (leaf != null
                    && (form == null
                            || (form.field().dims().length < 2
                                    && leaf.component().dims().length == 0))) {
                checkShape(leaf, n, CardSource.of(cards), place);
            }
            if (form == null || leaf == null || described.contains(n)) {
                continue;
            }
            int column = n;
            Optional<Card> unit = cards.card("TUNIT" + n)
                    .filter(card -> CardSource.of(card) == null)
                    .or(() -> form
                            .cards(name -> name.known() == KnownKeyword.UNIT
                                    && leaf.component().unit().isEmpty())
                            .cards()
                            .stream()
                            .findFirst());
            Predicate<KeywordName> wanted = name -> name.known().subject() != KnownKeyword.Subject.STORAGE
                    && (name.known() != KnownKeyword.UNIT
                            || leaf.component().unit().isEmpty())
                    && !(name.known().isCoordinate() && located.contains(column));
            Header brought = form.cards(wanted)
                    .filter(card -> table == null || !table.isSame(form.source()) || !solved.contains(card.keyword()));
            for (Card card : brought) {
                KeywordName name = Objects.requireNonNull(KeywordName.of(card));
                int second = otherColumn(name) == name.column()
                        ? n
                        : moves.computeIfAbsent(form.source(), key -> match.moves(key.header(), key))
                                .applyAsInt(otherColumn(name));
                if (second == 0) {
                    warnOfLoss(card, n, cards, place);
                    continue;
                }
                (name.column() == 0
                                ? Optional.of(ArrayCards.inCell(card, name, n))
                                : follow(card, n, second, unit, place))
                        .filter(own -> own.kind() != Card.Kind.COMMENTARY && !cards.contains(own.keyword()))
                        .ifPresent(all::add);
            }
            for (Card card : brought) {
                if (SharedCards.needsAny(card)) {
                    all.addAll(
                            isJoined(form, CardSource.of(cards))
                                    ? SharedCards.broughtBesideOthers(card, form.source(), n, all, place)
                                    : SharedCards.brought(card, form.source(), all));
                }
            }
        }
        if (!unpaired(cards.cards()).containsAll(unpaired(all))) {
            place.warn(HALF_A_PAIR);
        }
        return ColumnReferences.settled(CardSource.inPlaceOf(cards, all), this, place);
    }

    /** Returns whether a stored column stands under the header, or beside the columns, of another table. */
    private boolean isJoined(StoredForm form, @Nullable CardSource header) {
        return (header != null && header.isTable() && !form.belongsIn(header))
                || columns.stream()
                        .map(Column::carried)
                        .anyMatch(other -> other != null && !form.belongsIn(other.source()));
    }

    /** Warns of each column that describes the cells of another, if those are written in another shape. Takes the cards of storage. */
    public void checkCells(Header structure, @Nullable CardSource header, Place place) {
        for (Column column : columns) {
            StoredForm form = column.carried();
            ColumnReferences.checkCells(
                    column.names().get(0), this, form != null ? form.source() : header, structure, place);
        }
    }

    /** Warns if a flat array stands for that of random groups which had several axes. */
    public static void checkGroupShape(Leaf pixels, @Nullable CardSource source, Place place) {
        if (source != null
                && source.text("GROUPS").equals("T")
                && pixels.shape().rank() == 1
                && !pixels.shape().isPixelArray()
                && pixels.component().dims().length < 2
                && LongStream.rangeClosed(2, source.count("NAXIS"))
                                .filter(n -> source.count("NAXIS" + n) > 1)
                                .count()
                        > 1) {
            place.notice(
                    "its array had several axes, and " + pixels.label() + " writes it flat. Give it that many axes.");
        }
    }

    /** Warns if a flat array stands for a column whose cells had several axes in the table that the cards came from. */
    private void checkShape(Leaf leaf, int n, @Nullable CardSource source, Place place) {
        if (source == null
                || (leaf.shape().rank() != 1 && !leaf.shape().isBitSet())
                || leaf.shape().isPixelArray()
                || leaf.component().dims().length > 1) {
            return;
        }
        int was = numberIn(source, n);
        long[] axes = was == 0 ? null : ArrayCards.cellAxes(source.header(), was);
        int width = source.text("TFORM" + was).contains("A") ? 1 : 0;
        if (axes != null
                && Arrays.stream(axes).skip(width).filter(length -> length > 1).count() > 1) {
            place.at("column " + leaf.name())
                    .notice("its cells had TDIM" + was + " = " + source.text("TDIM" + was) + ", and " + leaf.label()
                            + " writes them flat. Give it that many axes.");
        }
    }

    /** Some spellings, such as TC1_2 and DOBS1, are short enough to be somebody's own keywords. */
    private static boolean isShortName(KeywordName name) {
        return !name.isReserved() && name.known().subject() != KnownKeyword.Subject.VALUES;
    }

    /** A program that adds a card under the number that a new column will have may mean that column, and not the old one. */
    private void checkMeant(Card card, int was, int now, CardSource table, Place place) {
        if (now > 0
                && now != was
                && was <= columns.size()
                && !Keywords.isOwned(card.keyword())
                && !table.header().contains(card.keyword())
                && Arrays.stream(match.of(ColumnMatch.names(table), table)).noneMatch(n -> n == was)) {
            place.at("card " + card.keyword())
                    .warn("it follows " + table.text("TTYPE" + was) + " to column " + now
                            + ", and does not describe the new column "
                            + columns.get(was - 1).names().get(0) + ". If it should, declare it with that column.");
        }
    }

    /** The writer takes a column's name and form from the codec, so a program that has changed either in an old header is told. */
    private void checkIgnored(Card card, KeywordName name, Header cards, int now, Place place) {
        CardSource table =
                CardSource.of(card) == null && KeywordName.is(card, KnownKeyword.COLUMN_NAME, KnownKeyword.COLUMN_FORM)
                        ? CardSource.of(cards)
                        : null;
        if (table == null
                || !isColumnOf(table, name)
                || table.had(card)
                || columns.isEmpty()
                || columns.get(0).leaf() == null) {
            return;
        }
        boolean followed = name.known() == KnownKeyword.COLUMN_NAME
                ? columns.stream().anyMatch(column -> column.names().stream().anyMatch(card.text()::equalsIgnoreCase))
                : now < 1
                        || now > columns.size()
                        || !Objects.requireNonNull(columns.get(now - 1).leaf())
                                .component()
                                .form()
                                .isEmpty()
                        || columns.get(now - 1).carried() == null;
        if (!followed) {
            place.at("card " + card.keyword())
                    .warn(
                            "its new value " + card.text()
                                    + " was not written. Give the column its name and form in the record, or with withName and withForm.");
        }
    }

    static boolean isColumnOf(CardSource source, KeywordName name) {
        return source.isTable() && name.column() <= source.count("TFIELDS");
    }

    /** Returns the column that holds the array of the random groups that a card describes, or 0. */
    private int arrayColumn(@Nullable CardSource source) {
        if (kind == Kind.RANDOM_GROUPS
                || (source != null && !source.text("GROUPS").equals("T"))) {
            return 0;
        }
        for (int n = 1; source != null && n <= columns.size(); n++) {
            if (source.columnReadBy(
                            columns.get(n - 1).names().get(0),
                            columns.get(n - 1).index())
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
                source != null && (name.form() == Form.CELL || card.keyword().startsWith("TMATX"))
                        ? source.withAxes(ArrayCards.cellAxes(source.header(), name.column()))
                        : Origins.of(card));
    }

    /** Returns the leaf that a column is written from, if this is the map of a record. */
    @Nullable
    Leaf leaf(int column) {
        return columns.get(column - 1).leaf();
    }

    /** Returns the name that a column is written under. */
    String name(int column) {
        return columns.get(column - 1).names().get(0);
    }

    /** Returns a sort key under the name that its column has here, or null if there is no such column. */
    public @Nullable String nameOf(String old, @Nullable CardSource source) {
        List<String> names = source == null || !source.isTable() ? List.of(old) : ColumnMatch.names(source);
        int was = new ColumnNames(names, false).find(List.of(old));
        int now = was < 0 ? 0 : match.of(names, source)[was];
        return now == 0 ? null : columns.get(now - 1).names().get(0);
    }

    /** Notes the leaves of a record that gives these columns their header. */
    void noteComponents(List<ReadBack.Given> given) {
        if (!columns.isEmpty()) {
            components.addAll(given);
        }
    }

    /** Returns the leaves that {@link #noteComponents} was given. */
    public List<Leaf> components() {
        return components.stream().map(ReadBack.Given::leaf).toList();
    }

    /** Tells of each component of the table's header or rows that would not read back from these cards. */
    public void checkComponents(Header cards, Header primary, Place place) {
        ReadBack.check(components, cards, primary, place);
    }

    /** Returns the cards that a Wcs component has taken from the table that some cards came from. They are its to give or leave out. */
    private Header heldByWcs(Header cards, Place place) {
        CardSource source = CardSource.of(cards);
        List<Leaf> solutions =
                components().stream().filter(KeywordWriter::isWcs).toList();
        return source == null || solutions.isEmpty()
                ? Header.EMPTY
                : KeywordReader.claimedBy(solutions, source.header(), source, place);
    }

    /** Notes that a component gives these columns a TimeFrame. */
    void noteFrame() {
        if (!columns.isEmpty()) {
            framed = true;
        }
    }

    public int size() {
        return columns.size();
    }

    public boolean hasFrame() {
        return framed;
    }

    /** Returns the number that a column had in another table, or 0. */
    public int numberIn(CardSource source, int column) {
        int[] moves = source.isTable() ? match.of(ColumnMatch.names(source), source) : new int[0];
        return IntStream.rangeClosed(1, moves.length)
                .filter(n -> moves[n - 1] == column)
                .findFirst()
                .orElse(0);
    }

    /** Returns whether these are the columns of another table, if there is one, with their names, units and order. */
    public boolean keepsColumnsOf(@Nullable CardSource source) {
        return source == null
                || !source.isTable()
                || (ColumnMatch.names(source)
                                .equals(columns.stream()
                                        .map(column -> column.names().get(0).strip())
                                        .toList())
                        && IntStream.rangeClosed(1, columns.size())
                                .noneMatch(n -> columns.get(n - 1).leaf() != null
                                        && ConvertedCards.changesUnit(
                                                source,
                                                n,
                                                Objects.requireNonNull(
                                                        columns.get(n - 1).leaf()))));
    }
}
