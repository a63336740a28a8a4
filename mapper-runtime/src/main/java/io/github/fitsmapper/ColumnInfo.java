package io.github.fitsmapper;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.table.CarriedColumns;
import io.github.fitsmapper.internal.table.ClassTypes;
import io.github.fitsmapper.internal.table.NaturalTypes;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column, as its file describes it or as a program makes it for a {@link TableSchema}. It is immutable. Text that the
 * header lacks is empty.
 *
 * <pre>{@code
 * ColumnInfo spectrum = ColumnInfo.of("FLUX", float[].class).withDims(512).withUnit("Jy");
 * }</pre>
 */
public final class ColumnInfo {
    private final @Nullable StoredHdu hdu;
    private final @Nullable Field field;
    /** What the program has declared, or null for a column that is as its file has it. */
    private final @Nullable Component declared;

    ColumnInfo(StoredHdu hdu, Field field) {
        this(hdu, field, null);
    }

    private ColumnInfo(@Nullable StoredHdu hdu, @Nullable Field field, @Nullable Component declared) {
        this.hdu = hdu;
        this.field = field;
        this.declared = declared;
    }

    /**
     * Makes a column that is stored as a record's component of that type would be. A boxed type and String may be null.
     *
     * @throws FitsException unless the type is a number, a boolean, String, a date, Complex, or an array of them
     */
    public static ColumnInfo of(String name, Class<?> type) {
        return new ColumnInfo(null, null, CarriedColumns.made(name, ClassTypes.of(type)));
    }

    /** Returns the component that reads and writes this column in a TableSchema. */
    Component carried() {
        return declared != null
                ? declared
                : CarriedColumns.of(Objects.requireNonNull(hdu), Objects.requireNonNull(field));
    }

    /** Returns whether this is a column of an HDU, and no program has changed it. */
    boolean isStoredIn(StoredHdu table) {
        return declared == null && table.equals(hdu);
    }

    /** Returns this column as a schema lists it, in which the array of random groups has a name. */
    ColumnInfo inSchema() {
        return name().isEmpty() && carried().role() == Component.Role.PIXELS ? described(carried()) : this;
    }

    private ColumnInfo described(Component changed) {
        return new ColumnInfo(hdu, field, changed);
    }

    /** A column that is given another storage has that of a declaration. It keeps its unit and its other cards. */
    private ColumnInfo restored(UnaryOperator<Component> change) {
        return new ColumnInfo(
                null, null, change.apply(carried().withDims(dims()).withComment(comment())));
    }

    /** Returns this column under another name. A schema that has it still reads and takes rows that have the old one. */
    public ColumnInfo withName(String name) {
        return described(
                carried().withName(name).withAliases(name().isEmpty() ? new String[0] : new String[] {name()}));
    }

    /** Returns this column with another TUNITn. No value is converted, and an empty unit leaves the one that its file has. */
    public ColumnInfo withUnit(String unit) {
        String old = "[" + unit() + "]";
        Component changed = carried().withUnit(unit);
        return described(
                !unit.isEmpty() && comment().startsWith(old)
                        ? changed.withComment("[" + unit + "]" + comment().substring(old.length()))
                        : changed);
    }

    /** Returns this column with a comment for its TTYPEn. */
    public ColumnInfo withComment(String comment) {
        return described(carried().withComment(comment));
    }

    /** Returns this array column as a fixed cell with these axes, slowest first. Its values may still be flat arrays. */
    public ColumnInfo withDims(int... dims) {
        return restored(column -> column.withDims(dims));
    }

    /** Returns this column with a TFORMn, as {@code @Column(form = ...)} gives one. */
    public ColumnInfo withForm(String form) {
        BinaryForm parsed = BinaryForm.parse(form);
        // The length that the old form gave yields to one that the new form gives.
        boolean resized = field != null
                && dims().length == 1
                && parsed != null
                && parsed.code() != 'A'
                && (parsed.inHeap() || parsed.repeat() >= 0);
        return restored(column -> (resized ? column.withDims() : column)
                .withForm(form)
                .withType(StoredForm.of(column) == null ? column.type() : NaturalTypes.widened(column.type(), form)));
    }

