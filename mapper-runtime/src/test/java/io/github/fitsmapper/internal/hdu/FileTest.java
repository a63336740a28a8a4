package io.github.fitsmapper.internal.hdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Rows;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Spliterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileTest {
    private static final TableCodec<Cell.OfInt> INTS = CodecOf.table(Cell.OfInt.class);
    private static final List<Cell.OfInt> ROWS =
            IntStream.range(0, 100_001).mapToObj(Cell.OfInt::new).toList();
    private static final byte[] BYTES = Raw.written(out -> out.add(INTS, ROWS));

    @TempDir
    Path folder;

    private Path saved(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("t.fits"), bytes);
    }

    @Test
    void rowsHaveRandomAccessSlicesAndAStreamThatSplits() throws IOException {
        try (FitsFile file = FitsFile.open(Files.newByteChannel(saved(BYTES)))) {
            Rows<Cell.OfInt> rows = file.rows(INTS);
            assertThat(rows.get(77_777).v()).isEqualTo(77_777);
            assertThat(rows.slice(500, 2000).slice(10, 1100)).containsExactlyElementsOf(ROWS.subList(510, 1600));
            assertThat(rows.stream().parallel().toList()).isEqualTo(ROWS);
            Spliterator<Cell.OfInt> second = rows.spliterator();
            assertThat(List.of(second.trySplit().estimateSize(), second.estimateSize()))
                    .containsExactly(50_000L, 50_001L);
            assertThatThrownBy(() -> rows.get(100_001)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    @Test
    void missingFillOrStrayBytesAreAWarningAndSpecialRecordsAreNot() {
        Map.of(-100, "lacks 100 bytes of fill", 7, "7 bytes after HDU 1", 2880, "")
                .forEach((change, warning) -> {
                    try (FitsFile file = Raw.open(Arrays.copyOf(BYTES, BYTES.length + change))) {
                        assertThat(file.hdus()).hasSize(2).allMatch(hdu -> hdu.checksum() == ChecksumStatus.VALID);
                        assertThat(file.rows(INTS).toList()).isEqualTo(ROWS);
                        assertThat(file.warnings())
                                .hasSize(warning.isEmpty() ? 0 : 1)
                                .allMatch(text -> text.contains(warning));
                    }
                });
    }

    @Test
    void anUnknownExtensionIsSkippedBySize() {
        Raw raw = Raw.primary()
                .header(List.of("XTENSION='ODD'", "BITPIX=16", "NAXIS=1", "NAXIS1=700", "PCOUNT=30", "GCOUNT=2"))
                .data(new byte[2920], 0)
                .table(1, "00000005", "", 1, "TTYPE1='V'", "TFORM1='J'");
        assertThat(raw.first(INTS).v()).isEqualTo(5);
    }

    @Test
    void hdusAreFoundLazilySoThoseBeforeADamagedOneRead() {
        try (FitsFile file = Raw.open(Arrays.copyOf(BYTES, 10_000))) {
            assertThat(file.hdu(1).rowCount()).isEqualTo(100_001);
            assertThatThrownBy(() -> file.rows(INTS))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("t.fits, HDU 1: the file is cut short");
        }
    }

    @Test
    void aStreamThatTricklesAndCannotSkipGivesTheSameRows() {
        Random random = new Random(1);
        InputStream trickle = new ByteArrayInputStream(BYTES) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 1 + random.nextInt(7)));
            }

            @Override
            public synchronized long skip(long n) {
                return 0;
            }
        };
        try (FitsFile file = FitsFile.open(trickle)) {
            assertThat(file.hdus()).hasSize(2);
            assertThat(file.rows(INTS).toList()).isEqualTo(ROWS);
        }
    }

    @Test
    void rowsAfterCloseAreAClearErrorAndNoHandleIsLeft() throws IOException {
        Path path = saved(BYTES);
        FitsFile closed = FitsFile.open(path);
        Rows<Cell.OfInt> rows = closed.rows(INTS);
        closed.close();
        assertThatThrownBy(() -> rows.get(0))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("t.fits is closed");
        Path empty = Files.write(folder.resolve("empty"), new byte[0]);
        long before = handles();
        for (int i = 0; i < 10_000; i++) {
            FitsFile.open(path).close();
        }
        for (int i = 0; i < 200; i++) {
            assertThatThrownBy(() -> FitsFile.open(empty)).hasMessageContaining("it is empty");
        }
        assertThat(handles()).isLessThan(before + 50);
    }

    private static long handles() throws IOException {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                Files.isDirectory(Path.of("/proc/self/fd")), "handles cannot be counted here");
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            return open.count();
        }
    }

    @Test
    void aChecksumIsOfTheFilesOwnBytesAndAbsentIsNotValid() {
        for (int at : new int[] {2880 + 79, BYTES.length - 1, 6000}) {
            byte[] changed = BYTES.clone();
            changed[at] ^= 1;
            try (FitsFile file = Raw.open(changed)) {
                assertThat(file.hdus())
                        .map(Hdu::checksum)
                        .containsExactly(ChecksumStatus.VALID, ChecksumStatus.INVALID);
            }
        }
        try (FitsFile file = Raw.cell("J", "00000005")
                .table(1, "00000005", "", 1, "TFORM1='J'", "DATASUM='5'")
                .open()) {
            assertThat(file.hdus())
                    .map(Hdu::checksum)
                    .containsExactly(ChecksumStatus.ABSENT, ChecksumStatus.ABSENT, ChecksumStatus.VALID);
        }
    }

    @Test
    void aFileThatIsNotFitsIsCalledThat() {
        Map.of("", "it is empty", "\n<!DOCTYPE HTML><html>", "an HTML page", "%PDF-1.4", "starts with \"%PDF-1.4\"")
                .forEach((content, reason) -> assertThatThrownBy(
                                () -> Raw.open(content.getBytes(StandardCharsets.US_ASCII)))
                        .hasMessageStartingWith("t.fits: it is not a FITS file")
                        .hasMessageContaining(reason));
        assertThatThrownBy(() -> FitsFile.open(folder.resolve("absent.fits")))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageEndingWith("absent.fits: no such file or folder");
    }

    @Test
    void gzipIsWrittenByNameAndReadByContent() throws IOException {
        Path path = folder.resolve("t.fits.gz");
        Fits.write(path, INTS, ROWS);
        byte[] packed = Files.readAllBytes(path);
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes())
                .isEqualTo(BYTES);
        assertThat(Fits.read(saved(packed), INTS)).isEqualTo(ROWS);
        assertThatThrownBy(() -> Fits.read(saved(Arrays.copyOf(packed, packed.length / 2)), INTS))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("cut short");
        packed[packed.length - 6] ^= 1;
        assertThatThrownBy(() -> Fits.read(saved(packed), INTS))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("corrupt");
    }

    @Test
    void bzip2AndCompressOpen() throws IOException {
        ByteArrayOutputStream bzip2 = new ByteArrayOutputStream();
        try (OutputStream out = new BZip2CompressorOutputStream(bzip2)) {
            out.write(BYTES);
        }
        assertThat(Fits.read(saved(bzip2.toByteArray()), INTS)).isEqualTo(ROWS);
        // With a table of 9 bits at most and no clearing, each byte may stand for itself as one code.
        byte[] plain = Raw.cell("J", "00000005").toBytes();
        BitSet codes = new BitSet();
        IntStream.range(0, 8 * plain.length)
                .forEach(bit -> codes.set(bit / 8 * 9 + bit % 8, (plain[bit / 8] >> (bit % 8) & 1) != 0));
        ByteBuffer compress = ByteBuffer.allocate(3 + plain.length * 9 / 8)
                .put(Raw.bytes("1F9D09"))
                .put(codes.toByteArray());
        assertThat(Fits.read(saved(compress.array()), INTS)).containsExactly(new Cell.OfInt(5));
    }

    @Test
    void anOpenFileKeepsItsContentWhenItsPathIsWrittenAgain() throws IOException {
        Path path = saved(BYTES);
        try (FitsFile file = FitsFile.open(path)) {
            Fits.write(path, INTS, Collections.nCopies(ROWS.size(), new Cell.OfInt(0)));
            assertThat(file.rows(INTS).toList()).isEqualTo(ROWS);
        }
    }

    @Test
    void aFileAndAStreamGetTheSameBytes() throws IOException {
        Path path = folder.resolve("t.fits");
        Fits.write(path, INTS, ROWS);
        assertThat(Files.readAllBytes(path)).isEqualTo(BYTES);
    }

    @Test
    void onlyACommitChangesThePath() throws IOException {
        Path path = saved(BYTES);
        assertThatThrownBy(() -> Fits.write(
                        path,
                        CodecOf.table(Cell.NarrowInt.class),
                        ROWS.stream().map(row -> new Cell.NarrowInt(row.v())).toList()))
                .hasMessageContaining("row 32768");
        FitsWriter forgotten = FitsWriter.create(path);
        forgotten.add(INTS, List.of());
        assertThatThrownBy(forgotten::close)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("without commit()");
        try (FitsWriter out = FitsWriter.create(path)) {
            RowWriter<Cell.FourLetters> rows = out.table(CodecOf.table(Cell.FourLetters.class));
            assertThatThrownBy(out::commit).hasMessageContaining("close the open RowWriter");
            rows.add(new Cell.FourLetters("too long"));
            assertThatThrownBy(rows::close).isInstanceOf(FitsException.class);
            assertThatThrownBy(out::commit).hasMessageContaining("abandoned");
        }
        assertThat(Files.readAllBytes(path)).isEqualTo(BYTES);
        assertThat(folder.toFile().list()).containsExactly("t.fits");
    }

    @Test
    void aWriteKeepsALinkAndThePermissions() throws IOException {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path path = Files.setPosixFilePermissions(
                saved(new byte[1]), java.nio.file.attribute.PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.fits"), path.getFileName());
        Fits.write(link, INTS, ROWS);
        assertThat(link).isSymbolicLink();
        assertThat(path).hasBinaryContent(BYTES);
        assertThat(Files.getPosixFilePermissions(path)).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.fits", "t.fits.gz"})
    void interruptingOneThreadDoesNotBreakTheOthers(String name) throws InterruptedException {
        Path path = folder.resolve(name);
        Fits.write(path, INTS, ROWS);
        for (int round = 0; round < 30; round++) {
            try (FitsFile file = FitsFile.open(path)) {
                Throwable[] seen = new Throwable[1];
                Thread victim = new Thread(() -> {
                    while (true) {
                        file.hdu(1).checksum();
                    }
                });
                victim.setUncaughtExceptionHandler((thread, e) -> seen[0] = e);
                victim.start();
                java.util.concurrent.locks.LockSupport.parkNanos(round * 100_000L);
                victim.interrupt();
                assertThat(file.rows(INTS).stream()
                                .parallel()
                                .mapToLong(Cell.OfInt::v)
                                .sum())
                        .isEqualTo(5_000_050_000L);
                victim.join();
                assertThat(seen[0]).isInstanceOf(UncheckedIOException.class).hasMessageContaining("interrupted");
            }
        }
    }
}
