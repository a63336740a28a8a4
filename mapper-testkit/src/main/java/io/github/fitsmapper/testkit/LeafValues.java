package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.TableRow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes records apart into the values of their leaves, and puts them together, through the codec's glue. */
final class LeafValues<T> {
    private final Codec<T> codec;
    private final RecordSchema schema;
    private final boolean hasGaps;
    private final List<Leaf> leaves;
    private final List<Composite> composites;

    /** The slots of the records that converters store. */
    private final BitSet converted = new BitSet();

    LeafValues(Codec<T> codec) {
        this(codec, codec.schema(), false);
    }

    private LeafValues(Codec<T> codec, RecordSchema schema, boolean hasGaps) {
        this.codec = codec;
        this.schema = schema;
        this.hasGaps = hasGaps;
        this.leaves = Leaf.of(codec.schema());
        this.composites = Composite.of(codec.schema());
        composites.forEach(composite -> composite.leaves().forEach(leaf -> converted.set(leaf.slot())));
    }

    /** Returns the slots of a record that a product or group holds. */
    @SuppressWarnings("unchecked") // The glue of the outer record has fixed the type of the values.
    static LeafValues<Object> of(ValueType record) {
        return new LeafValues<>((Codec<Object>) record.codec());
    }

    /** Returns the slots of a member's user columns, which are stored as the group's table is. */
    static LeafValues<Object> ofUserColumns(ValueType record, RecordSchema group) {
        Codec<Object> codec = of(record).codec;
        long parts = Leaf.of(group).stream()
                .filter(leaf -> leaf.role() == Component.Role.PART)
                .count();
        return new LeafValues<>(codec, codec.schema().withFormat(group.format()), parts > 1);
    }

    RecordSchema schema() {
        return schema;
    }

    /** Returns whether rows of other records may share the table, so that every column needs a null marker. */
    boolean hasGaps() {
        return hasGaps;
    }

    List<Leaf> leaves() {
        return leaves;
    }

    /** Returns whether a leaf is part of a record that a converter stores. */
    boolean isInComposite(Leaf leaf) {
        return converted.get(leaf.slot());
    }

    @Nullable
    Object[] split(T value) {
        Object[] columns = columns();
        codec.write(value, new Batch(columns), 0);
        return Arrays.stream(columns).map(column -> JavaArrays.get(column, 0)).toArray();
    }

    /** Returns the values of the leaves as an object holds them, which a faulty getter or accessor may not tell. */
    @Nullable
    Object[] held(T value) {
        @Nullable Object[] values = split(value);
        for (Leaf leaf : leaves) {
            field(value, leaf).forEach(held -> values[leaf.slot()] = held);
        }
        for (Composite composite : composites) {
            Object user = composite.in(value);
            if (user != null) {
                composite.put(user, values);
            }
        }
        return values;
    }

    /** Returns the one value of a leaf's field. There is none behind a converter, or where a module hides it. */
    List<@Nullable Object> field(T value, Leaf leaf) {
        Object owner = owner(value, leaf);
        Function<Object, @Nullable Object> part =
                part(owner, leaf.path(), leaf.path().size() - 1);
        return owner == null || part == null ? List.of() : Collections.singletonList(part.apply(owner));
    }

    /** Returns the object that has a leaf's field, or null. */
    @Nullable
    Object owner(T value, Leaf leaf) {
        Object owner = isInComposite(leaf) || !isUsers(value) ? null : value;
        for (int step = 0; owner != null && step < leaf.path().size() - 1; step++) {
            Function<Object, @Nullable Object> part = part(owner, leaf.path(), step);
            owner = part == null ? null : part.apply(owner);
        }
        return owner;
    }

    private static @Nullable Function<Object, @Nullable Object> part(
            @Nullable Object owner, List<String> path, int step) {
        Map<String, Function<Object, @Nullable Object>> parts =
                owner == null ? null : Reflection.parts(owner.getClass());
        return parts == null ? null : parts.get(path.get(step));
    }

    /** The leaves of the library's own values are not their fields. */
    private static boolean isUsers(Object value) {
        return !(value instanceof TableRow || value instanceof ImageData);
    }

    /** Throws whatever the record's constructor throws. */
    T join(@Nullable Object[] values) {
        Object[] columns = columns();
        for (int slot = 0; slot < columns.length; slot++) {
            JavaArrays.set(columns[slot], 0, values[slot]);
        }
        return codec.read(new Batch(columns), 0);
    }

    private Object[] columns() {
        return leaves.stream()
                .map(leaf ->
                        leaf.shape().isPrimitive() ? leaf.shape().body().array().newArray(1) : new Object[1])
                .toArray();
    }
}
