package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Edits of files that other software wrote, with CFITSIO as the reader of what they were and what they become. */
class EditCorpusTest {
    private static final int EVERY = Integer.getInteger("fits.every", 6);
    /** Two names on one tiled image, inherited coordinates, empty strings in a heap, ASCII reals, fields that overlap. */
    private static final Set<String> ODD =
            Set.of("double_ext.fits", "j94f05bgq_flt.fits", "varitab.fits", "file001.fits", "tst0009.fits");

    private static final Pattern REAL = Pattern.compile("\\d+\\.\\d+(e[-+]?\\d+)?");
    private static final String DATA = ", \"data\": [";

    @FitsTable(name = "ADDED")
    record Added(int n) {}

    @FitsHeader
    record Everything(Optional<Wcs> wcs, Header others) {}

    @TempDir
    Path folder;

    static Stream<Path> sample() {
        List<Path> small = Shared.corpus().stream()
                .filter(path ->
                        path.toFile().length() < 200_000 && !path.toString().endsWith(".gz"))
                .toList();
        return IntStream.range(0, small.size())
                .filter(i -> i % EVERY == 0
                        || ODD.contains(small.get(i).getFileName().toString()))
                .mapToObj(small::get);
    }

    /** Returns CFITSIO's reading of each HDU, as JSON. */
    private static List<String> dump(Path path) {
        String json =
                Shared.run(Shared.tool("fits-oracle"), "dump", path.toString()).strip();
        assumeTrue(json.startsWith("[{") || path.endsWith("t.fits"), "CFITSIO cannot read " + path);
        assertThat(json).startsWith("[{");
        return List.of(json.substring(1, json.length() - 1).split(", (?=\\{\"keywords\": )", -1));
    }

    private static String data(String hdu) {
        int at = hdu.lastIndexOf(DATA);
        // CFITSIO shows a blank string in a heap as "" and one of no length as [].
        return at < 0 ? "" : hdu.substring(at + DATA.length(), hdu.length() - 2).replace("[]", "\"\"");
    }

    /** The last digits that CFITSIO reads from an ASCII field depend on how the number is spelt. */
    private static String[] values(String data, boolean ascii) {
        return (ascii
                        ? REAL.matcher(data)
                                .replaceAll(real -> String.format(Locale.ROOT, "%.12e", Double.valueOf(real.group())))
                        : data)
                .split(", ", -1);
    }

    @ParameterizedTest
    @MethodSource("sample")
    void cfitsioReadsWhatWasAskedForAndAllThatWasThere(Path original) {
        List<String> expected = new ArrayList<>(
                dump(original).stream().map(EditCorpusTest::data).toList());
        Path path = Edits.write(folder.resolve("t.fits"), bytes(original));
        Set<String> known = Edits.complaints(path);
        edit(path, edit -> edit.file().hdus().forEach(hdu -> edit.update(hdu.index(), hdu.header())));
        assertThat(path).hasSameBinaryContentAs(original);
        HeaderCodec<Everything> codec = CodecOf.header(Everything.class);
        edit(path, edit -> edit.file().hdus().forEach(hdu -> edit.update(hdu.index(), codec, hdu.read(codec))));
        assertThat(path).hasSameBinaryContentAs(original);

        Random random = new Random(original.getFileName().toString().hashCode());
        edit(path, edit -> {
            boolean grouped = !edit.file().groups().isEmpty();
            for (Hdu hdu : edit.file().hdus()) {
                edit.update(hdu.index(), hdu.header().with(Card.of("EDITED", hdu.index())));
                if (doubleRows(edit, hdu, random)) {
                    expected.set(hdu.index(), expected.get(hdu.index()) + ", " + expected.get(hdu.index()));
                }
            }
            if (expected.size() > 2 && !grouped) {
                int gone = 1 + random.nextInt(expected.size() - 1);
                edit.remove(gone);
                expected.remove(gone);
            }
            edit.update(edit.add(CodecOf.table(Added.class), List.of(new Added(7))), Header.of(Card.of("EDITED", 0)));
            expected.add("[7]");
        });
        List<String> after = dump(path);
        assertThat(after).hasSameSizeAs(expected).allMatch(hdu -> hdu.contains("\"EDITED\": "));
        List<HduType> types;
        try (FitsFile file = FitsFile.open(path)) {
            types = file.hdus().stream().map(Hdu::type).toList();
        }
        for (int hdu = 0; hdu < after.size(); hdu++) {
            boolean ascii = types.get(hdu) == HduType.ASCII_TABLE;
            assertThat(values(data(after.get(hdu)), ascii))
                    .as("HDU %d", hdu)
                    .isEqualTo(values(expected.get(hdu), ascii));
        }
        assertThat(Edits.complaints(path)).isSubsetOf(known);
    }

    /** Writes one row of a table over itself and appends them all again, unless they have an order or share bytes. */
    private static boolean doubleRows(FitsEditor edit, Hdu hdu, Random random) {
        if (hdu.type() == HduType.IMAGE
                || hdu.type() == HduType.OTHER
                || hdu.isCompressed()
                || hdu.rowCount() == 0
                || hdu.columns().isEmpty()
                || hdu.header().contains("TSORTKEY")
                || overlaps(hdu)) {
            return false;
        }
        TableSchema codec = hdu.schema();
        List<TableRow> rows = hdu.rows(codec).toList();
        int row = random.nextInt(rows.size());
        edit.replaceRows(hdu.index(), codec, row, rows.subList(row, row + 1));
        edit.append(hdu.index(), codec, rows);
        return true;
    }

    private static boolean overlaps(Hdu hdu) {
        long[] starts = IntStream.rangeClosed(1, hdu.columns().size())
                .mapToLong(n -> hdu.header().getLong("TBCOL" + n).orElse((long) -n))
                .toArray();
        return Arrays.stream(starts).distinct().count() < starts.length;
    }
}
