package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnDescription;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.output.StructureCards;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Tdim;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cards that tell how the fields of a table, or of random groups, are stored. */
public final class TableCards {
    private TableCards() {}

    /** Takes the cards that the program gave too, already under the numbers of this table. */
    static List<Card> table(
            RowFormat format, List<LeafTarget> targets, long rows, HeapWriter heap, Header given, boolean provisional) {
        List<Card> cards = StructureCards.table(
                format.ascii(),
                format.width(),
                rows,
                heap.size(),
                format.fields().size());
        for (LeafTarget target : targets) {
            Field field = format.fields().get(target.index());
            int n = field.number();
            StoredForm carried = StoredForm.in(target.leaf(), format.ascii());
            if (carried != null) {
                cards.addAll(carried(carried, field, heap.longest(field), target.leaf()));
                continue;
            }
            cards.add(Card.of("TTYPE" + n, field.name())
                    .withComment(target.leaf().component().comment()));
            boolean substrings = field.element().isText()
                    && Objects.requireNonNull(declared(target, format)).substring() > 0;
            cards.addAll(placement(
                    field,
                    heap.longest(field),
                    substrings ? target.leaf().component().form() : ""));
            StructureCards.scaling(cards, field.element(), "TSCAL" + n, "TZERO" + n, "TNULL" + n);
            cards.addAll(ColumnDescription.cards(target.leaf(), n));
            // Text has no TZERO to tell a reader with no record that its integers are unsigned.
            if (format.ascii()
                    && target.leaf().component().unsigned()
                    && target.leaf().shape().bits() == 64
                    && Double.isNaN(target.leaf().component().min())
                    && !given.contains("TLMIN" + n)) {
                cards.add(Card.of("TLMIN" + n, 0));
            }
            addRange(cards, target, n, provisional);
        }
        return cards;
    }

    private static @Nullable BinaryForm declared(LeafTarget target, RowFormat format) {
        String form = target.leaf().component().form();
        return BinaryForm.parse(format.ascii() || form.isEmpty() ? "A" : form);
    }

    /** Returns the cards that a column had in its file, under its new number and name. */
    private static List<Card> carried(StoredForm stored, Field field, long longest, Leaf leaf) {
        List<Card> cards = new ArrayList<>();
        Header placed = Header.of(placement(
                field,
                longest,
                field.element().isText()
                        ? stored.source().text("TFORM" + stored.field().number())
                        : ""));
        Card old =
                stored.source().header().card("TTYPE" + stored.field().number()).orElse(null);
        if (old != null || !field.name().isBlank()) {
            cards.add(Card.of("TTYPE" + field.number(), field.name())
                    .withComment(
                            leaf.component().comment().isEmpty() && old != null
                                    ? old.comment()
                                    : leaf.component().comment()));
        }
        for (Card card : stored.cards(name ->
                name.known().subject() == KnownKeyword.Subject.STORAGE && name.known() != KnownKeyword.COLUMN_NAME)) {
            KeywordName name = Objects.requireNonNull(KeywordName.of(card));
            String keyword =
                    Objects.requireNonNull(name.withColumns(field.number(), 0).spell());
            boolean anew = name.known() == KnownKeyword.COLUMN_START
                    || (name.known() == KnownKeyword.COLUMN_FORM && field.inHeap());
            if (cards.stream().noneMatch(other -> other.keyword().equals(keyword))) {
                cards.add(
                        anew
                                ? placed.card(keyword)
                                        .orElse(card.withKeyword(keyword))
                                        .withComment(card.comment())
                                : card.withKeyword(keyword));
            }
        }
        cards.addAll(ColumnDescription.cards(leaf, field.number()));
        return cards;
    }

    /**
     * Returns TFORMn, and TBCOLn or TDIMn where the field needs one.
     *
     * @param longest the most elements of a cell in the heap
     * @param substringForm the form to keep the substring convention of, or empty to give strings a TDIMn
     */
    public static List<Card> placement(Field field, long longest, String substringForm) {
        Element element = field.element();
        int n = field.number();
        if (element.ascii() != null) {
            return List.of(
                    Card.of("TBCOL" + n, field.offset() + 1),
                    Card.of("TFORM" + n, element.ascii().toString()));
        }
        String suffix = substringForm.isEmpty()
                ? ""
                : substringForm.strip().toUpperCase(Locale.ROOT).replaceFirst("^[^A]*A(\\([^)]*\\))?", "");
        String form = field.inHeap()
                ? "1" + field.descriptor() + element.code() + "(" + longest + ")"
                : (element.isText() ? field.width() : field.count()) + String.valueOf(element.code());
        boolean strings = field.strings() == Field.FIXED_STRINGS && (suffix.isEmpty() || field.dims().length > 1);
        if (field.inHeap() || field.width() == 0 || !(strings || field.dims().length > 1)) {
            return List.of(Card.of("TFORM" + n, form + suffix));
        }

        int[] dims = field.dims().length == 0 ? new int[] {(int) field.count()} : field.dims();
        int[] axes = strings
                ? IntStream.concat(Arrays.stream(dims), IntStream.of(element.size()))
                        .toArray()
                : dims;
        return List.of(Card.of("TFORM" + n, form + suffix), Card.of("TDIM" + n, Tdim.format(axes)));
    }

