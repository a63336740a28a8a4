package io.github.fitsmapper.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testing.Boxed;
import io.github.fitsmapper.testing.Dice;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Images, random groups and keywords that compile with no warning write files that fitsverify passes, or something is said. */
class CleanArraysTest {
    private static final int ROUNDS = 500;

    private record Sample(ValueType type, Object value) {}

    private static final List<Sample> ARRAYS = List.of(
            new Sample(ValueType.BYTE.array(), new byte[] {-3, 0, 7}),
            new Sample(ValueType.SHORT.array().array(), new short[][] {{1, 2, 4}, {6, 8, 100}}),
            new Sample(ValueType.INT.array().array().array(), new int[][][] {{{2, 4}}, {{6, 8}}}),
            new Sample(ValueType.LONG.array(), new long[] {0, 64}),
            new Sample(ValueType.FLOAT.array().array(), new float[][] {{1, Float.NaN}, {2, 3}}),
            new Sample(ValueType.FLOAT.array(), new float[] {Float.NaN}),
            new Sample(ValueType.FLOAT.array(), new float[] {1, 9, 2, 7, 3, 30, 4, 11, 5, 17, 6, 8}),
            new Sample(ValueType.DOUBLE.array(), new double[] {Double.NEGATIVE_INFINITY, 1e300}),
            new Sample(ValueType.DOUBLE.array().pixelArray(), PixelArray.of(new double[] {2, 4}, 1, 2, 1, 1)),
            new Sample(ValueType.SHORT.array().pixelArray(), PixelArray.of(new short[0], 2, 0)),
            new Sample(ValueType.SHORT.array().pixelArray(), PixelArray.of(new short[0])));
    private static final List<Sample> NUMBERS = List.of(
            new Sample(ValueType.SHORT, (short) 2),
            new Sample(ValueType.INT, 0),
            new Sample(ValueType.LONG, 1L << 20),
            new Sample(ValueType.FLOAT, 2.5f),
            new Sample(ValueType.DOUBLE, -12.0));
    private static final List<Sample> VALUES = Stream.concat(
                    NUMBERS.stream(),
                    Stream.of(
                            new Sample(ValueType.BOOLEAN, true),
                            new Sample(ValueType.STRING, "it's"),
                            new Sample(ValueType.STRING, ""),
                            new Sample(ValueType.STRING, "2026-03-01"),
                            new Sample(ValueType.STRING, "long ".repeat(20)),
                            new Sample(ValueType.LOCAL_DATE, LocalDate.of(2026, 3, 1)),
                            new Sample(ValueType.INSTANT, Instant.parse("2026-03-01T12:00:00.5Z")),
                            new Sample(ValueType.BIG_DECIMAL, new BigDecimal("1.5E+30")),
                            new Sample(ValueType.COMPLEX, new Complex(1, -2))))
            .toList();
    private static final String KEYWORDS =
            "OBJECT TELESCOP AUTHOR DATE DATE-OBS DATEREF EQUINOX EPOCH MJD-OBS BUNIT BSCALE"
                    + " BZERO BLANK DATAMAX EXTNAME EXTVER EXTLEVEL EXTEND BLOCKED GROUPS PCOUNT INHERIT TUNIT1 TFIELDS THEAP PTYPE1"
                    + " PSCAL1 NAXIS5 RADESYS SPECSYS RESTFRQ LONPOLE TIMESYS LONGSTRN ZIMAGE GAIN LONG_KEYWORD";
    private static final List<Compression> PACKINGS = List.of(
            Compression.rice(),
            Compression.gzip(),
            Compression.of(Compression.Algorithm.GZIP_1),
            Compression.rice().withTile(2),
            Compression.rice().quantised(4));
    private static final Component OTHERS = Component.of("others", ValueType.HEADER);

    @TempDir
    Path folder;

    private final Dice dice = new Dice();
    private final Map<String, String> written = new LinkedHashMap<>();

