package io.github.fitsmapper.schema;

import io.github.fitsmapper.internal.syntax.Origins;
import java.util.List;
import java.util.Optional;

/** What one record component declares. The attributes are those of the annotations. It is immutable. */
public final class Component {
    /** The annotation that the component carries. */
    public enum Role {
        /** None: the enclosing record and the type decide. */
        DEFAULT,
        COLUMN,
        KEYWORD,
        PIXELS,
        PARAMETER,
        PART,
        /** A nested record, whose {@link Component#name()} is the prefix. */
        EMBEDDED,
        /** None: a TableRow, which holds every column that no other component maps. */
        OTHER_COLUMNS
    }

    private final Role role;
    private final String javaName;
    private final ValueType type;
    private final Attributes attributes;

    /** Filled in before the component that holds it is made, and never changed after. */
    private static final class Attributes implements Cloneable {
        String name = "";
        List<String> aliases = List.of();
        int index;
        String unit = "";
        String comment = "";
        String description = "";
        Optional<ValueType> converted = Optional.empty();
        String form = "";
        int[] dims = {};
        int bitpix;
        double scale = 1;
        double zero;
        long[] nullValue = {};
        String nullText = "";
        String display = "";
        double min = Double.NaN;
        double max = Double.NaN;
        boolean dataRange;
        boolean unsigned;
        boolean convert;
        boolean fixed;
        List<String> defaultValue = List.of();
        Object origin = Origins.NONE;
        int version;

