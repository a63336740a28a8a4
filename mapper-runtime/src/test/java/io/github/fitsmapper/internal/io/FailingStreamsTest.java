package io.github.fitsmapper.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Streams whose failure is easy to miss. */
class FailingStreamsTest {
    @FitsTable
    record Event(long time) {}

    private static final TableCodec<Event> EVENTS = CodecOf.table(Event.class);
    private static final List<Event> ROWS =
            LongStream.range(0, 2000).mapToObj(Event::new).toList();

    private static void print(OutputStream target) {
        try (FitsWriter out = FitsWriter.create(new PrintStream(target))) {
            out.add(EVENTS, ROWS);
            out.commit();
        }
    }

    @Test
    void aWriteThatAPrintStreamHidesStillFails() {
        OutputStream disk = new OutputStream() {
            private int room = Bytes.RECORD;

            @Override
            public void write(int b) throws IOException {
                if (--room < 0) {
                    throw new IOException("No space left on device");
                }
            }
        };
        assertThatThrownBy(() -> print(disk))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("a write failed");
        ByteArrayOutputStream sound = new ByteArrayOutputStream();
        print(sound);
        assertThat(sound.toByteArray()).isEqualTo(Raw.written(out -> out.add(EVENTS, ROWS)));
    }

    @Test
    void theCheckOfACallersOwnDecompressorIsReachedBeforeAnyRow() throws IOException {
        byte[] plain = Raw.written(out -> {
            out.add(EVENTS, ROWS);
            out.add(EVENTS, ROWS.subList(0, 3));
        });
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip) {
            {
                def.setLevel(Deflater.NO_COMPRESSION);
            }
        }) {
            out.write(plain);
        }
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            out.putNextEntry(new ZipEntry("a.fits"));
            out.write(plain);
        }
        assertThat(rows(gunzipped(gzip.toByteArray()))).isEqualTo(ROWS);
        assertThat(rows(unzipped(zip.toByteArray()))).isEqualTo(ROWS);
        for (InputStream damaged : List.of(gunzipped(withARowDamaged(gzip)), unzipped(withARowDamaged(zip)))) {
            assertThatThrownBy(() -> rows(damaged))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasRootCauseInstanceOf(ZipException.class);
        }
    }

    @Test
    void aCallersOwnDecompressorIsCheckedInLargeReads() throws IOException {
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream packed = new GZIPOutputStream(gzip)) {
            packed.write(Raw.written(out -> {
                out.add(EVENTS, ROWS);
                out.add(EVENTS, ROWS);
            }));
        }
        int[] reads = {0};
        InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzip.toByteArray())) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                reads[0]++;
                return super.read(target, offset, length);
            }
        };
        assertThat(rows(in)).isEqualTo(ROWS);
        assertThat(reads[0]).isLessThan(100);
    }

    private static byte[] withARowDamaged(ByteArrayOutputStream stored) {
        byte[] bytes = stored.toByteArray();
        bytes[3 * Bytes.RECORD] ^= 1;
        return bytes;
    }

    private static InputStream gunzipped(byte[] bytes) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(bytes));
    }

    private static InputStream unzipped(byte[] bytes) throws IOException {
        ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes));
        in.getNextEntry();
        return in;
    }

    private static List<Event> rows(InputStream in) {
        try (FitsFile file = FitsFile.open(in)) {
            return file.rows(EVENTS).toList();
        }
    }

    @Test
    void aStreamIsNotReadOnPastBytesThatAnErrorLost() {
        byte[] bytes = Raw.written(out -> {
            out.add(EVENTS, ROWS);
            out.add(EVENTS, ROWS);
        });
        InputStream in = new ByteArrayInputStream(bytes) {
            private boolean failed;

            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                if (pos >= 2 * Bytes.RECORD && !failed) {
                    failed = true;
                    pos += Long.BYTES;
                    throw new OutOfMemoryError();
                }
                return super.read(target, offset, length);
            }
        };
        try (FitsFile file = FitsFile.open(in)) {
            assertThatThrownBy(() -> file.rows(EVENTS).get(0)).isInstanceOf(OutOfMemoryError.class);
            assertThatThrownBy(() -> file.rows(EVENTS).get(0)).hasMessageContaining("an earlier read of it failed");
        }
    }
}
