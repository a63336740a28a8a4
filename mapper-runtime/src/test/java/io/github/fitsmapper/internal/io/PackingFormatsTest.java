package io.github.fitsmapper.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are compressed as a whole. */
class PackingFormatsTest {
    @FitsTable(name = "EVENTS")
    record Event(long time) {}

    @FitsTable(name = "GTI")
    record Interval(long start) {}

    @FitsImage
    record Frame(@Pixels int[][] pixels) {}

    private static final TableCodec<Event> EVENTS = CodecOf.table(Event.class);
    private static final List<Event> ROWS =
            new Random(1).longs(20_000, 0, 1 << 20).mapToObj(Event::new).toList();
    private static final byte[] SMALL = Raw.image(16, List.of(2, 1), "00010002").toBytes();

    @TempDir
    Path folder;

    private static void content(FitsWriter out) {
        out.add(EVENTS, ROWS);
        out.add(CodecOf.table(Interval.class), Collections.nCopies(20_000, new Interval(1)));
    }

    private Path written(String name) {
        Path path = folder.resolve(name);
        try (FitsWriter out = FitsWriter.create(path)) {
            content(out);
            out.commit();
            assertThat(out.warnings()).isEmpty();
        }
        return path;
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.fits.gz", "a.FTZ", "a.fits.bz2", "a.fits.zip"})
    void aFileIsWhatItsNameSays(String name) throws IOException {
        Path path = written(name);
        InputStream stored = new ByteArrayInputStream(Files.readAllBytes(path));
        try (InputStream in = name.endsWith("zip")
                ? new ZipInputStream(stored)
                : name.endsWith("bz2") ? new BZip2CompressorInputStream(stored) : new GZIPInputStream(stored)) {
            if (in instanceof ZipInputStream zip) {
                assertThat(zip.getNextEntry().getName()).isEqualTo("a.fits");
            }
            assertThat(in.readAllBytes()).isEqualTo(Raw.written(PackingFormatsTest::content));
        }
        assertThat(Fits.read(path, EVENTS).equals(ROWS)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.fits.fz", "a.fits.Z", "a.fits.xz"})
    void aNameThatIsNotHonouredIsAWarning(String name) {
        WriteOptions tiles = WriteOptions.DEFAULT.withCompression(Compression.rice());
        try (FitsWriter plain = FitsWriter.create(folder.resolve(name));
                FitsWriter tiled = FitsWriter.create(folder.resolve(name), tiles)) {
            plain.abort();
            tiled.abort();
            assertThat(plain.warnings()).singleElement().asString().contains(name, "says that it is compressed");
            assertThat(tiled.warnings()).hasSize(name.endsWith("fz") ? 0 : 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.gz", "a.bz2", "a.zip"})
    void aFlippedBitNeverGivesWrongRows(String name) throws IOException {
        Path path = written(name);
        byte[] sound = Files.readAllBytes(path);
        Random random = new Random(2);
        for (int trial = 0; trial < 20; trial++) {
            byte[] damaged = sound.clone();
            damaged[1000 + random.nextInt(sound.length - 2000)] ^= (byte) (1 << random.nextInt(8));
            Files.write(path, damaged);
            assertThatThrownBy(() -> Fits.read(path, EVENTS)).isInstanceOf(FitsException.class);
            assertThatThrownBy(() -> {
                        try (FitsFile file = Raw.open(damaged)) {
                            file.hdu(1).rows(EVENTS).get(0);
                        }
                    })
                    .isInstanceOf(FitsException.class);
        }
    }

    @FitsHeader
    record Cards(Header all) {}

    @Test
    void aHeaderRecordIsCheckedToo() throws IOException {
        Path path = written("a.gz");
        byte[] bytes = Files.readAllBytes(path);
        bytes[bytes.length - 6] ^= 1;
        Files.write(path, bytes);
        assertThatThrownBy(() -> Fits.read(path, CodecOf.header(Cards.class))).hasMessageContaining("fail their CRC");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static List<String> scan(byte[] first, byte[] rest, int hdus) {
        try (FitsFile file = Raw.open(ByteBuffer.allocate(first.length + rest.length)
                .put(first)
                .put(rest)
                .array())) {
            assertThat(file.hdus()).hasSize(hdus);
            return file.warnings();
        }
    }

    @Test
    void aSecondMemberThatIsCutOrDamagedIsAnErrorAndPaddingIsNot() throws IOException {
        byte[] first = gzip(SMALL);
        byte[] second = gzip(new Raw().table(1, "00000005", "", 1, "TFORM1='J'").toBytes());
        assertThat(scan(first, second, 2)).isEmpty();
        assertThat(scan(first, new byte[700], 1)).isEmpty();
        assertThat(scan(first, "<!-- served in 3 ms -->".getBytes(StandardCharsets.US_ASCII), 1))
                .singleElement()
                .asString()
                .contains("not gzip");
        List<byte[]> broken = new ArrayList<>();
        for (int length = 1; length < second.length; length++) {
            broken.add(Arrays.copyOf(second, length));
        }
        for (int at = 0; at < 4; at++) {
            byte[] flipped = second.clone();
            flipped[at] ^= 0x40;
            byte[] wiped = second.clone();
            Arrays.fill(wiped, 0, at + 1, (byte) 0);
            broken.addAll(List.of(flipped, wiped));
        }
        for (byte[] rest : broken) {
            assertThatThrownBy(() -> scan(first, rest, 2))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("gzip");
        }
    }

    @Test
    void everyOptionalFieldOfAGzipHeaderIsPassed() throws IOException {
        byte[] plain = gzip(SMALL);
        byte[] header = Raw.bytes("1F8B081E 00000000 0003 0200 4142 6100 6200");
        CRC32 crc = new CRC32();
        crc.update(header);
        byte[] rest = Arrays.copyOfRange(plain, 8, plain.length);
        rest[0] = (byte) crc.getValue();
        rest[1] = (byte) (crc.getValue() >> 8);
        assertThat(scan(header, rest, 1)).isEmpty();
        header[14] ^= 1;
        assertThatThrownBy(() -> scan(header, rest, 1)).hasMessageContaining("fails its CRC");
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(name.endsWith(".fits") ? SMALL : new byte[name.endsWith("/") ? 0 : 20]);
            }
        }
        return bytes.toByteArray();
    }

    private static int[] pixels(byte[] bytes) {
        try (FitsFile file = Raw.open(bytes)) {
            return Stream.of(file.read(CodecOf.image(Frame.class)).pixels())
                    .flatMapToInt(IntStream::of)
                    .toArray();
        }
    }

    @Test
    void aZipArchiveOpensIfItHoldsOneFitsFile() throws IOException {
        assertThat(pixels(zip("data/", "README", "data/a.fits", "LICENCE"))).containsExactly(1, 2);
        assertThatThrownBy(() -> pixels(zip("README"))).hasMessageContaining("holds no FITS file");
        assertThatThrownBy(() -> pixels(zip("a.fits", "b.fits"))).hasMessageContaining("several FITS files");
        assertThat(pixels(Shared.sample("zipped.fits"))).containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCompressedFitsFileThatAZipArchiveAlsoHoldsIsAWarning(boolean before) throws IOException {
        byte[] packed = Files.readAllBytes(written("events.fits.gz"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : before
                    ? List.of("events.fits.gz", "log.txt.gz", "a.fits")
                    : List.of("a.fits", "log.txt.gz", "events.fits.gz")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(name.endsWith(".gz") ? packed : SMALL);
            }
        }
        try (FitsFile file =
                FitsFile.open(new ByteArrayInputStream(bytes.toByteArray()), ReadOptions.DEFAULT.withStrict(true))) {
            assertThat(file.read(CodecOf.image(Frame.class)).pixels()[0]).containsExactly(1, 2);
            assertThat(file.warnings()).singleElement().asString().contains("events.fits.gz", "passed over");
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLinkThatHidesTheCompressionOfItsTargetIsAWarning() throws IOException {
        Path target = written("night.fits.gz").getFileName();
        try (FitsWriter out = FitsWriter.create(Files.createSymbolicLink(folder.resolve("latest.fits"), target))) {
            out.abort();
            assertThat(out.warnings()).singleElement().asString().contains("night.fits.gz", "says gzip");
        }
        Files.createSymbolicLink(folder.resolve("latest.ftz"), target);
        assertThat(Files.readAllBytes(written("latest.ftz"))).startsWith(0x1F, 0x8B);
    }

    @Test
    void aSecondBzip2StreamThatIsCutOrDamagedIsAnError() throws IOException {
        byte[] first = bzip2(SMALL);
        byte[] second =
                bzip2(new Raw().table(1, "00000005", "", 1, "TFORM1='J'").toBytes());
        assertThat(scan(first, second, 2)).isEmpty();
        for (int at = 0; at < 12; at++) {
            byte[] flipped = second.clone();
            flipped[at] ^= 0x40;
            for (byte[] rest : List.of(flipped, Arrays.copyOf(second, at + 1))) {
                assertThatThrownBy(() -> scan(first, rest, 2))
                        .isInstanceOf(FitsException.class)
                        .hasMessageContaining("bzip2");
            }
        }
    }

    private static byte[] bzip2(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new BZip2CompressorOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static void addCard(Path path) {
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.update(0, Header.of(Card.of("OBSERVER", "Leavitt")));
            edit.commit();
        }
    }

    @Test
    void bzip2IsEditedAsSuchAndAnArchiveIsRefused() throws IOException {
        Path path = Files.write(folder.resolve("a.bz2"), bzip2(SMALL));
        addCard(path);
        try (InputStream in = new BZip2CompressorInputStream(Files.newInputStream(path))) {
            assertThat(Raw.value(in.readAllBytes(), 0, "OBSERVER")).contains("Leavitt");
        }
        Path archive = Files.write(folder.resolve("a.zip"), zip("a.fits", "README"));
        assertThatThrownBy(() -> addCard(archive)).hasMessageContaining("Decompress it first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.gz", "a.bz2"})
    void anEditNeverGivesDamagedBytesASoundCrc(String name) throws IOException {
        Path path = written(name);
        byte[] bytes = Files.readAllBytes(path);
        bytes[bytes.length - (name.endsWith("gz") ? 6 : 3)] ^= 1;
        Files.write(path, bytes);
        assertThatThrownBy(() -> addCard(path)).hasMessageContaining("CRC");
        assertThat(path).hasBinaryContent(bytes);
    }

    @Test
    void aZipArchiveThatIsCutAnywhereIsAnError() throws IOException {
        for (byte[] whole : List.of(zip("a.fits"), zip("a.fits", "b.fits"))) {
            for (int length = 4; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> pixels(cut), "%d bytes", length).isInstanceOf(FitsException.class);
            }
        }
    }

    @Test
    void anEditNeverDropsWhatFollowsTheGzipData() throws IOException {
        byte[] second = gzip(Raw.written(PackingFormatsTest::content));
        Arrays.fill(second, 0, 512, (byte) 0);
        Path path = Files.write(folder.resolve("a.gz"), gzip(SMALL));
        byte[] before = Files.readAllBytes(Files.write(path, second, StandardOpenOption.APPEND));
        assertThatThrownBy(() -> addCard(path)).hasMessageContaining("an edit would lose them");
        assertThat(path).hasBinaryContent(before);
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aPipeGetsWhatItsNameSays() throws Exception {
        Path pipe = folder.resolve("a.fits.gz");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        CompletableFuture<Path> writer = CompletableFuture.supplyAsync(() -> written("a.fits.gz"));
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        try (InputStream in = new FileInputStream(pipe.toFile())) {
            in.transferTo(received);
        }
        writer.join();
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(received.toByteArray()))) {
            assertThat(in.readAllBytes()).isEqualTo(Raw.written(PackingFormatsTest::content));
        }
    }
}
