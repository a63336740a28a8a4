package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.image.ImageReader;
import io.github.fitsmapper.internal.image.ImageWriter;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.keyword.NumberedComponents;
import io.github.fitsmapper.internal.output.Appender;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.RecordIterator;
import io.github.fitsmapper.internal.table.RowCodecs;
import io.github.fitsmapper.internal.table.RowKeywords;
import io.github.fitsmapper.internal.table.StoredValues;
import io.github.fitsmapper.internal.table.TableWriter;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one HDU maps to one value: a header, an image, a list of rows or a table.
 *
 * @param label how messages name what is mapped
 * @param record the codec of the data, or of the header when there are none; null for a plain Header
 * @param header the codec of a Table's header; null for a plain Header
 */
public record HduMapping(
        String label,
        PartShape.Kind kind,
        @Nullable Codec<?> record,
        @Nullable Codec<?> header,
        HduIdentity identity) {
    /** What decides the value that an HDU gives. Components that agree in it can share one. */
    record ValueKey(
            PartShape.Kind kind,
            @Nullable Codec<?> record,
            @Nullable Codec<?> header,
            String name) {}

    /** Returns the mapping of a codec that is used on its own. */
    public static HduMapping of(Codec<?> codec) {
        PartShape.Kind kind = switch (codec.schema().kind()) {
            case HEADER -> PartShape.Kind.HEADER;
            case IMAGE -> PartShape.Kind.IMAGE;
            case GROUP -> PartShape.Kind.GROUP;
            case TABLE, RANDOM_GROUPS -> PartShape.Kind.ROWS;
            default -> throw new IllegalArgumentException(codec.schema() + " maps a whole file, not one HDU");
        };
        return new HduMapping(codec.schema().typeName(), kind, codec, null, HduIdentity.of(codec.schema()));
    }

    /** Returns the mapping of a product's or group's component. */
    public static HduMapping of(Leaf leaf, PartShape shape) {
        Codec<?> record = (Codec<?>) shape.record();
        ValueType headerType =
                shape.kind() == PartShape.Kind.TABLE ? shape.value().arguments().get(0) : ValueType.HEADER;
        Codec<?> header = headerType.kind() == ValueType.Kind.RECORD ? (Codec<?>) headerType.codec() : null;
        DeclaredName name = DeclaredName.of(leaf, shape);
        int level = record == null ? 0 : record.schema().level();
        HduIdentity identity = new HduIdentity(
                name.name(),
                name.version(),
                level == 0 && header != null ? header.schema().level() : level,
                0,
                Header.EMPTY,
                name.aliases());
        return new HduMapping(leaf.label(), Objects.requireNonNull(shape.kind()), record, header, identity);
    }

    public HduMapping withIdentity(HduIdentity other) {
        return new HduMapping(label, kind, record, header, other);
    }

    ValueKey valueKey() {
        return new ValueKey(kind, record, header, identity.name());
    }

    /** Returns whether the mapping declares a name, which for a group is its GRPNAME. */
    boolean isNamed() {
        return !identity.name().isEmpty();
    }

    boolean isGroup() {
        return kind == PartShape.Kind.GROUP;
    }

    /** Returns whether a value holds the EXTVER of its HDU. */
    boolean keepsVersion() {
        return record == null
                || (kind == PartShape.Kind.TABLE && header == null)
                || Stream.of(record, header)
                        .filter(Objects::nonNull)
                        .map(codec -> Leaf.of(codec.schema()))
                        .anyMatch(leaves ->
                                leaves.stream().anyMatch(Leaf::isOthers) || KeywordWriter.declares(leaves, "EXTVER"));
    }

    List<Leaf> leaves() {
        return Leaf.of(Objects.requireNonNull(record).schema());
    }

    TableFormat format() {
        return Objects.requireNonNull(record).schema().format();
    }

    /** Returns the XTENSION that a value is written with. */
    String extension() {
        return switch (kind) {
            case HEADER, IMAGE -> "IMAGE";
            default -> format() == TableFormat.ASCII ? "TABLE" : "BINTABLE";
        };
    }

    /** Returns each XTENSION that this mapping {@link #accepts}. */
    List<String> acceptedExtensions() {
        return switch (kind) {
            case IMAGE -> List.of("IMAGE");
            case HEADER -> List.of("IMAGE", "TABLE", "BINTABLE");
            default -> List.of("TABLE", "BINTABLE");
        };
    }

    /** Returns the value of each leaf of a record. */
    @Nullable
    Object[] split(Object value, Place place) {
        return SingleRecords.split(erase(Objects.requireNonNull(record)), leaves(), value, place);
    }

    public boolean isRandomGroups() {
        return record != null && record.schema().kind() == RecordSchema.Kind.RANDOM_GROUPS;
    }

    /** Returns whether an HDU is of a type that this mapping can read. */
    public boolean accepts(StoredHdu hdu) {
        return switch (kind) {
            case IMAGE -> hdu.type() == HduType.IMAGE;
            case ROWS, TABLE -> hdu.isTable() || hdu.type() == HduType.RANDOM_GROUPS;
            case GROUP -> GroupTable.isGroup(hdu);
            default -> true;
        };
    }

    /** Returns whether an HDU answers to this mapping's name and version. */
    public boolean names(StoredHdu hdu) {
        return nameRank(hdu) >= 0;
    }

    /** Returns 0 if an HDU has this mapping's name and version, more for each alias in turn, and -1 for any other. */
    int nameRank(StoredHdu hdu) {
        for (int rank = 0; rank <= identity.aliases().size(); rank++) {
            if (isGroup()
                    ? suits(hdu)
                            && GroupTable.name(hdu).equalsIgnoreCase(name(rank).strip())
                    : hdu.answersTo(name(rank), identity.version())) {
                return rank;
            }
        }
        return -1;
    }

    /** Returns whether a name is this mapping's own for the rank 0, or else its alias of that rank. */
    boolean hasName(int rank, String name) {
        return rank <= identity.aliases().size() && name(rank).strip().equalsIgnoreCase(name.strip());
    }

    private String name(int rank) {
        return rank == 0 ? identity.name() : identity.aliases().get(rank - 1);
    }

    /** Returns the ranks that any of some mappings has, in the order in which they are tried. */
    static int[] ranks(Stream<HduMapping> mappings) {
        int aliases = mappings.mapToInt(mapping -> mapping.identity.aliases().size())
                .max()
                .orElse(0);
        return IntStream.rangeClosed(0, aliases).toArray();
    }

    /** Returns whether an HDU is what a mapping with no name looks for: one that has the kind of data that it maps. */
    public boolean suits(StoredHdu hdu) {
        return (identity.version() == 0 || identity.version() == hdu.version())
                && switch (kind) {
                    case IMAGE -> hdu.hasPixels();
                    case GROUP -> GroupTable.isGroup(hdu);
                    case ROWS, TABLE -> hdu.isTable() || (isRandomGroups() && hdu.type() == HduType.RANDOM_GROUPS);
                    default -> hdu.type() == HduType.IMAGE && !hdu.hasPixels();
                };
    }

    /** Returns whether an HDU that {@link #suits} also has the columns that this mapping needs. */
    public boolean fits(StoredHdu hdu) {
        return !(record instanceof TableCodec<?>) || Binding.fits(hdu, record.schema());
    }

    /** Returns what this mapping looks for, for a message. */
    public String wanted() {
        String what = switch (kind) {
            case IMAGE -> "image";
            case HEADER -> "HDU";
            case GROUP -> "group";
            default -> isRandomGroups() ? "random groups or table" : "table";
        };
        return what
                + (identity.name().isEmpty()
                        ? ""
                        : " named " + identity.name()
                                + identity.aliases().stream()
                                        .map(alias -> " or " + alias)
                                        .collect(Collectors.joining()))
                + (identity.version() == 0 ? "" : " with version " + identity.version()) + " for " + label;
    }

    /** Binds the row record to an HDU, and claims what it maps among the keywords. */
    public Binding bind(StoredHdu hdu, KeywordReader keywords) {
        RecordSchema schema = Objects.requireNonNull(record).schema();
        if (!accepts(hdu)) {
            throw hdu.place()
                    .error(schema + " maps rows, and this HDU is: " + hdu.kind() + ". "
                            + hdu.file().contents());
        }
        identity.claim(keywords);
        Binding binding = Binding.of(hdu, schema, keywords, false);
        NumberedComponents.notice(schema, schema, hdu);
        binding.noticeAxes(schema);
        return binding;
    }

    /** Reads an HDU. {@link GroupReader} reads a group. */
    public Object read(StoredHdu hdu) {
        if (record instanceof ImageCodec<?> image) {
            return ImageReader.read(hdu, image, identity, Section.ALL);
        }
        KeywordReader keywords = KeywordReader.of(hdu);
        if (!(record instanceof TableCodec<?> rows)) {
            identity.claim(keywords);
            return record == null ? keywords.others() : keywords.read(record);
        }
        TableCodec<?> adapted = accepts(hdu) ? RowCodecs.forHdu(rows, hdu) : rows;
        List<Leaf> ofHeader = header == null ? List.of() : Leaf.of(header.schema());
        keywords.expect(Stream.concat(leaves().stream(), ofHeader.stream()).toList());
        Binding binding = new HduMapping(label, kind, adapted, header, identity).bind(hdu, keywords);
        Object cards = kind != PartShape.Kind.TABLE ? null : header == null ? keywords.others() : keywords.read(header);
        if (binding.rows() == 0
                && !(cards instanceof Header)
                && ofHeader.stream().noneMatch(Leaf::isOthers)) {
            noticeUncarried(hdu, keywords.others());
        }
        if (header != null) {
            NumberedComponents.notice(header.schema(), adapted.schema(), hdu);
            binding.noticeAxes(header.schema());
        }
        List<?> list = RecordIterator.toList(binding, adapted, 0, binding.rows());
        if (cards != null || leaves().stream().anyMatch(Leaf::isOthers)) {
            StoredValues.noteRanges(binding);
        }
        return cards == null ? list : new Table<>(cards, list);
    }

    /** Tells of what only a row could have carried, in a table that has none. Takes the cards that nothing has read. */
    private void noticeUncarried(StoredHdu hdu, Header unread) {
        if (!hdu.source().carriedBy(Objects.requireNonNull(record).schema()).isEmpty()) {
            hdu.place()
                    .notice("it has no row to carry the columns that " + label
                            + " does not map, so a copy will lack them. Read it as a Table with a Header.");
        }
        Header ofRows = leaves().stream().anyMatch(Leaf::isOthers)
                ? unread
                : RowKeywords.of(leaves(), List.of(), hdu.source(), hdu.place()).filter(unread.cards()::contains);
        if (!ofRows.cards().isEmpty()) {
            hdu.place()
                    .notice("it has no row to carry its cards, so a copy of " + label
                            + " will lack them. Read it as a Table with a Header.");
        }
    }

    /** Returns the cards that a value brings, which for rows are those of their table's header. */
    public Header cards(Object value, Place place) {
        return cards(value, columns(), place);
    }

    private Header cards(Object value, ColumnMap columns, Place place) {
        Object holder = value instanceof Table<?, ?> table ? table.header() : value;
        Codec<?> codec = kind == PartShape.Kind.TABLE ? header : record;
        if (kind == PartShape.Kind.ROWS) {
            return Header.EMPTY;
        }
        return codec == null
                ? columns.apply((Header) holder, place)
                : KeywordWriter.cards(erase(codec), holder, identity, columns, place);
    }

    /** Returns the HDU that a value's cards were read from, if it has such cards. */
    @Nullable
    CardSource source(Object value, Place place) {
        return CardSource.of(cards(value, ColumnMap.NONE, place));
    }

    private ColumnMap columns() {
        return record instanceof TableCodec<?> ? ColumnMap.onto(record.schema()) : ColumnMap.NONE;
    }

    /** Returns the {@link #cards} of a value, with the keywords that its first row gives. */
    Header allCards(Object value, Place place) {
        Object rows = value instanceof Table<?, ?> table ? table.rows() : value;
        Header cards = cards(value, place);
        return record instanceof TableCodec<?> && rows instanceof List<?> list && !list.isEmpty()
                ? cards.with(KeywordWriter.cards(erase(record), list.get(0), identity, columns(), place.at("row 0")))
                : cards;
    }

    /** Writes a value as the next HDU. {@link ProductWriter} writes a group. */
    public void write(Output output, Object value) {
        if (record instanceof ImageCodec<?>) {
            append(new ImageWriter<>(output, (ImageCodec<Object>) erase(record), identity, false), List.of(value));
            return;
        }
        if (record instanceof TableCodec<?>) {
            append(
                    new TableWriter<>(
                            output,
                            (TableCodec<Object>) erase(record),
                            identity,
                            (columns, place) -> cards(value, columns, place)),
                    value instanceof Table<?, ?> table ? table.rows() : (Iterable<?>) value);
        } else {
            output.header(identity, cards(value, output.next(identity, !output.takesAsPrimary(identity))));
        }
    }

    private static void append(Appender<Object> appender, Iterable<?> values) {
        try (appender) {
            appender.addAll(values);
            appender.finish();
        }
    }

    @SuppressWarnings("unchecked") // The glue of the record that holds the value has fixed its type.
    static Codec<Object> erase(Codec<?> codec) {
        return (Codec<Object>) codec;
    }
}
