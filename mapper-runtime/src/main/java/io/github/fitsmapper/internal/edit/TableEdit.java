package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.SourceStream;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.Heap;
import io.github.fitsmapper.internal.table.HeapWriter;
import io.github.fitsmapper.internal.table.LeafTarget;
import io.github.fitsmapper.internal.table.RowCodecs;
import io.github.fitsmapper.internal.table.RowEncoder;
import io.github.fitsmapper.internal.table.RowFormat;
import io.github.fitsmapper.internal.table.RowMeanings;
import io.github.fitsmapper.internal.table.RowSink;
import io.github.fitsmapper.internal.table.RowSpool;
import io.github.fitsmapper.internal.table.StatedAxes;
import io.github.fitsmapper.internal.table.StoredValues;
import io.github.fitsmapper.internal.table.TableCards;
import io.github.fitsmapper.internal.table.TimeSpan;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows that wait to be appended to a table or to replace some of its own, encoded for the file's layout. */
final class TableEdit implements AutoCloseable {
    private final StoredHdu hdu;
    private final TableLayout layout;
    private final RowFormat original;
    private final HeapWriter heap;
    private final RowSpool appended;
    private final Replacements replacements;
    private final RangeEdit ranges;
    private final NavigableSet<Long> deleted = new TreeSet<>();
    private final Set<Integer> replaced = new HashSet<>();

    /** The keywords that a program has given new values since the last rows, which those rows must not overwrite. */
    private final Set<String> overruled = new HashSet<>();

    private final long[] longest;
    private final boolean utf8;
    private RowFormat format;
    private long rows;
    private @Nullable TableCodec<?> appender;
    private @Nullable RowOrder appendOrder;
    /** The TSORTKEY that held when the first rows were appended. */
    private Optional<Card> appendKey = Optional.empty();

    TableEdit(StoredHdu hdu, @Nullable Path spoolFolder, boolean utf8, TimeSpan times) {
        this.utf8 = utf8;
        if (hdu.isPacked()) {
            throw hdu.place().error("the rows of a tile-compressed table cannot be changed. Replace the HDU instead.");
        }
        if (hdu.isWide()) {
            throw hdu.place()
                    .error(
                            "the rows of a table with more than 999 columns cannot be changed. Replace the HDU instead.");
        }
        this.hdu = hdu;
        this.layout = hdu.table();
        this.original = new RowFormat(layout.fields(), layout.rowWidth(), hdu.type() == HduType.ASCII_TABLE);
        this.format = original;
        this.rows = layout.rows();
        this.longest = new long[layout.fields().size()];
        this.heap = new HeapWriter(spoolFolder, layout.heapSize());
        this.appended = new RowSpool(spoolFolder);
        this.replacements = new Replacements(spoolFolder);
        this.ranges = new RangeEdit(hdu, times);
    }

    List<Field> fields() {
        return format.fields();
    }

    long rows() {
        return rows;
    }

    /** Returns whether rows can be appended with only the stored rows and this codec's own to go by. */
    boolean canAppend(TableCodec<?> codec, Header header) {
        if (appendOrder != null && !appendKey.equals(header.card("TSORTKEY"))) {
            return false;
        }
        return !header.contains("TSORTKEY")
                || ((appender == null || appender.equals(codec))
                        && !replacements.touch(layout.rows() - 1, layout.rows()));
    }

    /** Returns whether a range is stored rows that no other edit has touched, nor in a sorted table their neighbours. */
    boolean canReplace(long from, long to, Header header) {
        int margin = header.contains("TSORTKEY") ? 1 : 0;
        return (rows == layout.rows() || to + margin <= layout.rows())
                && !replacements.touch(from - margin, to + margin);
    }

