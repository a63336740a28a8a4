package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.jspecify.annotations.Nullable;

/** Writes one file of one task attempt. Spark's commit protocol decides whether the file ever appears. */
final class TaskWriter extends OutputWriter {
    private final String path;
    private final OutputStream out;
    private final WritePlan plan;
    private final Component[] components;
    private final int[] positions;
    private final CellType[] types;
    /** The kind of each column that goes from a row to the batch unboxed, and OTHER for the rest. */
    private final ValueType.Kind[] direct;
    /** The other columns of the current row. */
    private final @Nullable Object[] cells;

    private final FitsWriter file;
    private @Nullable RowWriter<InternalRow> rows;
    private long count;
    private boolean ended;

    TaskWriter(String path, OutputStream out, WritePlan plan) {
        this.path = path;
        this.out = out;
        this.plan = plan;
        this.components = plan.declared().components().toArray(new Component[0]);
        this.positions = plan.positions();
        this.types = Arrays.stream(components).map(CellType::of).toArray(CellType[]::new);
        this.direct = Arrays.stream(components)
                .map(component -> component.type().isPrimitive() && !component.unsigned()
                        ? component.type().kind()
                        : ValueType.Kind.OTHER)
                .toArray(ValueType.Kind[]::new);
        this.cells = new Object[components.length];
        this.file = FitsWriter.create(out, path, WriteOptions.DEFAULT.withSpoolFolder(HadoopFiles.spoolFolder()));
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public void write(InternalRow row) {
        try {
            convert(row);
            if (rows == null) {
                rows = file.table(new RowCodec(plan.shapedBy(cells)));
                plan.readAsSingle(cells)
                        .forEach(name -> Log.warn(path + ": the arrays of column " + name
                                + " have at most one element, and will be read back as single values."
                                + " Give the reader a schema in which it is an array."));
            }
            rows.add(row);
            count++;
        } catch (RuntimeException e) {
            ended = true;
            file.abort();
            throw e instanceof FitsException fault ? explained(fault) : e;
        }
    }

    private void convert(InternalRow row) {
        for (int i = 0; i < cells.length; i++) {
            try {
                if (direct[i] == ValueType.Kind.OTHER || row.isNullAt(positions[i])) {
                    cells[i] = types[i].fromPlain(InternalRowValues.get(
                            row,
                            positions[i],
                            types[i].encoder(),
                            components[i].type().isNullable()));
                }
            } catch (IllegalArgumentException e) {
                throw new FitsException(
                        file + ", row " + count + ", column " + components[i].name() + ": " + e.getMessage(), e);
            }
        }
    }

    /** Puts the way out in Spark's terms. */
    private static FitsException explained(FitsException fault) {
        String message = String.valueOf(fault.getMessage())
                .replace(
                        "Declare another nullValue.",
                        "Set the option nullValue.<column> to another integer, or to none.");
        return new FitsException(message, fault);
    }

    @Override
    public void close() {
        try (out) {
            if (!ended) {
                ended = true;
                (rows == null ? file.table(new RowCodec(plan.shapedBy(null))) : rows).close();
                file.commit();
                file.warnings().forEach(Log::warn);
            }
        } catch (FitsException e) {
            throw explained(e);
        } catch (IOException e) {
            throw new UncheckedIOException(path + ": " + e, e);
        }
    }

    private final class RowCodec extends TableCodec<InternalRow> {
        RowCodec(RecordSchema schema) {
            super(schema);
        }

        @Override
        public InternalRow read(Batch batch, int row) {
            throw new UnsupportedOperationException("this codec only writes");
        }

        @Override
        public void write(InternalRow value, Batch batch, int row) {
            for (int i = 0; i < direct.length; i++) {
                int at = positions[i];
                switch (direct[i]) {
                    case BOOLEAN -> batch.booleans(i)[row] = value.getBoolean(at);
                    case BYTE -> batch.bytes(i)[row] = value.getByte(at);
                    case SHORT -> batch.shorts(i)[row] = value.getShort(at);
                    case INT -> batch.ints(i)[row] = value.getInt(at);
                    case LONG -> batch.longs(i)[row] = value.getLong(at);
                    case FLOAT -> batch.floats(i)[row] = value.isNullAt(at) ? Float.NaN : value.getFloat(at);
                    case DOUBLE -> batch.doubles(i)[row] = InternalRowValues.real(value, at);
                    default -> put(batch, i, row);
                }
            }
        }

        private void put(Batch batch, int slot, int row) {
            ValueType type = components[slot].type();
            if (!type.isPrimitive()) {
                batch.set(slot, row, cells[slot]);
                return;
            }
            Object unsigned = switch (type.kind()) {
                case BYTE -> batch.bytes(slot);
                case SHORT -> batch.shorts(slot);
                case INT -> batch.ints(slot);
                default -> batch.longs(slot);
            };
            JavaArrays.set(unsigned, row, cells[slot]);
        }
    }
}
