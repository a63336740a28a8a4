package io.github.fitsmapper.testkit;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.Assertions;

/**
 * Assertions on a codec. {@link FitsAssertions#assertThatCodec} makes one.
 *
 * <pre>{@code
 * assertThatCodec(EventCodec.INSTANCE).roundTrips(events).roundTripsSamples();
 * }</pre>
 *
 * <p>Each assertion throws {@link AssertionError} when it fails.
 *
 * @param <T> the record
 */
public final class CodecAssert<T> extends AbstractAssert<CodecAssert<T>, Codec<T>> {
    private static final String UPDATE = "fitsmapper.update";
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_FILES = 30;

    CodecAssert(Codec<T> codec) {
        super(codec, CodecAssert.class);
    }

    /**
     * Asserts that records survive being written to a file and read back. Rows make one table, and any other record a
     * file each.
     *
     * <p>Arrays compare by content, and NaN equals itself. A number may change only by the rounding that its scaled or
     * ASCII form declares, and a converted value only by the rounding of the numbers that it is stored as. A {@code Header} must keep every card, and may gain those that the writer adds.
     */
    public CodecAssert<T> roundTrips(Iterable<? extends T> values) {
        isNotNull();
        List<T> written = new ArrayList<>();
        values.forEach(written::add);
        if (written.isEmpty() && actual instanceof SingleCodec<T>) {
            throw new IllegalArgumentException("there is no " + actual.schema() + " to write");
        }
        String heading = actual.schema() + " does not survive a round trip"
                + (values instanceof SampleList<?> samples
                        ? " of " + samples.size() + " samples with seed " + samples.seed()
                        : "")
                + ":";
        Differences differences = new Differences();
        Snapshot given = new Snapshot(actual.schema().typeName(), written);
        try {
            RepeatedWarnings.dropDuring(() -> inTemporaryFile(path -> compare(path, written, differences)));
        } catch (FitsException e) {
            AssertionError error =
                    failure("%s%n  %s%s", heading, e.getMessage(), culprits(String.valueOf(e.getMessage())));
            error.addSuppressed(e);
            throw error;
        }
        given.addChanges(differences);
        if (!differences.isEmpty()) {
            throw failure("%s%s", heading, differences);
        }
        return this;
    }

    /** Asserts that these records survive, as {@link #roundTrips(Iterable)} does. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final CodecAssert<T> roundTrips(T... values) {
        return roundTrips(Arrays.asList(values));
    }

    /** Asserts that {@link Samples} with the seed 1 survive, as {@link #roundTripsSamples(Samples)} does. */
    public CodecAssert<T> roundTripsSamples() {
        isNotNull();
        return roundTripsSamples(Samples.of(actual));
    }

    /**
     * Asserts that samples survive: a table of 200 rows, or 30 files of any other record, and as many more as it takes to
     * try every constant and limit that is declared. It also fails if the samples cannot be made.
     */
    public CodecAssert<T> roundTripsSamples(Samples<T> samples) {
        isNotNull();
        boolean rows = actual instanceof TableCodec<T>;
        // A table has one value for each keyword.
        boolean keywords =
                rows && Leaf.of(actual.schema()).stream().anyMatch(leaf -> leaf.role() == Component.Role.KEYWORD);
        List<List<T>> lists;
        try {
            lists = samples.lists(rows ? SAMPLE_ROWS : SAMPLE_FILES, keywords ? SAMPLE_FILES : 1);
        } catch (IllegalStateException e) {
            AssertionError error = failure("%s", e.getMessage());
            error.addSuppressed(e);
            throw error;
        }
        RepeatedWarnings.dropDuring(() -> lists.forEach(this::roundTrips));
        return this;
    }

    /**
     * Asserts that a file holds the codec's {@link DataDictionary}, so that no change of the layout goes unnoticed. With
     * the system property {@code fitsmapper.update} set to true, it writes the file instead.
     */
    public CodecAssert<T> hasDataDictionary(Path markdown) {
        isNotNull();
        String current = DataDictionary.of(actual);
        String wayOut = "If the code is right, run the test once with -D" + UPDATE + "=true.";
        try {
            if (Boolean.getBoolean(UPDATE)) {
                Files.createDirectories(
                        Objects.requireNonNull(markdown.toAbsolutePath().getParent()));
                Files.writeString(markdown, current);
            } else if (!Files.exists(markdown)) {
                throw failure("There is no data dictionary %s. %s", markdown, wayOut);
            }
            if (Files.readString(markdown).replace("\r\n", "\n").equals(DataDictionary.brief(actual))) {
                System.getLogger("io.github.fitsmapper")
                        .log(
                                System.Logger.Level.WARNING,
                                markdown + " is a brief data dictionary, which does not show converters or dataRange. "
                                        + wayOut);
                return this;
            }
            Assertions.assertThat(markdown)
                    .as("the layout of %s (expected) against its data dictionary. %s", actual.schema(), wayOut)
                    .usingCharset(StandardCharsets.UTF_8)
                    .hasContent(current);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    /** The writer names a column or a card, and the cure lies with the component. */
    private String culprits(String message) {
        List<String> labels = Schemas.reachable(actual.schema()).stream()
                .flatMap(schema -> Leaf.of(schema).stream())
                .filter(leaf -> leaf.role() == Component.Role.PIXELS
                        ? message.contains(", pixel")
                        : Stream.of("column ", "card ", "parameter ")
                                .anyMatch(what -> message.contains(what + leaf.name() + ":")))
                .map(Leaf::label)
                .toList();
        return labels.isEmpty() || labels.stream().anyMatch(message::contains)
                ? ""
                : "\n  The value is that of " + String.join(" or ", labels) + ".";
    }

    private void compare(Path path, List<T> written, Differences differences) {
        LeafValues<T> slots = new LeafValues<>(actual);
        RecordComparison comparison = new RecordComparison(differences);
        String hdu = DeclaredName.of(actual.schema()).toString();
        if (actual instanceof TableCodec<T> table) {
            write(path, table, written);
            comparison.rows(hdu, slots, written, Fits.read(path, table));
            return;
        }
        SingleCodec<T> single = (SingleCodec<T>) actual;
        for (int i = 0; i < written.size(); i++) {
            Fits.write(path, single, written.get(i));
            // Lazy members are read from the open file.
            try (FitsFile file = FitsFile.open(path)) {
                String where = "value " + i + (single instanceof ProductCodec<T> ? "" : ", " + hdu);
                comparison.record(where, slots, written.get(i), file.read(single));
            }
        }
    }

    private static <T> void write(Path path, TableCodec<T> codec, List<T> rows) {
        Header cards = Times.beside(codec.schema());
        // A Header among the components brings the reference time itself.
        if (cards.cards().isEmpty() || DeclaredHdu.of(codec.schema()).takesAnyKeyword()) {
            Fits.write(path, codec, rows);
            return;
        }
        try (FitsWriter writer = FitsWriter.create(path)) {
            try (RowWriter<T> table = writer.table(codec, cards)) {
                table.addAll(rows);
            }
            writer.commit();
        }
    }

    private static void inTemporaryFile(Consumer<Path> action) {
        try {
            Path folder = Files.createTempDirectory("fits-mapper");
            try {
                action.accept(folder.resolve(RepeatedWarnings.FILE));
            } finally {
                // A group may have written files beside its own.
                try (Stream<Path> paths = Files.walk(folder)) {
                    for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(path);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
