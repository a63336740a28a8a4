package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Matches components to the fields of a file: by index, by exact name, and then without case. */
public final class FieldFinder {
    private final StoredHdu hdu;
    private final List<Field> fields;
    private final boolean hasArray;

    private final ColumnNames names;

    public FieldFinder(StoredHdu hdu) {
        this.hdu = hdu;
        this.fields = hdu.table().fields();
        this.hasArray = !hdu.isTable();
        List<String> all = new ArrayList<>();
        for (Field field : fields) {
            all.add(field.name());
        }
        this.names = new ColumnNames(all, hasArray);
    }

    public @Nullable Field find(Leaf leaf) {
        int index = leaf.component().index();
        StoredForm form = StoredForm.of(leaf);
        if (form != null && form.belongsIn(hdu.source())) {
            return carried(leaf, form);
        }
        String ambiguity = form == null ? null : form.ambiguity(leaf.name(), name -> names.find(List.of(name)) >= 0);
        if (ambiguity != null) {
            throw hdu.place().error(ambiguity);
        }
        if (index > 0 && index <= fields.size() && (form == null || isNamedAt(index, leaf))) {
            return fields.get(index - 1);
        }
        if (hasArray && leaf.role() == Component.Role.PIXELS) {
            return fields.get(fields.size() - 1);
        }
        int named = form != null && index > 0 ? -1 : names.find(leaf.names());
        if (named >= 0) {
            Field field = fields.get(named);
            return form != null && form.isNamesake(leaf.name(), field.name()) ? null : field;
        }
        return hasArray && standsForArray(leaf) ? fields.get(fields.size() - 1) : null;
    }

    /** The array of random groups has no name. A record's table form calls it as the component does, and a schema DATA. */
    private static boolean standsForArray(Leaf leaf) {
        return leaf.role() == Component.Role.COLUMN
                && leaf.shape().isVector()
                && (!CarriedColumns.isMade(leaf.component())
                        || leaf.names().stream().anyMatch("DATA"::equalsIgnoreCase));
    }

    /** Returns the field that one of a record's leaves reads. One that only cards can give, such as a Wcs or a list of keywords, reads none. */
    @Nullable
    Field readBy(Leaf leaf, List<Leaf> leaves, KeywordReader keywords) {
        Field field = !leaf.shape().isList() && leaf.shape().isCellElement() ? find(leaf) : null;
        if (field == null || leaf.isField() || !keywords.has(leaf)) {
            return field;
        }
        // A keyword comes before a column that is another component's, or that has a later one of its names.
        boolean taken = leaves.stream().filter(Leaf::isField).map(this::find).anyMatch(field::equals);
        List<String> earlier = leaf.names().subList(0, keywords.nameFound(leaf) + 1);
        return taken || new ColumnNames(List.of(field.name()), false).find(earlier) < 0 ? null : field;
    }

    /** Says so if the name of a declared leaf fits two fields equally, of which it reads the first. */
    void noticeAmbiguity(Leaf leaf, Field field) {
        if (leaf.component().index() > 0 || StoredForm.of(leaf) != null) {
            return;
        }
        String ambiguity = names.ambiguity(leaf.names(), field.name());
        if (!hasArray && names.isRepeated(field.name())) {
            hdu.place()
                    .notice("several columns are named " + field.name() + ". The first was read for " + leaf.label()
                            + ". Give it an index.");
        } else if (ambiguity != null) {
            hdu.place().notice(ambiguity + " The first was read for " + leaf.label() + ". Spell it exactly.");
        }
    }

    private boolean isNamedAt(int index, Leaf leaf) {
        return fields.get(index - 1).name().equals(leaf.name().stripTrailing());
    }

