package io.github.fitsmapper;

import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.image.ImageWriter;
import io.github.fitsmapper.internal.io.Packing;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.io.Warnings;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.mapping.ProductWriter;
import io.github.fitsmapper.internal.output.Appender;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.table.TableWriter;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file, one HDU after another, for one thread. Nothing happens to the path until {@link #commit()}, and any
 * failure abandons the whole file.
 *
 * <pre>{@code
 * try (FitsWriter out = FitsWriter.create(path)) {
 *     out.add(Header.of(Card.of("TELESCOP", "DEMO")));
 *     out.add(EventCodec.INSTANCE, events);
 *     out.commit();
 * }
 * }</pre>
 *
 * <p>Each call that writes throws {@link java.io.UncheckedIOException} if I/O fails, and {@link IllegalStateException}
 * if the writer has ended, is in the middle of another call, or has a {@link RowWriter} still open.
 *
 * <p>An image or header with no name that comes first is the primary HDU. Otherwise an empty one is supplied.
 */
public final class FitsWriter implements AutoCloseable {
    private final Sink sink;
    private final Output output;
    private final Warnings warnings = new Warnings(Warnings::log);
    private @Nullable RowWriter<?> open;
    private @Nullable Throwable failure;
    private boolean ended;

    /** Whether a call is under way, whose rows or converters are the program's own code. */
    private boolean busy;

    private FitsWriter(Sink sink, WriteOptions options, @Nullable Path path) {
        this.sink = sink;
        this.output = new Output(sink, options, path, warnings::add);
        if (path != null) {
            Packing.checkPromise(path, options, warnings::add);
        }
    }

    /**
     * Starts a file, in a temporary one beside it. A name that ends in .gz, .ftz, .bz2 or .zip is compressed so.
     *
     * @throws java.io.UncheckedIOException if no file can be made in that folder
     */
    public static FitsWriter create(Path path) {
        return create(path, WriteOptions.DEFAULT);
    }

    /**
     * Starts a file with options.
     *
     * @throws java.io.UncheckedIOException if no file can be made in that folder
     */
    public static FitsWriter create(Path path, WriteOptions options) {
        return new FitsWriter(
                Sink.open(path, options.sync(), options.spoolFolder().orElse(null)), options, path);
    }

    /** Starts a file on a stream, which gets each HDU once it is complete. The stream is flushed on commit, and left open. */
    public static FitsWriter create(OutputStream out) {
        return create(out, WriteOptions.DEFAULT);
    }

    /** Starts a file on a stream with options. */
    public static FitsWriter create(OutputStream out, WriteOptions options) {
        return create(out, "the output stream", options);
    }

    /** Starts a file on a stream under the name that messages should give it. */
    public static FitsWriter create(OutputStream out, String name, WriteOptions options) {
        return new FitsWriter(Sink.open(name, out, options.spoolFolder().orElse(null)), options, null);
    }

    /**
     * Adds a header, an image, or all the HDUs of a group or product.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     */
    public <T> void add(SingleCodec<T> codec, T value) {
        step(() -> ProductWriter.write(output, codec, value));
    }

    /**
     * Adds a table, or random groups.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     */
    public <T> void add(TableCodec<T> codec, Iterable<? extends T> rows) {
        step(() -> HduMapping.of(codec).write(output, rows));
    }

    /**
     * Adds an HDU of these cards and no data. Those of structure, scaling and checksums are left out.
     *
     * @throws FitsException if a card would be false or illegal here
     */
    public void add(Header header) {
        step(() -> output.header(HduIdentity.NONE, ColumnMap.NONE.apply(header, output.place())));
    }

    /**
     * Adds an HDU byte for byte.
     *
     * @throws FitsException if that kind of HDU cannot stand at this position
     */
    public void add(RawHdu hdu) {
        step(() -> output.raw(hdu));
    }

    /**
     * Begins a table, or random groups, whose number of rows need not be known.
     *
     * @throws FitsException if the table cannot stand at this position, or a card would be false
     */
    public <T> RowWriter<T> table(TableCodec<T> codec) {
        return table(codec, Header.EMPTY);
    }

    /**
     * Begins a table with further cards in its header.
     *
     * @throws FitsException if the table cannot stand at this position, or a card would be false
     */
    public <T> RowWriter<T> table(TableCodec<T> codec, Header cards) {
        return begin(() -> new TableWriter<>(
                output, codec, HduIdentity.of(codec.schema()), (columns, place) -> columns.apply(cards, place)));
    }

    /**
     * Begins a table with the keywords of a header record.
     *
     * @throws FitsException if the table cannot stand at this position, or a card would be false
     */
    public <T, H> RowWriter<T> table(TableCodec<T> codec, HeaderCodec<H> headerCodec, H header) {
        HduIdentity identity = HduIdentity.of(codec.schema()).or(HduIdentity.of(headerCodec.schema()));
        return begin(() -> {
            // The header is made with the first row, by when a program may have changed its object.
            List<Leaf> leaves = Leaf.of(headerCodec.schema());
            Place at = output.next(identity, true);
            List<Header> each =
                    KeywordWriter.cardsOfEach(leaves, SingleRecords.split(headerCodec, leaves, header, at), at);
            return new TableWriter<>(
                    output,
                    codec,
                    identity,
                    (columns, place) -> KeywordWriter.joined(leaves, each, identity, columns, place));
        });
    }

    /**
     * Begins an image that is written a plane at a time, and so may be larger than memory. Each record is one plane, the
     * image has one more axis than the record, and its keywords are those of the first.
     */
    public <T> RowWriter<T> planes(ImageCodec<T> codec) {
        return begin(() -> new ImageWriter<>(output, codec, HduIdentity.of(codec.schema()), true));
    }

    private <T> RowWriter<T> begin(Supplier<Appender<T>> appender) {
        checkReady();
        try {
            RowWriter<T> writer = new RowWriter<>(this, appender.get());
            open = writer;
            return writer;
        } catch (Throwable e) {
            fail(e);
            throw e;
        }
    }

    void finish(Appender<?> appender) {
        try {
            appender.finish();
            closeRows();
        } catch (Throwable e) {
            fail(e);
            throw e;
        }
    }

    private void step(Runnable step) {
        checkReady();
        busy = true;
        try {
            step.run();
        } catch (Throwable e) {
            fail(e);
            throw e;
        } finally {
            busy = false;
        }
    }

    private void checkReady() {
        if (ended) {
            throw new IllegalStateException(
                    this + (failure == null ? ": the writer has ended" : ": the file was abandoned after an error"),
                    failure);
        }
        if (open != null) {
            throw new IllegalStateException(this + ": close the open RowWriter first");
        } else if (busy) {
            throw new IllegalStateException(
                    this + ": it is in the middle of another call, and writes one HDU at a time");
        }
    }

    /** Takes any Throwable, since code in other languages throws checked exceptions undeclared. */
    void fail(Throwable cause) {
        failure = cause;
        try {
            abort();
        } catch (RuntimeException second) {
            cause.addSuppressed(second);
        }
    }

    private void closeRows() {
        RowWriter<?> rows = open;
        open = null;
        if (rows != null) {
            rows.release();
        }
    }

    /**
     * Returns what the writer had to change or could not vouch for so far, such as a card that no longer describes the data.
     * Each warning also goes to the {@link System.Logger} named io.github.fitsmapper.
     */
    public List<String> warnings() {
        return warnings.all();
    }

    /**
     * Completes the file, and only now puts it in the place of whatever the path held.
     *
     * @throws java.io.UncheckedIOException if the file cannot be completed or moved into place
     * @throws IllegalStateException if the writer has ended, or a RowWriter is still open
     */
    public void commit() {
        step(() -> {
            output.ensurePrimary();
            output.checkWholeFile();
            output.companions().values().forEach(Sink::commit);
            sink.commit();
        });
        abort();
    }

    /** Abandons the file, and leaves the path as it was. After a commit it does nothing. */
    public void abort() {
        if (!ended) {
            ended = true;
            try (sink) {
                closeRows();
            } finally {
                output.closeCompanions();
            }
        }
    }

    /**
     * Abandons the file, unless it was committed, was aborted, or has failed already.
     *
     * @throws IllegalStateException if it has to abandon the file
     */
    @Override
    public void close() {
        if (!ended) {
            abort();
            throw new IllegalStateException(
                    this + ": the writer was closed without commit() or abort(), so nothing was written");
        }
    }

    /** Returns the name that messages give the file. */
    @Override
    public String toString() {
        return sink.name();
    }
}