    private Component pixels(ValueType type) {
        Component pixels = Component.of(Role.PIXELS, "pixels", type);
        for (int attributes = dice.below(4); attributes > 0; attributes--) {
            pixels = switch (dice.below(7)) {
                case 0 -> pixels.withBitpix(dice.any(List.of(8, 16, 32, 64, -32, -64)));
                case 1 -> pixels.withScale(dice.any(List.of(0.5, -2.0)));
                case 2 -> pixels.withZero(dice.any(List.of(32768.0, 0.5)));
                case 3 -> pixels.withNullValue(dice.any(List.of(-1L, 99L)));
                case 4 -> pixels.withUnit("Jy");
                case 5 -> pixels.withDataRange(true);
                default -> pixels.withUnsigned(true);
            };
        }
        return pixels;
    }

    private Header card() {
        String keyword = dice.word(KEYWORDS);
        return switch (dice.below(6)) {
            case 0 -> Header.of(Card.of(keyword, dice.word("V 2026-03-01 3")));
            case 1 -> Header.of(Card.of(keyword, dice.any(List.of(0L, 3L))));
            case 2 -> Header.of(Card.of(keyword, 2.5));
            case 3 -> Header.of(Card.of(keyword, true));
            default -> Header.EMPTY;
        };
    }

    /** Returns the cards of some axes in any order, as a program may make them: some are missing, and some clash. */
    private Header coordinates() {
        List<Card> cards = new ArrayList<>();
        int axes = 1 + dice.below(4);
        String version = dice.oneIn(5) ? "A" : "";
        String matrix = dice.word("none none PC CD");
        for (int i = 1; i <= axes; i++) {
            cards.add(Card.of(
                    "CTYPE" + i + version,
                    List.of("RA---TAN", "DEC--TAN", "FREQ", "STOKES").get(i - 1)));
            cards.add(Card.of("CRPIX" + i + version, 1.5));
            cards.add(Card.of("CRVAL" + i + version, 20.0));
            cards.add(Card.of("CDELT" + i + version, dice.oneIn(20) ? 0 : 0.5));
            if (!matrix.equals("none")) {
                cards.add(Card.of(matrix + i + "_" + i + version, 2.0));
            }
        }
        if (dice.oneIn(4)) {
            cards.remove(dice.below(cards.size()));
        }
        if (version.isEmpty() && dice.oneIn(3)) {
            cards.add(
                    Card.of(dice.word("CROTA2 PC1_2 CD1_2 PV2_1 CRDER1 CSYER1 CRPIX5"), dice.any(List.of(0.25, -1.0))));
        }
        if (dice.oneIn(3)) {
            cards.add(0, Card.of("WCSAXES" + version, (long) axes + dice.below(3) - 1));
        }
        Collections.rotate(cards, dice.below(3));
        return Header.of(cards.toArray(Card[]::new));
    }

    private WriteOptions anyPacking() {
        return dice.oneIn(2) ? WriteOptions.DEFAULT : WriteOptions.DEFAULT.withCompression(dice.any(PACKINGS));
    }

