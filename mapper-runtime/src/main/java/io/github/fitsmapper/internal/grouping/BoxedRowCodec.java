package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The codec of rows that are arrays of boxed values, one for each component of a schema with no nested record. */
public final class BoxedRowCodec extends TableCodec<@Nullable Object[]> {
    private final List<Leaf> leaves;

    public BoxedRowCodec(TableFormat format, List<Component> columns) {
        super(RecordSchema.of(RecordSchema.Kind.TABLE, "the group")
                .withFormat(format)
                .withComponents(columns.toArray(new Component[0])));
        this.leaves = Leaf.of(schema());
    }

    @Override
    public @Nullable Object[] read(Batch batch, int row) {
        @Nullable Object[] cells = new Object[leaves.size()];
        for (Leaf leaf : leaves) {
            cells[leaf.slot()] = leaf.shape().isPrimitive()
                    ? JavaArrays.get(primitives(batch, leaf), row)
                    : batch.<@Nullable Object>get(leaf.slot(), row);
        }
        return cells;
    }

    @Override
    public void write(@Nullable Object[] cells, Batch batch, int row) {
        for (Leaf leaf : leaves) {
            if (leaf.shape().isPrimitive()) {
                JavaArrays.set(primitives(batch, leaf), row, cells[leaf.slot()]);
            } else {
                batch.set(leaf.slot(), row, cells[leaf.slot()]);
            }
        }
    }

    private static Object primitives(Batch batch, Leaf leaf) {
        int slot = leaf.slot();
        return switch (leaf.shape().kind()) {
            case BOOLEAN -> batch.booleans(slot);
            case BYTE -> batch.bytes(slot);
            case SHORT -> batch.shorts(slot);
            case INT -> batch.ints(slot);
            case LONG -> batch.longs(slot);
            case FLOAT -> batch.floats(slot);
            default -> batch.doubles(slot);
        };
    }
}