        Attributes copy() {
            try {
                return (Attributes) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    static {
        Origins.forComponents(new Origins.Access<>() {
            @Override
            public Object origin(Component component) {
                return component.attributes.origin;
            }

            @Override
            public Component with(Component component, Object origin) {
                Attributes changed = component.attributes.copy();
                changed.origin = origin;
                return component.with(changed);
            }
        });
    }

    private Component(Role role, String javaName, ValueType type, Attributes attributes) {
        this.role = role;
        this.javaName = javaName;
        this.type = type;
        this.attributes = attributes;
    }

    /** Returns a component with no annotation. */
    public static Component of(String javaName, ValueType type) {
        return of(Role.DEFAULT, javaName, type);
    }

    /** Returns a component with an annotation. */
    public static Component of(Role role, String javaName, ValueType type) {
        return new Component(role, javaName, type, new Attributes());
    }

    /** Returns a nested record, whose components take the next slots of a batch, depth first. */
    public static Component embedded(String javaName, String prefix, RecordSchema nested) {
        return of(Role.EMBEDDED, javaName, ValueType.recordOf(nested.typeName(), nested::schema))
                .withName(prefix);
    }

    private Component with(Attributes changed) {
        return new Component(role, javaName, type, changed);
    }

    /** Returns this component with another type. */
    public Component withType(ValueType other) {
        return new Component(role, javaName, other, attributes);
    }

    /** Returns this component with another {@link #name()}. */
    public Component withName(String name) {
        Attributes changed = attributes.copy();
        changed.name = name;
        return with(changed);
    }

    /** Returns this component with another {@link #aliases()}. */
    public Component withAliases(String... aliases) {
        Attributes changed = attributes.copy();
        changed.aliases = List.of(aliases);
        return with(changed);
    }

    /** Returns this component with another {@link #index()}. */
    public Component withIndex(int index) {
        Attributes changed = attributes.copy();
        changed.index = index;
        return with(changed);
    }

    /** Returns this component with another {@link #unit()}. */
    public Component withUnit(String unit) {
        Attributes changed = attributes.copy();
        changed.unit = unit;
        return with(changed);
    }

    /** Returns this component with another {@link #comment()}. */
    public Component withComment(String comment) {
        Attributes changed = attributes.copy();
        changed.comment = comment;
        return with(changed);
    }

    /** Returns this component with another {@link #description()}. */
    public Component withDescription(String description) {
        Attributes changed = attributes.copy();
        changed.description = description;
        return with(changed);
    }

    /** Returns this nested record as what the converter of a type stores. */
    public Component withConverted(ValueType converted) {
        Attributes changed = attributes.copy();
        changed.converted = Optional.of(converted);
        return with(changed);
    }

    /** Returns this component with another {@link #form()}. */
    public Component withForm(String form) {
        Attributes changed = attributes.copy();
        changed.form = form;
        return with(changed);
    }

    /** Returns this component with another {@link #dims()}. */
    public Component withDims(int... dims) {
        Attributes changed = attributes.copy();
        changed.dims = dims.clone();
        return with(changed);
    }

    /** Returns this component with another {@link #bitpix()}. */
    public Component withBitpix(int bitpix) {
        Attributes changed = attributes.copy();
        changed.bitpix = bitpix;
        return with(changed);
    }

    /** Returns this component with another {@link #scale()}. */
    public Component withScale(double scale) {
        Attributes changed = attributes.copy();
        changed.scale = scale;
        return with(changed);
    }

    /** Returns this component with another {@link #zero()}. */
    public Component withZero(double zero) {
        Attributes changed = attributes.copy();
        changed.zero = zero;
        return with(changed);
    }

    /** Returns this component with another {@link #nullValue()}. */
    public Component withNullValue(long... nullValue) {
        Attributes changed = attributes.copy();
        changed.nullValue = nullValue.clone();
        return with(changed);
    }

    /** Returns this component with another {@link #nullText()}. */
    public Component withNullText(String nullText) {
        Attributes changed = attributes.copy();
        changed.nullText = nullText;
        return with(changed);
    }

    /** Returns this component with another {@link #display()}. */
    public Component withDisplay(String display) {
        Attributes changed = attributes.copy();
        changed.display = display;
        return with(changed);
    }

    /** Returns this component with another {@link #min()}. */
    public Component withMin(double min) {
        Attributes changed = attributes.copy();
        changed.min = min;
        return with(changed);
    }

    /** Returns this component with another {@link #max()}. */
    public Component withMax(double max) {
        Attributes changed = attributes.copy();
        changed.max = max;
        return with(changed);
    }

    /** Returns this component with another {@link #dataRange()}. */
    public Component withDataRange(boolean dataRange) {
        Attributes changed = attributes.copy();
        changed.dataRange = dataRange;
        return with(changed);
    }

    /** Returns this component with another {@link #unsigned()}. */
    public Component withUnsigned(boolean unsigned) {
        Attributes changed = attributes.copy();
        changed.unsigned = unsigned;
        return with(changed);
    }

    /** Returns this component with another {@link #version()}. */
    public Component withVersion(int version) {
        Attributes changed = attributes.copy();
        changed.version = version;
        return with(changed);
    }

    /** Returns this component with another {@link #convert()}. */
    public Component withConvert(boolean convert) {
        Attributes changed = attributes.copy();
        changed.convert = convert;
        return with(changed);
    }

    /** Returns this component with another {@link #fixed()}. */
    public Component withFixed(boolean fixed) {
        Attributes changed = attributes.copy();
        changed.fixed = fixed;
        return with(changed);
    }

    /** Returns this component with another {@link #defaultValue()}. */
    public Component withDefaultValue(String... text) {
        Attributes changed = attributes.copy();
        changed.defaultValue = List.of(text);
        return with(changed);
    }

    /** Returns the annotation that the component carries. */
    public Role role() {
        return role;
    }

    /** Returns the name in the record. */
    public String javaName() {
        return javaName;
    }

    /** Returns the Java type. */
    public ValueType type() {
        return type;
    }

    /** Returns the declared name, which may be empty. */
    public String name() {
        return attributes.name;
    }

    /** Returns the other names to try. */
    public List<String> aliases() {
        return attributes.aliases;
    }

    /** Returns the column position from 1, or 0. */
    public int index() {
        return attributes.index;
    }

    /** Returns the unit. */
    public String unit() {
        return attributes.unit;
    }

    /** Returns the comment. */
    public String comment() {
        return attributes.comment;
    }

    /** Returns the component's Javadoc as plain text, which may be empty. It is not written to files. */
    public String description() {
        return attributes.description;
    }

    /** Returns the type whose converter stores this nested record, if there is one. The glue calls that converter. */
    public Optional<ValueType> converted() {
        return attributes.converted;
    }

    /** Returns the TFORMn, which may be empty. */
    public String form() {
        return attributes.form;
    }

    /** Returns the axes, slowest first. */
    public int[] dims() {
        return attributes.dims.clone();
    }

    /** Returns the BITPIX, or 0. */
    public int bitpix() {
        return attributes.bitpix;
    }

    /** Returns the scale. */
    public double scale() {
        return attributes.scale;
    }

    /** Returns the zero. */
    public double zero() {
        return attributes.zero;
    }

    /** Returns the null marker, if any. */
    public long[] nullValue() {
        return attributes.nullValue.clone();
    }

    /** Returns the null text of an ASCII field. */
    public String nullText() {
        return attributes.nullText;
    }

    /** Returns the TDISPn. */
    public String display() {
        return attributes.display;
    }

    /** Returns the TLMINn, or NaN. */
    public double min() {
        return attributes.min;
    }

    /** Returns the TLMAXn, or NaN. */
    public double max() {
        return attributes.max;
    }

    /** Returns the choice to compute the range of the data. */
    public boolean dataRange() {
        return attributes.dataRange;
    }

    /** Returns the choice to take the bits as unsigned. */
    public boolean unsigned() {
        return attributes.unsigned;
    }

    /** Returns the EXTVER, or 0. */
    public int version() {
        return attributes.version;
    }

    /** Returns the choice to convert between units or time scales. */
    public boolean convert() {
        return attributes.convert;
    }

    /** Returns the choice to give every row's array the shape of the first. */
    public boolean fixed() {
        return attributes.fixed;
    }

    /** Returns the text of the value that stands for an absent column or keyword, if there is one. */
    public List<String> defaultValue() {
        return attributes.defaultValue;
    }

    @Override
    public String toString() {
        return type + " " + javaName;
    }
}
