package io.github.fitsmapper.internal.hdu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Dice;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever sizes a table, its heap or its tiles claim, a read ends with values or with a FitsException. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClaimedSizesTest {
    private static final int ROUNDS = 1000;
    private static final String SIZES = "-1 0 0 0 1 1 2 3 8 1500000000 2147483647 4294967297 4611686018427387904";

    @FitsTable
    record Grid(@Column(dims = {1, 2}) double[][] v) {}

    @FitsTable
    record Shaped(PixelArray<double[]> v) {}

    @FitsTable
    record Absent(Optional<Integer> w) {}

    @FitsTable
    record Carrier(TableRow others) {}

    @FitsImage
    record Nested(@Pixels double[][] pixels) {}

    private static final List<Consumer<Hdu>> OF_TABLES = Stream.concat(
                    Stream.<Class<?>>of(
                                    Cell.OfDouble.class,
                                    Cell.OfString.class,
                                    Cell.Doubles.class,
                                    Cell.Strings.class,
                                    Cell.HeapBits.class,
                                    Grid.class,
                                    Shaped.class,
                                    Absent.class,
                                    Carrier.class)
                            .<Consumer<Hdu>>map(
                                    row -> hdu -> hdu.rows(CodecOf.table(row)).toList()),
                    Stream.<Consumer<Hdu>>of(
                            hdu -> hdu.rows(hdu.schema())
                                    .forEach(row -> row.names().forEach(row::get)),
                            hdu -> hdu.values("V", double[].class),
                            ClaimedSizesTest::walk))
            .toList();
    private static final List<Consumer<Hdu>> OF_IMAGES = List.of(
            hdu -> hdu.read(CodecOf.image(Nested.class)),
            hdu -> hdu.image().doubles(),
            hdu -> hdu.image(Section.of(0, 1).and(0, 1)),
            hdu -> hdu.image(Section.ALL.step(2)),
            ClaimedSizesTest::walk);

    private final Dice dice = new Dice();
    private int read;
    private int refused;

    private static void walk(Hdu hdu) {
        for (ColumnCursor cursor = hdu.cursor(hdu.columns()); cursor.next(); ) {
            assertThat(cursor.firstRow()).isLessThan(1 << 24);
        }
    }

    /** Returns the true size, or now and then any other. */
    private String size(int truth) {
        return dice.oneIn(4) ? dice.word(SIZES) : String.valueOf(truth);
    }

    private void readAll(byte[] bytes, List<Consumer<Hdu>> readings) {
        for (Consumer<Hdu> reading : readings) {
            try (FitsFile file = Raw.open(bytes)) {
                reading.accept(file.hdu(1));
                read++;
            } catch (FitsException e) {
                assertThat(e).hasMessageStartingWith("t.fits");
                refused++;
            } catch (RuntimeException | OutOfMemoryError e) {
                throw new AssertionError("reading " + readings.indexOf(reading) + " of " + Raw.cards(bytes, 1), e);
            }
        }
    }

    private void assertAllEnded() {
        assertThat(read).isGreaterThan(ROUNDS / 4);
        assertThat(refused).isGreaterThan(ROUNDS / 4);
    }

    private byte[] table(String type, int width, int heap, byte[] data, String... cards) {
        List<String> start = List.of(
                "XTENSION='" + type + "'",
                "BITPIX=8",
                "NAXIS=2",
                "NAXIS1=" + size(width),
                "NAXIS2=" + size(2),
                "PCOUNT=" + size(heap),
                "GCOUNT=1",
                "TFIELDS=" + (dice.oneIn(10) ? dice.word(SIZES) : "1"),
                "TTYPE1='V'");
        return Raw.primary().header(start, cards).data(data, 0).toBytes();
    }

    private String anyTdim() {
        return dice.oneIn(2) ? "" : "TDIM1='(" + size(2) + "," + size(1) + ")'";
    }

    @Test
    void anAsciiTable() {
        byte[] digits = "1".repeat(2880).getBytes(StandardCharsets.US_ASCII);
        for (int round = 0; round < ROUNDS; round++) {
            String code = dice.word("A I F E D");
            String form = code + size(8) + ("AI".contains(code) ? "" : "." + size(2));
            readAll(table("TABLE", 8, 0, digits, "TFORM1='" + form + "'", "TBCOL1=" + size(1)), OF_TABLES);
        }
        assertAllEnded();
    }

    @Test
    void fixedCells() {
        for (int round = 0; round < ROUNDS; round++) {
            String code = dice.word("B A X");
            String repeat = size(2);
            String form = repeat + code + (code.equals("A") && dice.oneIn(2) ? dice.word(SIZES) : "");
            int width = repeat.equals("0") ? 0 : code.equals("X") ? 1 : 2;
            readAll(table("BINTABLE", width, 0, new byte[2880], "TFORM1='" + form + "'", anyTdim()), OF_TABLES);
        }
        assertAllEnded();
    }

    @Test
    void descriptorsAndTheirHeap() {
        for (int round = 0; round < ROUNDS; round++) {
            boolean wide = dice.oneIn(2);
            ByteBuffer data = ByteBuffer.allocate(2880);
            for (int truth : new int[] {2, 0, 2, 16}) {
                long number = Long.parseLong(size(truth));
                data = wide ? data.putLong(number) : data.putInt((int) number);
            }
            int width = wide ? 16 : 8;
            String form = (wide ? "Q" : "P") + dice.word("B D A X M") + "(" + size(2) + ")";
            String gap = dice.oneIn(3) ? "THEAP=" + size(2 * width) : "";
            readAll(table("BINTABLE", width, 48, data.array(), "TFORM1='" + form + "'", gap, anyTdim()), OF_TABLES);
        }
        assertAllEnded();
    }

    private static void overwrite(byte[] file, int at, String card) {
        System.arraycopy(
                String.format(Locale.ROOT, "%-80s", card).getBytes(StandardCharsets.US_ASCII), 0, file, at, 80);
    }

    @Test
    void theTilesOfAnImage() {
        List<byte[]> sound = new ArrayList<>();
        double[] noise =
                IntStream.range(0, 64).mapToDouble(i -> dice.below(100)).toArray();
        for (Compression packing : List.of(
                Compression.rice(),
                Compression.gzip().withTile(3, 5),
                Compression.rice().quantised(4))) {
            for (int bitpix : new int[] {16, -32}) {
                ImageData image =
                        ImageData.of(PixelArray.of(noise, 4, 16), Header.EMPTY).storedAs(bitpix, 1, 0);
                sound.add(Outcome.write(
                                WriteOptions.DEFAULT.withCompression(packing), out -> out.add(ImageData.CODEC, image))
                        .value());
            }
        }
        readDamaged(sound, OF_IMAGES);
    }

    @Test
    void theTilesOfATable(@TempDir Path folder) throws IOException {
        List<byte[]> sound = new ArrayList<>();
        for (Raw table : List.of(
                Raw.primary().table(2000, "00000001".repeat(2000), "", 1, "TTYPE1='V'", "TFORM1='J'"),
                Raw.primary()
                        .table(1000, "00000002 00000000".repeat(1000), "0102", 1, "TTYPE1='V'", "TFORM1='PB(2)'"))) {
            Path plain = Files.write(folder.resolve(sound.size() + ".fits"), table.toBytes());
            Shared.run("fpack", "-table", plain.toString());
            sound.add(Files.readAllBytes(Path.of(plain + ".fz")));
        }
        assertThat(sound).allMatch(file -> "T".equals(Raw.value(file, 1, "ZTABLE")));
        readDamaged(
                sound,
                List.of(hdu -> hdu.rows(CodecOf.table(Cell.Doubles.class)).toList(), ClaimedSizesTest::walk));
    }

    private void readDamaged(List<byte[]> sound, List<Consumer<Hdu>> readings) {
        for (int round = 0; round < ROUNDS; round++) {
            byte[] file = dice.any(sound).clone();
            List<String> cards = Raw.cards(file, 1);
            List<String> sizes = cards.stream()
                    .filter(card ->
                            card.matches("(Z?NAXIS[12]|ZNAXIS|ZTILE.|ZTILELEN|ZVAL.|Z?PCOUNT|Z?THEAP|ZDITHER0) *=.*"))
                    .toList();
            // One size goes to several cards, so that tiles and axes may still agree with each other.
            String size = dice.word(SIZES);
            for (int changes = dice.below(4); changes > 0; changes--) {
                String card = dice.any(sizes);
                overwrite(
                        file,
                        2880 + 80 * cards.indexOf(card),
                        String.format(Locale.ROOT, "%.10s%20s", card, dice.oneIn(3) ? dice.word(SIZES) : size));
            }
            if (dice.oneIn(4)) {
                int descriptors = 2880 * (2 + cards.size() / 36);
                ByteBuffer.wrap(file).putInt(descriptors + 4 * dice.below(4), (int) Long.parseLong(dice.word(SIZES)));
            }
            if (dice.oneIn(5)) {
                String algorithm = dice.word("RICE_1 GZIP_1 PLIO_1 HCOMPRESS_1 NOCOMPRESS");
                cards.stream()
                        .filter(card -> card.startsWith("ZCMPTYPE"))
                        .forEach(card ->
                                overwrite(file, 2880 + 80 * cards.indexOf(card), "ZCMPTYPE= '" + algorithm + "'"));
            }
            readAll(file, readings);
        }
        assertAllEnded();
    }
}