    /** A column that came from a table with these columns is the one that it was there, whatever it is called now. */
    private @Nullable Field carried(Leaf leaf, StoredForm form) {
        int index = leaf.component().index();
        int number = form.field().number();
        boolean swapped = index > 0
                && index <= fields.size()
                && !form.field().name().equals(leaf.name().stripTrailing())
                && isNamedAt(index, leaf);
        if (swapped && !form.source().header().equals(hdu.source().header())) {
            throw hdu.place()
                    .error("the schema exchanges the names of columns, so " + leaf.name() + " could be column " + index
                            + " or " + number + " here. Use this table's own schema.");
        }
        return fields.stream()
                .filter(field -> field.number() == number)
                .findFirst()
                .orElse(null);
    }

    /** Returns the sentence for a component that matches no field. */
    public String missing(Leaf leaf) {
        int index = leaf.component().index();
        return "there is no " + (hasArray ? "parameter " : "column ") + (index > 0 ? index + " or " : "")
                + String.join(" or ", leaf.names())
                + Names.suggestion(leaf.name(), fields.stream().map(Field::name).toList()) + ", which " + leaf.label()
                + " needs.";
    }

    /** Returns the sentence for a field that can never be a component's value, or null if it can. */
    public static @Nullable String mismatch(Field field, Leaf leaf) {
        Shape shape = leaf.shape();
        String component = leaf.label() + " (" + leaf.component().type() + ")";
        if (!Decoders.accepts(field.element(), shape)) {
            return field.title() + " has the form " + field.element().describe() + ", which " + component
                    + " cannot hold. Declare it " + NaturalTypes.of(field).type() + ".";
        }
        String reshaped = CarriedColumns.reshaped(leaf.component(), field);
        if (reshaped != null) {
            return reshaped;
        }
        int[] dims = leaf.component().dims();
        boolean shaped = field.limit() > 0 && field.dims().length > 0 && shape.isVector();
        if ((field.inHeap() && !shaped) || field.isDelimited()) {
            return null;
        }
        if (!shape.isVector()
                && !field.isSingle()
                && !isDoublet(field, leaf)
                && !(field.count() == 0 && shape.nullable())) {
            return field.title() + " holds " + field.count() + " values, but " + component
                    + " is one. Declare an array.";
        }
        if (dims.length > 0
                && (JavaArrays.product(dims) != field.count()
                        || (dims.length > 1 && field.dims().length > 1 && !Axes.same(dims, field.dims())))) {
            return field.title() + " has the shape " + JavaArrays.show(shapeOf(field)) + ", but " + component
                    + " declares dims " + JavaArrays.show(dims) + ".";
        }
        if (dims.length == 0 && shape.rank() > 1 && Axes.fit(shapeOf(field), shape.rank()) == null) {
            return field.title() + " has the shape " + JavaArrays.show(shapeOf(field)) + ", which " + component
                    + " cannot hold. Use a PixelArray.";
        }
        return null;
    }

    /** Returns whether a field holds one time as two doubles, which keep more digits than one (FITS 4.0, section 9.6). */
    static boolean isDoublet(Field field, Leaf leaf) {
        return leaf.shape().kind() == ValueType.Kind.INSTANT
                && !leaf.shape().isVector()
                && !field.inHeap()
                && field.count() == 2
                && field.element().code() == 'D';
    }

    /** Returns the axes that each cell of a component has in a field, or none where only the cell can tell. */
    public static int[] axes(Field field, Leaf leaf) {
        int[] dims = leaf.component().dims();
        if (dims.length > 0) {
            return dims;
        }
        if (leaf.shape().rank() > 1) {
            return Objects.requireNonNullElse(
                    Axes.fit(shapeOf(field), leaf.shape().rank()), dims);
        }
        return leaf.shape().isPixelArray() ? field.dims() : dims;
    }

    /** Returns the axes of a field's cells, or else their count as one axis. */
    static int[] shapeOf(Field field) {
        return field.dims().length > 0 ? field.dims() : new int[] {(int) Math.min(field.count(), Integer.MAX_VALUE)};
    }

    boolean hasNamesakes() {
        return names.size() < fields.size();
    }
}
