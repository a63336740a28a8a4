package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.tool.Journals;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on a FITS file. {@link FitsAssertions#assertThatFits} makes one. Each opens the file and closes it again.
 *
 * <pre>{@code
 * assertThatFits(path).isWellFormed().hasValidChecksums().hasLayoutOf(EventCodec.INSTANCE);
 * }</pre>
 *
 * <p>Each assertion throws {@link AssertionError} when it fails.
 */
public final class FitsAssert extends AbstractAssert<FitsAssert, Path> {
    FitsAssert(Path path) {
        super(path, FitsAssert.class);
    }

    /** Asserts that every header and every cell or pixel can be read in strict mode, and that all fill is legal. */
    public FitsAssert isWellFormed() {
        return check("is not well formed", (file, faults) -> {
            decode(file);
            Fill.check(actual, file, faults);
            addWarnings(file, FitsAssert::decode, faults);
        });
    }

    private static void decode(FitsFile file) {
        for (Hdu hdu : file.hdus()) {
            // It is no fault of a file that a double would round its values.
            List<ColumnInfo> longs = hdu.columns().stream()
                    .filter(column -> StoredIntegers.areHiddenIn(hdu, column))
                    .toList();
            List<ColumnInfo> others = hdu.columns().stream()
                    .filter(column -> !StoredIntegers.areHiddenIn(hdu, column))
                    .toList();
            for (RowStepper cells : List.of(new RowStepper(hdu, others), StoredIntegers.rows(hdu, longs))) {
                while (cells.next()) {
                    // Decoding is the check.
                }
            }
        }
    }

    /**
     * Adds the warnings of a file that has been read, unless they are only notices. Strict mode tells the two apart, but
     * stops at the first fault, so it cannot list them. An edit that was cut short is a fault to other software.
     */
    private void addWarnings(FitsFile file, Consumer<FitsFile> reading, Differences faults) {
        List<String> warnings = file.warnings();
        if (!warnings.isEmpty() && (warnings.stream().anyMatch(Journals::isWarningOfOne) || !readsStrictly(reading))) {
            warnings.forEach(faults::add);
        }
    }

    private boolean readsStrictly(Consumer<FitsFile> reading) {
        try (FitsFile file = FitsFile.open(actual, ReadOptions.DEFAULT.withStrict(true))) {
            reading.accept(file);
            return true;
        } catch (FitsException fault) {
            return false;
        }
    }

    /** Asserts that every HDU has checksums, and that they are right. */
    public FitsAssert hasValidChecksums() {
        return check("lacks valid checksums", (file, faults) -> {
            for (Hdu hdu : file.hdus()) {
                ChecksumStatus status = hdu.checksum();
                if (status != ChecksumStatus.VALID) {
                    faults.add(Differences.place(hdu), "the checksum is " + status);
                }
            }
        });
    }

    /** Asserts the number of HDUs, the primary among them. */
    public FitsAssert hasHduCount(int count) {
        return check("should have " + count + " HDUs", (file, faults) -> {
            if (file.hdus().size() != count) {
                faults.add(
                        "it has " + file.hdus().stream().map(Differences::place).collect(Collectors.joining(", ")));
            }
        });
    }

    /** Asserts that an HDU has this EXTNAME. */
    public FitsAssert hasHdu(String name) {
        hdu(name);
        return this;
    }

    /** Asserts that an HDU has this EXTNAME and EXTVER. */
    public FitsAssert hasHdu(String name, int version) {
        hdu(name, version);
        return this;
    }

    /** Goes on to the HDU at a position, which must exist. The primary is 0. */
    public HduAssert hdu(int index) {
        return hdu(file -> file.hdu(index));
    }

    /** Goes on to the first HDU with an EXTNAME, which must exist. */
    public HduAssert hdu(String name) {
        return hdu(file -> file.hdu(name));
    }

    /** Goes on to the HDU with an EXTNAME and EXTVER, which must exist. */
    public HduAssert hdu(String name, int version) {
        return hdu(file -> file.hdu(name, version));
    }

    private HduAssert hdu(Function<FitsFile, Hdu> choice) {
        List<HduAssert> found = new ArrayList<>();
        check("lacks an HDU", (file, faults) -> found.add(new HduAssert(this, choice.apply(file))));
        return found.get(0).as(info.description());
    }

    /**
     * Asserts that a codec reads the file, lazy members too, with no error and no warning that strict mode refuses.
     * A notice about a legal file that is read rightly does not fail it. Reading is tolerant: an
     * optional component may be absent, a unit may be missing, a column may have any form that its component can hold, and
     * rows may be in any order. {@link #hasLayoutOf} allows none of that.
     */
    public FitsAssert conformsTo(Codec<?> codec) {
        return check("does not conform to " + codec.schema(), (file, faults) -> {
            read(file, codec);
            addWarnings(file, again -> read(again, codec), faults);
        });
    }

    /**
     * Asserts that the file has exactly the layout that a codec declares, and lists every difference: HDUs and their order,
     * keywords and their types, columns and their order, forms, axes, units, scaling, null markers, limits, the values of a
     * {@code dataRange} and the order of the rows. The codec must then read the file with no error.
     * Warnings are left to {@link #conformsTo}.
     *
     * <p>An HDU, column or keyword that the codec does not declare is a difference, unless it has a component for all others.
     * {@link HduAssert#hasLayoutOf} looks at one HDU only.
     *
     * @param ignoredKeywords keywords that need not be declared. A {@code *} stands for any characters.
     */
    public FitsAssert hasLayoutOf(Codec<?> codec, String... ignoredKeywords) {
        checkLayout(codec, ignoredKeywords, (file, layout) -> layout.file(Schemas.declared(codec)));
        return check("cannot be read by " + codec.schema(), (file, faults) -> read(file, codec));
    }

    void checkLayout(Codec<?> codec, String[] ignoredKeywords, BiConsumer<FitsFile, FileLayout> examination) {
        check(
                "does not have the layout of " + codec.schema(),
                new Differences(Integer.MAX_VALUE),
                (file, faults) -> examination.accept(
                        file, new FileLayout(file, FileComparison.matcher(List.of(ignoredKeywords)), faults)));
    }

    private static <T> void read(FitsFile file, Codec<T> codec) {
        if (codec instanceof TableCodec<T> table) {
            file.rows(table).forEach(unused -> {});
        } else {
            loadMembers(codec, file.read((SingleCodec<T>) codec));
        }
    }

    static <T> void read(Hdu hdu, Codec<T> codec) {
        if (codec instanceof TableCodec<T> table) {
            hdu.rows(table).forEach(unused -> {});
        } else {
            loadMembers(codec, hdu.read((SingleCodec<T>) codec));
        }
    }

    /** Walking a record beside itself loads every lazy member. */
    private static <T> void loadMembers(Codec<T> codec, T value) {
        new RecordComparison(new Differences()).record("", new LeafValues<>(codec), value, value);
    }

    /**
     * Asserts that another file has the same HDUs, keyword values, commentary, cells and pixels. The order of keywords,
     * the spelling of numbers, the comments beside values, CHECKSUM and DATASUM do not count. A number whose comment
     * gives it another unit, or has a unit in only one of the files, is a difference.
     *
     * @param ignoredKeywords keywords that may differ or be absent. A {@code *} stands for any characters.
     */
    public FitsAssert hasSameContentAs(Path golden, String... ignoredKeywords) {
        return check("differs from " + golden, (file, faults) -> {
            try (FitsFile expected = FitsFile.open(golden)) {
                new FileComparison(List.of(ignoredKeywords), faults).compare(expected, file);
            }
        });
    }

    FitsAssert check(String complaint, BiConsumer<FitsFile, Differences> examination) {
        return check(complaint, new Differences(), examination);
    }

    private FitsAssert check(String complaint, Differences faults, BiConsumer<FitsFile, Differences> examination) {
        isNotNull();
        try (FitsFile file = FitsFile.open(actual)) {
            examination.accept(file, faults);
        } catch (FitsException | UncheckedIOException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
        if (!faults.isEmpty()) {
            throw failure("%s %s:%s", actual, complaint, faults);
        }
        return this;
    }
}