    /** Appends rows. Only when {@code partial} may columns go unmapped, and they are then zero or blank. */
    <T> void append(TableCodec<T> declared, Iterable<? extends T> values, Header header, boolean partial) {
        TableCodec<T> codec = RowCodecs.forHdu(declared, hdu);
        Binding binding = HduMapping.of(codec).bind(hdu, KeywordReader.of(hdu));
        List<LeafTarget> targets = targets(codec, binding, header, rows > 0);
        Set<Integer> mapped = targets.stream().map(LeafTarget::index).collect(Collectors.toSet());
        List<String> unmapped = IntStream.range(0, longest.length)
                .filter(i -> !mapped.contains(i) && format.fields().get(i).width() > 0)
                .mapToObj(i -> format.fields().get(i).title())
                .toList();
        if (!unmapped.isEmpty() && !partial) {
            throw hdu.place()
                    .error(codec.schema() + " has no value for " + String.join(", ", unmapped)
                            + ". A new row needs every column.");
        }
        // The zeros of the other columns count for their ranges.
        IntStream.range(0, longest.length).filter(i -> !mapped.contains(i)).forEach(i -> {
            replaced.add(i);
            ranges.skip(layout.fields().get(i));
        });
        if (appender == null) {
            appendKey = header.card("TSORTKEY");
            appendOrder = RowOrder.of(header, binding, Leaf.of(codec.schema()));
            if (appendOrder != null) {
                appendOrder.pass(rows - 1);
            }
        }
        appender = declared;
        rows = encode(codec, binding, targets, header, appendOrder, rows, values, appended);
    }

    /** Replaces rows, and returns the indexes of the fields that the record maps. */
    <T> int[] replace(TableCodec<T> declared, long from, List<? extends T> values, Header header) {
        TableCodec<T> codec = RowCodecs.forHdu(declared, hdu);
        Binding binding = HduMapping.of(codec).bind(hdu, KeywordReader.of(hdu));
        List<LeafTarget> targets = targets(codec, binding, header, rows > values.size());
        int[] mapped = targets.stream().mapToInt(LeafTarget::index).toArray();
        targets.forEach(target -> replaced.add(target.index()));
        RowOrder order = RowOrder.of(header, binding, Leaf.of(codec.schema()));
        if (order != null) {
            order.pass(from - 1);
        }
        long end = encode(codec, binding, targets, header, order, from, values, replacements.from(from, mapped));
        if (order != null) {
            order.pass(end);
        }
        return mapped;
    }

    /** Takes the cards before and after a change that a program has made while these rows wait. */
    void noteCards(Header before, Header after) {
        before.filter(card -> !after.contains(card.keyword())).forEach(card -> withdraw(card.keyword()));
        for (Card card : after.filter(TableEdit::followsRows)) {
            if (CardEquality.gives(hdu.header(), card)) {
                overruled.remove(card.keyword());
            } else if (!CardEquality.gives(before, card)) {
                overruled.add(card.keyword());
            }
        }
    }

