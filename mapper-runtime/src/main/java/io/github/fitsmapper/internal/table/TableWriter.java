package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.ConvertedCards;
import io.github.fitsmapper.internal.keyword.EmptiedComponents;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.keyword.NumberedComponents;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.output.Appender;
import io.github.fitsmapper.internal.output.HduWriter;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table or random groups of any number of rows in bounded memory. When the declaration fixes the width of a
 * row, rows go straight to the file. With measured strings or a heap they are spooled, and laid out at the end.
 */
public final class TableWriter<T> implements Appender<T> {
    private final Output output;
    private final TableCodec<T> codec;
    private final List<Leaf> leaves;
    private final HduIdentity identity;
    private final HeaderSource cards;
    private final boolean groups;
    private final Place place;
    private final HeapWriter heap;
    private final RowSpool spool;
    private @Nullable Started started;

    /** Gives the cards of a table's header once its columns are known, which may take the first row. */
    public interface HeaderSource {
        Header apply(ColumnMap columns, Place place);
    }

    /** Takes the user's cards for the header, beside those of the rows' own keywords. */
    public TableWriter(Output output, TableCodec<T> codec, HduIdentity identity, HeaderSource cards) {
        this.output = output;
        this.codec = codec;
        this.leaves = Leaf.of(codec.schema());
        // Random groups are the primary HDU, and their record's name is for its table form.
        this.identity = codec.schema().kind() == RecordSchema.Kind.RANDOM_GROUPS
                        && identity.name().equals(codec.schema().name())
                ? new HduIdentity("", 0, 0, 0, identity.extra())
                : identity;
        this.cards = cards;
        this.groups = codec.schema().kind() == RecordSchema.Kind.RANDOM_GROUPS;
        this.place = output.next(this.identity, !groups);
        this.heap = new HeapWriter(output.sink().spoolFolder(), 0);
        this.spool = new RowSpool(output.sink().spoolFolder());
        if (groups && output.count() > 0) {
            throw place.error("random groups can be only the first HDU of a file. Write " + codec.schema()
                    + " first, or with its codec's asTable().");
        }
    }

    @Override
    public void add(T row) {
        if (started == null) {
            if (row == null) {
                throw place.at("row 0").error(SingleRecords.NULL_RECORD + ".");
            }
            started = new Started(row);
        }
        started.encoder.add(row);
    }

    @Override
    public void addAll(Iterable<? extends T> rows) {
        Iterator<? extends T> rest = rows.iterator();
        if (rest.hasNext()) {
            add(rest.next());
            Objects.requireNonNull(started).encoder.addAll(rest);
        }
    }

    @Override
    public void finish() {
        try {
            (started == null ? new Started(null) : started).finish();
        } catch (IOException e) {
            throw FileChannels.failure(output.sink().name(), e);
        }
    }

    @Override
    public void close() {
        try (heap) {
            spool.close();
        }
    }

    /** What the first row decides: the shapes of arrays, and the values of keywords. */
    private final class Started {
        final TablePlan plan;
        final ColumnMap columns;
        final Header ownIdentity;
        final Header userCards;
        final @Nullable SortCheck order;
        final RowEncoder<T> encoder;
        final TableCodec<T> watched;
        final @Nullable HduWriter direct;

