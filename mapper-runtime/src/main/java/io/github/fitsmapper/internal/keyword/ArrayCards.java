package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.Tdim;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Respells the cards of an array between random groups, whose axis 1 is empty, and a table's cell. */
public final class ArrayCards {
    private ArrayCards() {}

    /** Returns the axes of a column's cells, the fastest first, or null if only each cell can tell. */
    public static long @Nullable [] cellAxes(Header header, int column) {
        int[] dims = Tdim.parse(header.card("TDIM" + column).map(Card::text).orElse(""));
        BinaryForm form =
                BinaryForm.parse(header.card("TFORM" + column).map(Card::text).orElse(""));
        if (dims.length > 0) {
            return Axes.fastestFirst(dims);
        }
        return form == null || form.inHeap() ? null : new long[] {form.count()};
    }

    /** As {@link #cellAxes}, with the most elements that TFORMn states as the one axis of cells in the heap. */
    public static long @Nullable [] largestCell(Header header, int column) {
        long[] axes = cellAxes(header, column);
        long longest =
                BinaryForm.longest(header.card("TFORM" + column).map(Card::text).orElse(""));
        return axes != null || longest <= 0 ? axes : new long[] {longest};
    }

    /** Returns a card of random groups for the column that holds their array. One that has no such spelling becomes a comment. */
    static Card inCell(Card card, KeywordName name, int column) {
        boolean ofAxis = name.known().subject() == KnownKeyword.Subject.AXIS || name.known() == KnownKeyword.WCSAXES;
        if (!ofAxis && (name.known().subject() != KnownKeyword.Subject.VALUES || name.in(Form.COLUMN) == null)) {
            return card;
        }
        KeywordName cell = Objects.requireNonNull(name.in(ofAxis ? Form.CELL : Form.COLUMN));
        String keyword = name.axis() == 1 || name.second() == 1
                ? null
                : shifted(cell, -1).withColumns(column, 0).spell();
        if (keyword == null) {
            return Card.commentary("COMMENT", card.withComment("").toString());
        }
        CardSource source = CardSource.of(card);
        long[] axes = source == null ? null : source.axes();
        return Origins.with(
                counted(card, name, -1).withKeyword(keyword),
                source == null || axes == null
                        ? Origins.of(card)
                        : source.withAxes(Arrays.copyOfRange(axes, 1, axes.length)));
    }

    /** Returns the unit and the coordinates that random groups give a field, spelt as for a column. A parameter has none. */
    static List<Card> ofField(Header groups, int field) {
        if (field
                <= groups.card("PCOUNT")
                        .flatMap(Card::decimal)
                        .map(Number::longValue)
                        .orElse(0L)) {
            return List.of();
        }
        return groups.cards().stream()
                .filter(StoredForm::describesArray)
                .map(card -> inCell(card, Objects.requireNonNull(KeywordName.of(card)), field))
                .filter(card -> card.kind() != Card.Kind.COMMENTARY)
                .toList();
    }

    /** Returns a card of a column for the random groups whose array it held, if it has such a spelling. */
    static Optional<Card> inGroups(Card card, KeywordName name) {
        KeywordName whole = name.known().subject() == KnownKeyword.Subject.STORAGE
                        || (name.form() == Form.COLUMN && name.known().subject() == KnownKeyword.Subject.AXIS)
                        || name.known().subject() == KnownKeyword.Subject.HDU
                ? null
                : name.in(Form.IMAGE);
        String keyword = whole == null ? null : shifted(whole, 1).spell();
        if (keyword == null) {
            return Optional.empty();
        }
        CardSource source = CardSource.of(card);
        long[] axes = source == null ? null : cellAxes(source.header(), name.column());
        return Optional.of(Origins.with(
                counted(card, name, 1).withKeyword(keyword),
                source == null
                        ? null
                        : source.withAxes(
                                axes == null
                                        ? null
                                        : LongStream.concat(LongStream.of(0), Arrays.stream(axes))
                                                .toArray())));
    }

    private static KeywordName shifted(KeywordName name, int by) {
        return name.withAxes(name.axis() == 0 ? 0 : name.axis() + by, name.isMatrix() ? name.second() + by : 0);
    }

    private static Card counted(Card card, KeywordName name, int by) {
        return name.known() == KnownKeyword.WCSAXES && card.value() instanceof Long count
                ? Card.of(card.keyword(), count + by).withComment(card.comment())
                : card;
    }
}