    private static boolean followsRows(Card card) {
        return KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST, KnownKeyword.DISPLAY)
                && card.kind() != Card.Kind.UNDEFINED;
    }

    /** Notes that a program has removed a keyword, which the header may not have yet. */
    void withdraw(String keyword) {
        ranges.withdraw(Keywords.key(keyword));
    }

    /** Takes a stored row out. Rows keep their numbers until the data are written. */
    void delete(long row) {
        deleted.add(row);
    }

    /** Returns the keywords of the ranges whose extremes may have been in rows that are replaced or deleted. */
    List<String> shrunkenRanges() {
        return IntStream.range(0, longest.length)
                .filter(index -> !deleted.isEmpty() || replaced.contains(index))
                .map(index -> StoredValues.rangeColumn(hdu, layout.fields().get(index)))
                .filter(column -> column >= 0)
                .boxed()
                .flatMap(column -> RangeCards.keywords(column).stream())
                .toList();
    }

    private <T> long encode(
            TableCodec<T> codec,
            Binding binding,
            List<LeafTarget> targets,
            Header header,
            @Nullable RowOrder order,
            long first,
            Iterable<? extends T> values,
            RowSink sink) {
        overruled.clear();
        Map<Integer, @Nullable Object> constants = new HashMap<>(binding.constants());
        for (Leaf leaf : Leaf.of(codec.schema())) {
            // A table with no rows has no keywords of theirs, so the header must be given them first.
            if (leaf.isOthers()) {
                constants.remove(leaf.slot());
            } else if (layout.rows() == 0
                    && leaf.role() == Component.Role.KEYWORD
                    && constants.containsKey(leaf.slot())) {
                KeywordReader keywords = KeywordReader.of(hdu);
                constants.put(leaf.slot(), keywords.read(leaf));
                keywords.check(codec.schema().typeName());
            }
        }
        RowEncoder<T> encoder = new RowEncoder<>(
                RowMeanings.watch(
                        codec,
                        targets,
                        format,
                        () -> InheritedCards.added(header, hdu.inherited()),
                        null,
                        hdu.source(),
                        hdu.place()),
                format,
                targets,
                constants,
                order == null ? null : order.check(),
                heap,
                sink,
                first,
                utf8,
                hdu.place());
        for (T value : values) {
            encoder.add(value);
        }
        encoder.flush();
        format = encoder.format();
        targets.forEach(target -> ranges.cover(format.fields().get(target.index()), target.range()));
        return encoder.nextRow();
    }

    /** Where other rows stay, an array does not widen a column of no characters, since each of them would gain a string. */
    private List<LeafTarget> targets(TableCodec<?> codec, Binding binding, Header header, boolean othersStay) {
        List<LeafTarget> targets = new ArrayList<>();
        for (Leaf leaf : Leaf.of(codec.schema())) {
            Field field = binding.field(leaf);
            if (field != null) {
                int index = layout.fields().indexOf(field);
                boolean grows = field.element().isText()
                        && leaf.shape().isText()
                        && !field.inHeap()
                        && leaf.component().form().isEmpty()
                        && field.count() > 0
                        && !(othersStay
                                && leaf.shape().isVector()
                                && format.fields().get(index).hasNoCharacters())
                        && field.width() == field.count() * field.element().size()
                        && substringForm(field).isEmpty();
                targets.add(new LeafTarget(
                        binding.forWriting(leaf),
                        index,
                        grows,
                        leaf.shape().isPixelArray() ? StatedAxes.edited(field, binding, header) : null,
                        ranges.track(field, leaf, header)));
            }
        }
        checkApart(targets);
        return targets;
    }

    /** The fields of an ASCII table may overlap, and two components may answer to one column. Neither can be written. */
    private void checkApart(List<LeafTarget> targets) {
        for (LeafTarget target : targets) {
            Field field = layout.fields().get(target.index());
            boolean twice = targets.stream()
                            .filter(other -> other.index() == target.index())
                            .count()
                    > 1;
            if (twice
                    || (original.ascii()
                            && layout.fields().stream()
                                            .filter(other ->
                                                    other.offset() < field.end() && field.offset() < other.end())
                                            .count()
                                    > 1)) {
                throw hdu.place()
                        .at(field.title())
                        .error(target.leaf().label() + " shares its bytes with another "
                                + (twice ? "component" : "column") + ", so it cannot be written.");
            }
        }
    }

    private String substringForm(Field field) {
        String text = hdu.keywords().text("TFORM" + field.number());
        BinaryForm form = original.ascii() ? null : BinaryForm.parse(text);
        return form != null && form.substring() > 0 ? text : "";
    }

    private RowFormat finalFormat() {
        return format.withDescriptors(index -> heap.descriptor(original.fields().get(index)));
    }

    /** Returns whether the stored data stay as they are, with only rows after them. */
    boolean onlyExtends() {
        return replacements.isEmpty()
                && deleted.isEmpty()
                && !original.hasHeap()
                && hdu.dataSize() == layout.rows() * layout.rowWidth()
                && format.matches(original);
    }

    /** Writes the appended rows and the fill, which take the place of the old fill. */
    void writeExtension(OutputStream out) throws IOException {
        appended.writeTo(out, original);
        fill(out, rows * layout.rowWidth());
    }

    /** Writes all the data and their fill. */
    void writeData(OutputStream out) throws IOException {
        RowFormat target = finalFormat();
        Arrays.fill(longest, 0);
        for (long next = 0; next < layout.rows(); ) {
            long from = next;
            long to = Objects.requireNonNullElse(deleted.ceiling(from), layout.rows());
            target.copy(
                    original,
                    hdu.data(),
                    from * layout.rowWidth(),
                    to - from,
                    out,
                    (bytes, first, count) -> patch(target, bytes, from + first, count));
            next = to + 1;
        }
        appended.writeTo(out, target);
        SourceStream.copy(hdu.data(), layout.heapStart(), layout.heapStart() + layout.heapSize(), out);
        SourceStream.copy(heap.cells(), 0, heap.cells().size(), out);
        fill(out, (rows - deleted.size()) * target.width() + heap.size());
    }

    private void fill(OutputStream out, long size) throws IOException {
        byte[] fill = new byte[Bytes.fill(size)];
        Arrays.fill(fill, original.fill());
        out.write(fill);
    }

    /** Puts the replacements into a run of stored rows, and notes the longest cells that the run then has. */
    private void patch(RowFormat target, byte[] bytes, long first, int count) {
        int width = (int) target.width();
        if (heap.size() > layout.heapSize()) {
            checkDescriptors(target, bytes, first, count);
        }
        replacements.patch(target, bytes, first, count);
        for (int index = 0; index < longest.length; index++) {
            Field field = target.fields().get(index);
            for (int row = 0; field.inHeap() && row < count; row++) {
                longest[index] = Math.max(longest[index], Heap.count(field, bytes, row * width + (int) field.offset()));
            }
        }
    }

    /** A stored cell that reaches past the heap is an error to read, but would take in the new cells that follow. */
    private void checkDescriptors(RowFormat target, byte[] bytes, long first, int count) {
        for (int index = 0; index < longest.length; index++) {
            Field field = target.fields().get(index);
            for (int row = 0; field.inHeap() && field.width() > 0 && row < count; row++) {
                int at = (int) (row * target.width() + field.offset());
                if (!Heap.holds(layout.heapSize(), field, Heap.count(field, bytes, at), Heap.offset(field, bytes, at))
                        && !replacements.touchCell(first + row, index)) {
                    throw hdu.place()
                            .at("row " + (first + row))
                            .at(field.title())
                            .error(
                                    "its descriptor points outside the heap, where new cells would now lie. Replace that row first.");
                }
            }
        }
    }

    /** Returns a header with the cards that the new data need. With a heap, the data must have been written once. */
    Header describe(Header header) {
        RowFormat target = finalFormat();
        List<Card> cards = new ArrayList<>();
        Header kept = header.without("THEAP");
        cards.add(Card.of(hdu.isTable() ? "NAXIS2" : "GCOUNT", rows - deleted.size()));
        if (hdu.isTable() && !onlyExtends()) {
            cards.add(Card.of("NAXIS1", target.width()));
            cards.add(Card.of("PCOUNT", heap.size()));
            for (int index = 0; index < longest.length; index++) {
                Field field = target.fields().get(index);
                Field old = original.fields().get(index);
                long most = Math.max(longest[index], heap.longest(field));
                if (field.width() != old.width() || (field.inHeap() && most > statedLongest(field))) {
                    List<Card> placement = TableCards.placement(field, most, substringForm(old));
                    cards.addAll(placement);
                    String oldForm = hdu.keywords().text("TFORM" + field.number());
                    TableCards.widenedDisplay(header, old, oldForm, field, most).ifPresent(cards::add);
                    kept = field.inHeap() || placement.size() > 1 ? kept : kept.without("TDIM" + field.number());
                } else if (target.ascii()) {
                    cards.add(Card.of("TBCOL" + field.number(), field.offset() + 1));
                }
            }
        }
        cards.addAll(ranges.cards(header));
        cards.removeIf(card -> overruled.contains(card.keyword()));
        return CardMerge.withValues(kept, cards);
    }

    /** Returns the length that a TFORMn allows the cells in the heap, which is any if it states none. */
    private long statedLongest(Field field) {
        long stated = BinaryForm.longest(hdu.keywords().text("TFORM" + field.number()));
        return stated < 0 ? Long.MAX_VALUE : stated;
    }

    @Override
    public void close() {
        try (heap;
                appended) {
            replacements.close();
        }
    }
}