        Started(@Nullable T first) {
            @Nullable
            Object[] declaredRow = first == null ? null : SingleRecords.split(codec, leaves, first, place.at("row 0"));
            Header ofRows = declaredRow == null
                    ? Header.EMPTY
                    : KeywordWriter.cards(leaves, declaredRow, identity, ColumnMap.NONE, place.muted());
            TableCodec<T> adapted = RowCodecs.forNew(
                    codec, declaredRow, ofRows.with(cards.apply(ColumnMap.NONE, place.muted())), place);
            List<Leaf> leaves = Leaf.of(adapted.schema());
            @Nullable
            Object[] firstRow = first == null ? null : SingleRecords.split(adapted, leaves, first, place.at("row 0"));
            columns = ColumnMap.onto(adapted.schema());
            Map<Integer, @Nullable Object> constants = new HashMap<>();
            Header all = cards.apply(columns, place);
            if (firstRow != null) {
                leaves.stream()
                        .filter(leaf -> leaf.role() == Component.Role.KEYWORD)
                        .forEach(leaf -> constants.put(leaf.slot(), firstRow[leaf.slot()]));
                all = merge(KeywordWriter.cards(leaves, firstRow, identity, columns, place), all);
                List<Header> each = KeywordWriter.cardsOfEach(leaves, firstRow, place);
                for (Leaf leaf : leaves) {
                    if (KeywordWriter.isFrame(leaf)) {
                        KeywordWriter.checkFrame(
                                ColumnMap.NONE.apply(each.get(leaf.slot()), place.muted()), all, place);
                    }
                }
                all = EmptiedComponents.hidingInherited(leaves, all);
            } else {
                all = withKeywordsOfRows(all, leaves, columns);
            }
            NumberedComponents.check(all, columns, place);
            CardSource given = CardSource.of(all);
            all = groups ? all : columns.withCarried(all, place);
            if (groups) {
                Leaf pixels = leaves.stream()
                        .filter(leaf -> leaf.role() == Component.Role.PIXELS)
                        .findFirst()
                        .orElseThrow();
                ColumnMap.checkGroupShape(pixels, given, place);
                all = ConvertedCards.ofPixels(all, pixels);
            } else {
                output.ensurePrimary();
            }
            all = output.withInherited(all, null, "", place);
            columns.checkComponents(
                    EmptiedComponents.withoutIdle(all, output.inheritable()), output.inheritable(), place);
            // The frame is that of the cards as they will be written.
            Header seen = output.seenWith(all);
            NewTimes times = new NewTimes(Conversions.inScale(seen, () -> seen, place.muted()), columns, place);
            plan = new TablePlan(adapted.schema(), leaves, firstRow, all, times, place);
            all = times.settled(all);
            if (output.isDescribed() && !columns.keepsColumnsOf(CardSource.of(all))) {
                place.warn(
                        "its columns have changed, and the VOTable in the primary array still describes the old ones to STIL. Leave that array out.");
            }
            ownIdentity = output.identify(
                    adapted.equals(codec) ? identity(all, leaves) : identity,
                    groups ? "IMAGE" : plan.format.ascii() ? "TABLE" : "BINTABLE",
                    all);
            boolean declared = !codec.schema().sortedBy().isEmpty();
            userCards = declared || groups ? all : CarriedOrder.renamed(all, columns, place);
            List<String> terms = declared
                    ? SortKey.terms(codec.schema().sortedBy())
                    : groups ? List.of() : CarriedOrder.terms(userCards);
            List<Leaf> fields = plan.targets.stream().map(LeafTarget::leaf).toList();
            order = terms.isEmpty()
                    ? null
                    : new SortCheck(
                            terms,
                            key -> Rules.sortColumn(key, fields),
                            leaf -> plan.format.fields().get(fields.indexOf(leaf)),
                            declared
                                    || userCards
                                            .card("TSORTKEY")
                                            .filter(CardSource::isDeclared)
                                            .isPresent());
            boolean spooled = plan.format.hasHeap() || plan.targets.stream().anyMatch(LeafTarget::measured);
            HduWriter writer = spooled ? null : output.begin(header(plan.format, 0, true), place);
            direct = writer;
            watched = RowMeanings.watch(
                    adapted,
                    plan.targets,
                    plan.format,
                    () -> output.seenWith(header(plan.format, 0, true)),
                    given,
                    given,
                    place);
            encoder = new RowEncoder<>(
                    watched,
                    plan.format,
                    plan.targets,
                    constants,
                    order,
                    heap,
                    writer == null
                            ? spool
                            : (bytes, count, format) -> writer.write(bytes, 0, (int) (count * format.width())),
                    0,
                    output.options().utf8(),
                    place);
        }

        /** A keyword that both the rows and the table's header hold can have only one value, and commentary stands once. */
        private Header merge(Header ofRows, Header ofHeader) {
            for (Card card : ofRows) {
                Card other = card.kind() == Card.Kind.COMMENTARY
                        ? null
                        : ofHeader.card(card.keyword()).orElse(null);
                if (other != null && other.kind() != Card.Kind.UNDEFINED && !CardEquality.sameValue(card, other)) {
                    throw place.at("card " + card.keyword())
                            .error("the rows give " + card.text() + ", but the table's header gives " + other.text()
                                    + ".");
                }
            }
            return withCommentaryOnce(ofRows, ofHeader);
        }

