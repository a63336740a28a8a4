package io.github.fitsmapper;

import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.HduSums;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.image.ImageReader;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.ImageLayout;
import io.github.fitsmapper.internal.mapping.GroupReader;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.CarriedColumns;
import io.github.fitsmapper.internal.table.Cursor;
import io.github.fitsmapper.internal.table.FieldFinder;
import io.github.fitsmapper.internal.table.RowCodecs;
import io.github.fitsmapper.internal.table.WholeColumn;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One header and data unit of an open file. A tile-compressed one appears as what it decompresses to.
 *
 * <pre>{@code
 * Hdu hdu = file.hdu("EVENTS");
 * Optional<String> object = hdu.header().getString("OBJECT");
 * Event first = hdu.rows(EventCodec.INSTANCE).get(0);
 * double[] times = hdu.values("TIME", double[].class);
 * }</pre>
 *
 * <p>HDUs, rows and the pixels of a {@link Section} count from 0. Column numbers count from 1, as the n of TTYPEn does.
 * Whatever reads data throws {@link java.io.UncheckedIOException} if I/O fails, and {@link IllegalStateException} once
 * the file is closed.
 */
public final class Hdu {
    private final StoredHdu hdu;
    private final LinkedFiles files;

    Hdu(StoredHdu hdu, LinkedFiles files) {
        this.hdu = hdu;
        this.files = files;
    }

    StoredHdu stored() {
        return hdu;
    }

    /** Returns the position in the file. The primary is 0. */
    public int index() {
        return hdu.index();
    }

    /** Returns EXTNAME, or the empty string. */
    public String name() {
        return hdu.name();
    }

    /** Returns EXTVER, which is 1 where it is absent. */
    public int version() {
        return hdu.version();
    }

    /** Returns what the HDU holds. */
    public HduType type() {
        return hdu.type();
    }

    /** Returns every card, those of structure and checksums too, and none that is inherited. */
    public Header header() {
        return hdu.carriedHeader();
    }

    /** Returns the cards as they are stored, which differ from {@link #header()} only under tile compression. */
    public Header storedHeader() {
        return hdu.carriedStoredHeader();
    }

    /** Returns whether the data are stored as compressed tiles. */
    public boolean isCompressed() {
        return hdu.isPacked();
    }

    /**
     * Returns the axes of an image in Java order, slowest first, and none for any other HDU.
     *
     * @throws FitsException if the cards that lay out the data are broken
     */
    public long[] dims() {
        return type() == HduType.IMAGE ? ImageLayout.of(hdu.keywords()).dims() : new long[0];
    }

    /**
     * Reads this HDU as a header, an image or a group, whatever name the record declares.
     *
     * @throws FitsException if the HDU is of another kind, lacks what the record needs, or has a value that does not
     *     fit it
     */
    @SuppressWarnings("unchecked") // A mapping reads the record of its codec.
    public <T> T read(SingleCodec<T> codec) {
        return (T) GroupReader.read(files, HduMapping.of(codec), hdu);
    }

    /**
     * Reads a cut-out or a plane, and nothing else of the data. Each CRPIXn is moved to match.
     *
     * @throws FitsException if the HDU is no image, the section lies outside it, or a value does not fit the record
     */
    public <T> T read(ImageCodec<T> codec, Section section) {
        return ImageReader.read(hdu, codec, HduIdentity.of(codec.schema()), section);
    }

    /**
     * Returns the rows of this table or these random groups, whatever name the record declares.
     *
     * @throws FitsException if the HDU has no rows, or its columns do not match the record
     */
    public <T> Rows<T> rows(TableCodec<T> codec) {
        @SuppressWarnings("unchecked") // The rows of a schema are TableRows.
        TableCodec<T> adapted = codec instanceof TableSchema schema
                ? (TableCodec<T>) CarriedColumns.readingFrom(schema, hdu)
                : RowCodecs.forHdu(codec, hdu);
        Binding binding = HduMapping.of(adapted).bind(hdu, KeywordReader.of(hdu));
        return new Rows<>(binding, adapted, 0, binding.rows());
    }

    /**
     * Returns the number of table rows, random groups, or image lines along NAXIS1. It needs only the header.
     *
     * @throws FitsException if the cards that lay out the data are broken
     */
    public long rowCount() {
        return type() == HduType.OTHER ? 0 : hdu.table().rows();
    }

    /**
     * Describes the columns, for reading with no record. Random groups have one for each distinct parameter and a last
     * for the array, and an image has one that holds a line.
     *
     * @throws FitsException if the cards that lay out the data are broken
     */
    public List<ColumnInfo> columns() {
        return type() == HduType.OTHER
                ? List.of()
                : hdu.table().fields().stream()
                        .map(field -> new ColumnInfo(hdu, field))
                        .toList();
    }

    /**
     * Returns the column that a component reads, if there is one.
     *
     * @throws FitsException if the cards that lay out the data are broken
     */
    public Optional<ColumnInfo> column(Component component) {
        if (type() == HduType.OTHER) {
            return Optional.empty();
        }
        Leaf leaf = Leaf.of(row(List.of(component))).get(0);
        return Optional.ofNullable(new FieldFinder(hdu).find(leaf)).map(field -> new ColumnInfo(hdu, field));
    }

    private static RecordSchema row(List<Component> components) {
        return RecordSchema.of(RecordSchema.Kind.TABLE, "the row").withComponents(components.toArray(new Component[0]));
    }