    /** Returns the n of TTYPEn or of the first PTYPEn, from 1. It is 0 for a column that a program made. */
    public int number() {
        return field == null ? 0 : field.number();
    }

    /** Returns TTYPEn or PTYPEn. */
    public String name() {
        return declared != null
                ? declared.name().stripTrailing()
                : Objects.requireNonNull(field).name();
    }

    /** Returns the comment of the card that names the column. */
    public String comment() {
        if (hdu == null || (declared != null && !declared.comment().isEmpty())) {
            return carried().comment();
        }
        return hdu.header()
                .card((hdu.isTable() ? "TTYPE" : "PTYPE") + number())
                .map(Card::comment)
                .orElse("");
    }

    /** Returns TFORMn, or the like for parameters and pixels. For a column that a program made it is the form that was given, if any. */
    public String form() {
        if (hdu == null || field == null) {
            return carried().form();
        }
        return hdu.isTable()
                ? text("TFORM")
                : field.count() + String.valueOf(field.element().code());
    }

    /** Returns TUNITn. */
    public String unit() {
        return declared != null ? CarriedColumns.unit(declared) : text("TUNIT");
    }

    /** Returns TDISPn. */
    public String display() {
        StoredForm form = declared == null ? null : StoredForm.of(declared);
        return form == null || hdu != null
                ? text("TDISP")
                : form.source().text("TDISP" + form.field().number()).strip();
    }

    private String text(String stem) {
        return hdu != null && hdu.isTable()
                ? hdu.keywords().text(stem + number()).strip()
                : "";
    }

    /** Returns whether the number of elements differs from row to row. */
    public boolean isVariable() {
        if (field == null) {
            return carried().type().kind() == ValueType.Kind.ARRAY && storage().inHeap();
        }
        return !field.isSingle() && (field.inHeap() || field.isDelimited());
    }

    private Storage storage() {
        return Storage.of(
                Leaf.of(RecordSchema.of(RecordSchema.Kind.TABLE, "the row").withComponents(carried()))
                        .get(0),
                AsciiForm.parse(form()) == null ? TableFormat.BINARY : TableFormat.ASCII);
    }

    /** Returns the axes of a fixed array in Java order, without the width of strings. A single value or a variable array has none. */
    public int[] dims() {
        if (field == null) {
            BinaryForm form = BinaryForm.parse(form());
            return form != null
                            && carried().dims().length == 0
                            && carried().type().kind() == ValueType.Kind.ARRAY
                            && !form.inHeap()
                            && form.code() != 'A'
                            && form.repeat() >= 0
                    ? new int[] {(int) Math.min(form.repeat(), Integer.MAX_VALUE)}
                    : carried().dims();
        }
        if (isVariable() || component().type().kind() != ValueType.Kind.ARRAY) {
            return new int[0];
        }
        return field.dims().length > 0
                ? field.dims().clone()
                : new int[] {(int) Math.min(field.count(), Integer.MAX_VALUE)};
    }

    private Element element() {
        return field != null ? field.element() : Element.of(storage());
    }

    /** Returns the scale: physical = zero + scale × stored. */
    public double scale() {
        return element().scale();
    }

    /** Returns the zero, exactly. */
    public BigDecimal zero() {
        return element().zero();
    }

    /** Returns the stored integer that marks an undefined value. */
    public OptionalLong nullValue() {
        return element().marker();
    }

    /**
     * Returns a component that reads this column, with the narrowest type that holds every physical value. An array is flat,
     * an element that can be undefined is nullable unless it has NaN for that, and only a long is ever unsigned.
     */
    public Component component() {
        if (hdu == null || field == null) {
            return Origins.with(carried(), null);
        }
        return NaturalTypes.of(field, hdu)
                .withIndex(hdu.isTable() ? number() : hdu.table().fields().indexOf(field) + 1);
    }

    @Override
    public String toString() {
        return (name().isEmpty() ? "column " + number() : "column " + name()) + " ("
                + (field == null ? carried().type() : form()) + ")";
    }
}