    /** Keeps the file for fitsverify, unless the declaration has a warning, or the write has one or is refused. */
    private void write(Codec<?> codec, String what, WriteOptions options, Consumer<FitsWriter> content) {
        if (!Boxed.compilesQuietly(codec)) {
            return;
        }
        try {
            Outcome<byte[]> file = Outcome.write(options, content);
            if (file.warnings().isEmpty()) {
                Path path = Files.write(folder.resolve(written.size() + ".fits"), file.value());
                written.put(path.toString(), what);
            }
        } catch (FitsException refused) {
            assertThat(refused).hasMessageContaining("HDU");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeImage(ImageCodec<Object[]> codec, String what, Object... value) {
        boolean extension = dice.oneIn(2);
        boolean stacked = dice.oneIn(4);
        write(codec, what, anyPacking(), out -> {
            if (extension) {
                out.add(Header.EMPTY);
            }
            if (stacked) {
                try (RowWriter<Object[]> planes = out.planes(codec)) {
                    planes.addAll(Collections.nCopies(2, value));
                }
            } else {
                out.add(codec, value);
            }
        });
    }

    private void assertAllClean() {
        assertThat(written).hasSizeGreaterThan(ROUNDS / 5);
        List<String> verdicts = Shared.run(Stream.concat(Stream.of("fitsverify", "-q"), written.keySet().stream())
                        .toArray(String[]::new))
                .lines()
                .map(String::strip)
                .toList();
        written.forEach((path, what) -> {
            if (!verdicts.contains("verification OK: " + path)) {
                // The standard gives each keyword of an axis a default, so a description may leave some out.
                assertThat(Shared.run("fitsverify", path).lines().filter(line -> line.startsWith("*** ")))
                        .as("%s, with %s", path, what)
                        .isNotEmpty()
                        .allMatch(line -> line.matches(".* Warning: Some C[A-Z]+i keywords appear to be missing.*"));
            }
        });
    }

    @Test
    void anyImageBesideAnyCardPackedOrNot() {
        for (int round = 0; round < 2 * ROUNDS; round++) {
            Sample array = dice.any(ARRAYS);
            Header cards = card();
            writeImage(Boxed.image(pixels(array.type), OTHERS), array.type + " " + cards, array.value, cards);
        }
        assertAllClean();
    }

    @Test
    void anySetOfCoordinateCards() {
        for (int round = 0; round < ROUNDS; round++) {
            Sample array = dice.any(ARRAYS);
            Header cards = coordinates();
            writeImage(
                    Boxed.image(Component.of(Role.PIXELS, "pixels", array.type), OTHERS),
                    array.type + " " + cards,
                    array.value,
                    cards);
        }
        assertAllClean();
    }

    @Test
    void anyDeclaredKeywordOfAnImageOrATable() {
        for (int round = 0; round < 3 * ROUNDS; round++) {
            Sample value = dice.any(VALUES);
            Component keyword = Component.of(Role.KEYWORD, "key", value.type)
                    .withName(dice.word(KEYWORDS + " CTYPE1 CRPIX2 CDELT1 WCSAXES PC1_1 TCTYP1 TLMIN1"))
                    .withComment(dice.any(List.of("", "short", "wordy ".repeat(15))));
            String what = "declared " + value.type + " " + keyword.name();
            if (dice.oneIn(2)) {
                Sample array = dice.any(ARRAYS);
                writeImage(
                        Boxed.image(Component.of(Role.PIXELS, "pixels", array.type), keyword),
                        what,
                        array.value,
                        value.value);
            } else {
                var codec = Boxed.table(Component.of(Role.COLUMN, "v", ValueType.INT), keyword);
                List<Object[]> rows = Collections.singletonList(new Object[] {1, value.value});
                write(codec, what, WriteOptions.DEFAULT, out -> out.add(codec, rows));
            }
        }
        assertAllClean();
    }

    @Test
    void anyRandomGroupsBesideAnyCardAndAsATable() {
        for (int round = 0; round < 2 * ROUNDS; round++) {
            Sample number = dice.any(NUMBERS);
            Sample array = dice.any(ARRAYS);
            Component parameter = Component.of(Role.PARAMETER, "u", number.type);
            var groups = Boxed.randomGroups(
                    dice.any(List.of(
                            parameter, parameter.withScale(0.5), parameter.withZero(2), parameter.withUnit("s"))),
                    pixels(array.type));
            var codec = dice.oneIn(3) ? groups.asTable() : groups;
            Header cards = card();
            write(groups, array.type + " " + cards, WriteOptions.DEFAULT, out -> {
                try (RowWriter<Object[]> rows = out.table(codec, cards)) {
                    // fitsverify wants no fewer groups than parameters, and a parameter may have many addends.
                    rows.addAll(Collections.nCopies(16, new Object[] {number.value, array.value}));
                }
            });
        }
        assertAllClean();
    }
}
