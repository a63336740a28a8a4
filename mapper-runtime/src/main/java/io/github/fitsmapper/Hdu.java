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
import io.github.fitsmapper.internal.layout.ImageLayout;
import io.github.fitsmapper.internal.mapping.GroupReader;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.Cursor;
import io.github.fitsmapper.internal.table.FieldFinder;
import io.github.fitsmapper.internal.table.WholeColumn;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One header and data unit of an open file. A tile-compressed one appears as what it decompresses to. */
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

    /** Returns the axes of an image in Java order, slowest first, and none for any other HDU. */
    public long[] dims() {
        return type() == HduType.IMAGE ? ImageLayout.of(hdu.keywords()).dims() : new long[0];
    }

    /** Reads this HDU as a header, an image or a group, whatever name the record declares. */
    @SuppressWarnings("unchecked") // A mapping reads the record of its codec.
    public <T> T read(SingleCodec<T> codec) {
        return (T) GroupReader.read(files, HduMapping.of(codec), hdu);
    }

    /** Reads a cut-out or a plane, and nothing else of the data. Each CRPIXn is moved to match. */
    public <T> T read(ImageCodec<T> codec, Section section) {
        return ImageReader.read(hdu, codec, HduIdentity.of(codec.schema()), section);
    }

    /** Returns the rows of this table or these random groups, whatever name the record declares. */
    public <T> Rows<T> rows(TableCodec<T> codec) {
        Binding binding = HduMapping.of(codec).bind(hdu, KeywordReader.of(hdu));
        return new Rows<>(binding, codec, 0, binding.rows());
    }

    /** Returns the number of table rows, random groups, or image lines along NAXIS1. It needs only the header. */
    public long rowCount() {
        return type() == HduType.OTHER ? 0 : hdu.table().rows();
    }

    /**
     * Describes the columns, for reading with no record. Random groups have one for each distinct parameter and a last
     * for the array, and an image has one that holds a line.
     */
    public List<ColumnInfo> columns() {
        return type() == HduType.OTHER
                ? List.of()
                : hdu.table().fields().stream()
                        .map(field -> new ColumnInfo(hdu, field))
                        .toList();
    }

    /** Returns the column that a component reads, if there is one. */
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
     *
     * <pre>{@code
     * double[] time = hdu.values("TIME", double[].class);
     * float[][] spectra = hdu.values("FLUX", float[][].class);
     * }</pre>
     *
     * @throws FitsException if there is no such column, or a value does not fit the type
     * @throws IllegalArgumentException unless the type is an array of numbers, booleans, strings or complex numbers
     */
    public <A> A values(String column, Class<A> type) {
        return WholeColumn.read(hdu, column, type);
    }

    /** Returns a cursor over every row of these columns, each with its {@link ColumnInfo#component()} type. */
    public ColumnCursor cursor(List<ColumnInfo> columns) {
        return cursor(columns.stream().map(ColumnInfo::component).toList(), 0, rowCount());
    }

    /** Returns a cursor over a range of rows. The components choose columns and types just as a record's would. */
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

    /** Returns the HDU that a reference in this HDU's cards or cells points to. Its location is relative to this file. */
    public Hdu resolve(HduReference reference) {
        return new Hdu(files.find(hdu.file(), MemberEntry.of(reference)).get(hdu.place()), files);
    }

    /** Returns the stored bytes, to be written unchanged. They are held in memory. */
    public RawHdu raw() {
        return hdu.raw();
    }

    /** Sums the stored bytes, and holds them against CHECKSUM and DATASUM. */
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