    /**
     * Returns the TDISPn for strings that have grown, if the old one showed them whole and would now cut them.
     *
     * @param oldForm the TFORMn of the old field
     * @param longest the most elements of a cell in the heap
     */
    public static Optional<Card> widenedDisplay(Header header, Field old, String oldForm, Field field, long longest) {
        long was = stringWidth(old, BinaryForm.longest(oldForm));
        long now = stringWidth(field, longest);
        return header.card("TDISP" + field.number())
                .map(card -> DisplayForm.parse(card.text().strip()))
                .filter(form -> form.code().equals("A") && was >= 0 && form.width() >= was && form.width() < now)
                .map(form -> Card.of("TDISP" + field.number(), "A" + now));
    }

    /** Returns the most characters of a field's strings, or -1 if it has none or that is not known. */
    private static long stringWidth(Field field, long longest) {
        if (!field.element().isText()) {
            return -1;
        }
        return field.inHeap() && field.isSingle() ? longest : field.element().size();
    }

    /** Returns the cards with each TDISPn from a file widened for strings that have outgrown their old column. */
    static Header withDisplaysWidened(Header cards, RowFormat format, HeapWriter heap, ColumnMap columns, Place place) {
        Header widened = cards;
        for (Field field : format.fields()) {
            Card display = field.element().isText()
                    ? cards.card("TDISP" + field.number()).orElse(null)
                    : null;
            DisplayForm form =
                    display == null ? null : DisplayForm.parse(display.text().strip());
            boolean cuts = form != null && form.width() < stringWidth(field, heap.longest(field));
            CardSource source = display != null && cuts ? CardSource.of(display) : null;
            int was = source == null ? 0 : columns.numberIn(source, field.number());
            if (display != null && source != null && was > 0) {
                Field old = TableLayout.of(new KeywordLookup(source.header(), place.muted()))
                        .fields()
                        .get(was - 1);
                Optional<Card> wider =
                        widenedDisplay(cards, old, source.text("TFORM" + was), field, heap.longest(field));
                widened = wider.isEmpty() ? widened : widened.with(CardSource.inPlaceOf(display, wider.get()));
            }
        }
        return widened;
    }

    static List<Card> randomGroups(RowFormat format, List<LeafTarget> targets, long groups, boolean provisional) {
        Field array = format.fields().get(format.fields().size() - 1);
        List<Card> cards = StructureCards.randomGroups(
                BinaryForm.bitpix(array.element().code()), array.dims(), array.number() - 1, groups);
        StructureCards.scaling(cards, array.element(), "BSCALE", "BZERO", "BLANK");
        cards.addAll(ColumnDescription.ofPixels(targets.get(targets.size() - 1).leaf()));
        addRange(cards, targets.get(targets.size() - 1), 0, provisional);
        for (LeafTarget target : targets.subList(0, targets.size() - 1)) {
            Field parameter = format.fields().get(target.index());
            for (Field addend : Stream.concat(Stream.of(parameter), parameter.addends().stream())
                    .toList()) {
                int n = addend.number();
                cards.add(Card.of("PTYPE" + n, addend.name())
                        .withComment(
                                n == parameter.number()
                                        ? target.leaf().component().comment()
                                        : ""));
                if (addend.element().scale() != 1) {
                    cards.add(Card.of("PSCAL" + n, addend.element().scale()));
                }
                if (addend.element().zero().signum() != 0) {
                    cards.add(Card.of("PZERO" + n, addend.element().zero().doubleValue()));
                }
            }
        }
        return cards;
    }

    private static void addRange(List<Card> cards, LeafTarget target, int column, boolean provisional) {
        if (target.range() != null && target.leaf().component().dataRange()) {
            cards.addAll(provisional ? RangeCards.room(column) : RangeCards.of(target.range(), column));
        }
    }
}
