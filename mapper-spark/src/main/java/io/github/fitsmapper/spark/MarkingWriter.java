package io.github.fitsmapper.spark;

import io.github.fitsmapper.schema.Component;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.types.StructType;

/**
 * Holds a file's rows on the local disk until the last one, since only then is it known which integer columns need a
 * null marker, and which values are free to be one.
 */
final class MarkingWriter extends OutputWriter {
    private static final int BUFFER = 1 << 16;

    private final String path;
    private final WritePlan plan;
    private final Function<WritePlan, OutputWriter> target;
    private final NullMarker[] markers;
    private final int[] columns;
    private final int fields;
    private final UnsafeProjection toBytes;
    private final FileChannel spool;
    private final DataOutputStream out;
    private byte[] bytes = new byte[BUFFER];
    private long count;

    MarkingWriter(String path, StructType schema, WritePlan plan, Function<WritePlan, OutputWriter> target)
            throws IOException {
        this.path = path;
        this.plan = plan;
        this.target = target;
        this.columns = plan.unmarked();
        this.markers = Arrays.stream(columns)
                .mapToObj(plan.declared().components()::get)
                .map(NullMarker::new)
                .toArray(NullMarker[]::new);
        this.fields = schema.size();
        this.toBytes = UnsafeProjection.create(schema);
        this.spool = FileChannel.open(
                Files.createTempFile(HadoopFiles.spoolFolder(), "fits-rows", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        this.out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), BUFFER));
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public void write(InternalRow row) {
        UnsafeRow packed = row instanceof UnsafeRow unsafe ? unsafe : toBytes.apply(row);
        for (int i = 0; i < markers.length; i++) {
            markers[i].see(packed, columns[i]);
        }
        try {
            out.writeInt(packed.getSizeInBytes());
            packed.writeToStream(out, bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        count++;
    }

    @Override
    public void close() {
        if (!spool.isOpen()) {
            return;
        }
        try (spool) {
            out.flush();
            Component[] components = plan.declared().components().toArray(new Component[0]);
            for (int i = 0; i < markers.length; i++) {
                components[columns[i]] = markers[i].choose();
            }
            OutputWriter writer = target.apply(new WritePlan(
                    plan.declared().withComponents(components), plan.positions(), new int[0], plan.byRecord()));
            try {
                replay(writer);
            } finally {
                writer.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void replay(OutputWriter writer) throws IOException {
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(0)), BUFFER));
        UnsafeRow row = new UnsafeRow(fields);
        for (long i = 0; i < count; i++) {
            int size = in.readInt();
            bytes = size > bytes.length ? new byte[size] : bytes;
            in.readFully(bytes, 0, size);
            row.pointTo(bytes, size);
            writer.write(row);
        }
    }

    private UncheckedIOException failure(IOException e) {
        return new UncheckedIOException("the rows of " + path + " could not be held in Spark's local folder: " + e, e);
    }
}