        private static Header withCommentaryOnce(Header ofRows, Header ofHeader) {
            List<Card> told = new ArrayList<>(
                    ofHeader.filter(card -> card.kind() == Card.Kind.COMMENTARY).cards());
            return ofHeader.with(ofRows.filter(card -> !told.remove(card)));
        }

        /** With no row to give them, the keywords that rows had in the table that the cards came from stay as they were. */
        private Header withKeywordsOfRows(Header all, List<Leaf> fields, ColumnMap columns) {
            CardSource source = CardSource.of(all);
            // No row has taken a card from a whole header, or from that of a table with none.
            if (source == null || all.contains("BITPIX") || source.count(source.isTable() ? "NAXIS2" : "GCOUNT") == 0) {
                return all;
            }
            Header ofRows = RowKeywords.of(fields, columns.components(), source, place);
            return withCommentaryOnce(
                    columns.apply(source.stamp(ofRows), place)
                            .filter(card -> card.kind() == Card.Kind.COMMENTARY || !all.contains(card.keyword())),
                    all);
        }

        /** A name that a schema only took from its table gives way to one that a program has put in the header. */
        private HduIdentity identity(Header all, List<Leaf> fields) {
            boolean read = fields.stream()
                    .map(StoredForm::of)
                    .anyMatch(form ->
                            form != null && Naming.name(form.source().header()).equals(identity.name()));
            Predicate<String> given = keyword -> read
                    && all.card(keyword)
                            .filter(card -> Origins.of(card) == null)
                            .isPresent();
            return new HduIdentity(
                    given.test("EXTNAME") ? "" : identity.name(),
                    given.test("EXTVER") ? 0 : identity.version(),
                    identity.level(),
                    identity.ordinal(),
                    identity.extra(),
                    identity.aliases());
        }

        private Header header(RowFormat format, long rows, boolean provisional) {
            List<Card> structure = groups
                    ? TableCards.randomGroups(format, plan.targets, rows, provisional)
                    : TableCards.table(format, plan.targets, rows, heap, userCards, provisional);
            if (!codec.schema().sortedBy().isEmpty()) {
                structure.add(Card.of(
                        "TSORTKEY",
                        String.join(",", SortKey.terms(codec.schema().sortedBy()))));
            }
            if (!provisional && !groups) {
                columns.checkCells(Header.of(structure), CardSource.of(userCards), place);
            }
            Header settled = order != null && order.isBroken()
                    ? CarriedOrder.without(userCards, "the rows are not in that order", place)
                    : userCards;
            settled = TableCards.withDisplaysWidened(settled, format, heap, columns, place);
            settled = output.withRangesConverted(structure, settled, place);
            for (LeafTarget target : plan.targets) {
                int column = groups ? 0 : target.index() + 1;
                if (target.leaf().component().dataRange()) {
                    settled = RangeCards.without(settled, column);
                } else if (target.range() != null && !provisional) {
                    settled = RangeCards.settle(
                            settled,
                            column,
                            source -> columns.numberIn(source, target.index() + 1),
                            target.range(),
                            place);
                }
            }
            return output.compose(structure, ownIdentity, settled, provisional ? place.muted() : place);
        }

        private void checkSpan(Header header) {
            TimeSpan span = new TimeSpan();
            for (LeafTarget target : plan.targets) {
                Field field = plan.format.fields().get(target.index());
                if (target.range() != null && TimeSpan.holdsTimes(field)) {
                    span.cover(field, target.range());
                }
            }
            span.warn(output.seenWith(header), place);
        }

        void finish() throws IOException {
            encoder.flush();
            RowFormat format = encoder.format()
                    .withDescriptors(
                            index -> heap.descriptor(plan.format.fields().get(index)));
            Header header = header(format, encoder.nextRow(), false);
            checkSpan(header);
            HduWriter writer = direct == null ? output.begin(header, place) : direct;
            spool.writeTo(writer, format);
            spool.close();
            writer.write(heap.cells());
            writer.finish(header, format.fill());
        }
    }
}
