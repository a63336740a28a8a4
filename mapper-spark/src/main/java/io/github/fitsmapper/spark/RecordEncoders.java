package io.github.fitsmapper.spark;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.EncoderField;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.OptionEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.TransformingEncoder;
import org.apache.spark.sql.catalyst.encoders.Codec;
import org.apache.spark.sql.types.Metadata;
import org.jspecify.annotations.Nullable;
import scala.Function0;
import scala.Option;
import scala.jdk.javaapi.OptionConverters;
import scala.reflect.ClassTag;

/** Spark's encoder of Scala's case classes also fits a Java record, once it is told the components. */
final class RecordEncoders {
    private RecordEncoders() {}

    @SuppressWarnings("unchecked") // A codec's superclass names its record.
    static <T> Encoder<T> of(TableCodec<T> codec) {
        RecordColumns columns = RecordColumns.of(codec);
        if (codec.getClass().getGenericSuperclass() instanceof ParameterizedType parent
                && parent.getActualTypeArguments()[0] instanceof Class<?> type) {
            return (Encoder<T>) record(type, codec.schema(), columns.leaves().iterator(), columns.codecName());
        }
        throw new IllegalArgumentException(columns.codecName() + " is not the generated codec of a record.");
    }

    private static AgnosticEncoder<?> record(
            Class<?> type, RecordSchema schema, Iterator<Leaf> leaves, String codecName) {
        if (!type.isRecord() || !type.getSimpleName().equals(schema.typeName())) {
            throw new IllegalArgumentException(type.getName() + " is a class, or is converted to the record " + schema
                    + ", and an encoder takes only plain records. Read it as a DataFrame.");
        }
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!Modifier.isPublic(outer.getModifiers())) {
                throw new IllegalArgumentException(
                        outer.getName() + " must be public, since code that Spark generates names it.");
            }
        }
        List<EncoderField> fields = new ArrayList<>();
        for (RecordComponent declared : type.getRecordComponents()) {
            Component component = schema.components().get(fields.size());
            AgnosticEncoder<?> encoder = component.role() == Component.Role.EMBEDDED
                    ? record(declared.getType(), component.type().codec().schema(), leaves, codecName)
                    : leaf(declared.getType(), leaves.next(), codecName);
            Metadata metadata =
                    Columns.describe(component.unit(), component.comment()).build();
            fields.add(new EncoderField(
                    declared.getName(),
                    encoder,
                    Shape.of(component.type()).nullable(),
                    metadata,
                    Option.empty(),
                    Option.empty()));
        }
        return CellType.product(type, fields);
    }

    @SuppressWarnings("unchecked") // A LeafCodec takes and gives the classes that the encoders name.
    private static AgnosticEncoder<?> leaf(Class<?> declared, Leaf leaf, String codecName) {
        Shape shape = leaf.shape();
        Component flat = RecordColumns.flat(leaf);
        CellType cell = CellType.of(flat);
        if (cell.conversion() == null && !shape.optional() && shape.converted() == null) {
            return cell.encoder();
        }
        // Spark passes no null to a codec, so an empty Optional has to arrive as an empty Option. Primitives arrive
        // boxed.
        AgnosticEncoder<?> boxed =
                CellType.of(flat.withType(flat.type().nullable())).encoder();
        AgnosticEncoder<?> stored = shape.hasEmptyValue() ? new OptionEncoder<>(boxed) : boxed;
        return new TransformingEncoder<>(
                ClassTag.apply(MethodType.methodType(declared).wrap().returnType()),
                (AgnosticEncoder<Object>) stored,
                new LeafCodecs(codecName, leaf.slot()),
                shape.nullable());
    }

    private record LeafCodecs(String codecName, int slot)
            implements Function0<Codec<? super Object, Object>>, Serializable {
        @Override
        public Codec<? super Object, Object> apply() {
            return new LeafCodec(codecName, slot);
        }
    }

    /** Converts between a component's value and its plain form. It travels as the names of its codec and slot. */
    private static final class LeafCodec implements Codec<Object, Object> {
        private static final long serialVersionUID = 1L;

        private final String codecName;
        private final int slot;
        private final transient Shape shape;
        private final transient Shape nearly;
        private final transient boolean durations;
        private final transient CellType cell;

        LeafCodec(String codecName, int slot) {
            Leaf leaf = RecordColumns.load(codecName).leaves().get(slot);
            this.codecName = codecName;
            this.slot = slot;
            this.shape = leaf.shape();
            this.nearly = shape.withNearestDurations();
            this.durations = shape.hasDurations();
            this.cell = CellType.of(RecordColumns.flat(leaf));
        }

        private Object readResolve() {
            return new LeafCodec(codecName, slot);
        }

        @Override
        public @Nullable Object encode(Object value) {
            Object nearest = nearly.unwrap(value);
            if (durations && nearest != null && !Objects.equals(nearly.wrap(nearest), value)) {
                throw new IllegalArgumentException(
                        value + " has more digits than a double holds, and Spark keeps a Duration as one."
                                + " Round it with truncatedTo, or declare the component long.");
            }
            Object plain = cell.toPlain(nearest);
            return shape.hasEmptyValue() ? Option.apply(plain) : plain;
        }

        @Override
        public @Nullable Object decode(Object stored) {
            Object plain = stored instanceof Option<?> option
                    ? OptionConverters.toJava(option).orElse(null)
                    : stored;
            return shape.wrap(cell.fromPlain(plain));
        }
    }
}