    /**
     * Returns every value of a column, which is found and converted as for a record's component of the element's type.
     * A {@code BigInteger[]} holds a column of single integers of up to 64 bits, signed or unsigned.
     *
     * <pre>{@code
     * double[] time = hdu.values("TIME", double[].class);
     * float[][] spectra = hdu.values("FLUX", float[][].class);
     * }</pre>
     *
     * @throws FitsException if there is no such column, the type is no array that a column can be, or a value does not fit it
     */
    public <A> A values(String column, Class<A> type) {
        return type.cast(WholeColumn.read(hdu, List.of(column), List.of(type)).get(0));
    }

    /**
     * Returns every value of several columns, which are read in one pass and all into one type.
     *
     * @throws FitsException as {@link #values(String, Class)} does
     */
    public <A> List<A> values(List<String> columns, Class<A> type) {
        return WholeColumn.read(hdu, columns, Collections.nCopies(columns.size(), type)).stream()
                .map(type::cast)
                .toList();
    }

    /**
     * Returns every value of several columns by name, which are read in one pass and each into the type given for it.
     *
     * @throws FitsException as {@link #values(String, Class)} does
     */
    public Map<String, Object> values(Map<String, ? extends Class<?>> types) {
        List<String> names = List.copyOf(types.keySet());
        List<Object> arrays = WholeColumn.read(
                hdu, names, names.stream().<Class<?>>map(types::get).toList());
        Map<String, Object> values = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> values.put(names.get(i), arrays.get(i)));
        return Collections.unmodifiableMap(values);
    }

    /**
     * Returns the columns of this table as a codec of its rows, which writes each as it is stored here. Random groups give
     * the columns of their table form.
     *
     * @throws FitsException if the HDU is an image, or of an unknown type
     */
    public TableSchema schema() {
        return TableSchema.of(hdu, columns());
    }

    /**
     * Reads this image, whatever its BITPIX and rank.
     *
     * @throws FitsException if the HDU is no image, or is too large for memory
     */
    public ImageData image() {
        return image(Section.ALL);
    }

    /**
     * Reads a part of this image, whatever its BITPIX and rank. Its coordinate cards are moved to match.
     *
     * @throws FitsException if the HDU is no image, or the section lies outside it
     */
    public ImageData image(Section section) {
        return read(ImageData.CODEC, section);
    }

    /**
     * Reads the physical values of a section into a flat array of numbers that the caller has, and may use again.
     *
     * @return that array, with the section's axes
     * @throws FitsException if the HDU is no image, the array is not as long as the section, or a value does not fit it
     */
    public <A> PixelArray<A> readInto(A pixels, Section section) {
        return ImageReader.readInto(hdu, pixels, section);
    }

    /**
     * Returns a cursor over every row of these columns, each with its {@link ColumnInfo#component()} type.
     *
     * @throws FitsException if a column is absent, or cannot be read as its type
     */
    public ColumnCursor cursor(List<ColumnInfo> columns) {
        FieldFinder finder = new FieldFinder(hdu);
        return cursor(
                columns.stream().map(column -> componentOf(column, finder)).toList(), 0, rowCount());
    }

    /** A column that is not this table's own, as it is stored, is found as a schema that has it would find it. */
    private Component componentOf(ColumnInfo column, FieldFinder finder) {
        if (column.isStoredIn(hdu)) {
            return column.component();
        }
        Leaf leaf = Leaf.of(row(List.of(column.carried()))).get(0);
        Field field = finder.find(leaf);
        if (field == null) {
            throw hdu.place().error(finder.missing(leaf));
        }
        Component component = column.component();
        CarriedColumns.noticeDifferences(column.carried(), component, field, hdu);
        return component.withIndex(hdu.table().fields().indexOf(field) + 1);
    }

    /**
     * Returns a cursor over the rows from {@code from}, counted from 0, up to but not including {@code to}. The
     * components choose columns and types just as a record's would.
     *
     * @throws FitsException if a column is absent, or cannot be read as its type
     * @throws IndexOutOfBoundsException if the range is not within the rows
     */
    public ColumnCursor cursor(List<Component> components, long from, long to) {
        Objects.checkFromToIndex(from, to, rowCount());

        return new ColumnCursor(new Cursor(Binding.of(hdu, row(components), KeywordReader.of(hdu), true), from, to));
    }

    /** Returns this HDU as a group, if it is a GROUPING table. */
    public Optional<Group> asGroup() {
        return GroupTable.isGroup(hdu) ? Optional.of(new StoredGroup(hdu, files)) : Optional.empty();
    }

    /**
     * Returns the groups that list this HDU: all those of its own file, and those of other files that GRPIDn and GRPLCn
     * lead to. A link that leads to no such group is a warning.
     */
    public List<Group> groups() {
        return StoredGroup.of(files.groupsOf(hdu), files);
    }

    /**
     * Returns the HDU that a reference in this HDU's cards or cells points to. Its location is relative to this file.
     *
     * @throws FitsException if there is none, or the {@link ReadOptions#withResolver resolver} refuses its location
     */
    public Hdu resolve(HduReference reference) {
        return new Hdu(files.find(hdu.file(), MemberEntry.of(reference)).get(hdu.place()), files);
    }

    /**
     * Returns the stored bytes, to be written unchanged. They are held in memory.
     *
     * @throws FitsException if the file is cut short, or the HDU is too large for memory
     */
    public RawHdu raw() {
        return hdu.raw();
    }

    /**
     * Sums the stored bytes, and holds them against CHECKSUM and DATASUM.
     *
     * @throws FitsException if the file is cut short within bytes that must be summed
     */
    public ChecksumStatus checksum() {
        return HduSums.verify(hdu);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hdu that && hdu.equals(that.hdu);
    }

    @Override
    public int hashCode() {
        return hdu.hashCode();
    }

    /** Returns the file and HDU as messages name them. */
    @Override
    public String toString() {
        return hdu.place().text();
    }
}
