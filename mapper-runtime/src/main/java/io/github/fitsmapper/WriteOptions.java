package io.github.fitsmapper;

import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.value.Card;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a file is written. Options are immutable: start from {@link #DEFAULT}, and each method returns a changed copy.
 *
 * <pre>{@code
 * Fits.write(path, EventCodec.INSTANCE, events, WriteOptions.DEFAULT.withSync(true).withCreator("pipeline 2.1"));
 * }</pre>
 */
public final class WriteOptions {
    /** The options that apply when none are given. */
    public static final WriteOptions DEFAULT = new WriteOptions(new Values());

    private final Values values;

    /** Filled in before the options that hold it are made, and never changed after. */
    private static final class Values {
        boolean sync;
        boolean utf8;
        boolean parallelTiles;
        int spareCards;
        Positions positions = Positions.WHEN_NEEDED;

        @Nullable
        String creator;

        @Nullable
        Compression compression;

        @Nullable
        Path spoolFolder;

        Values copy() {
            Values copy = new Values();
            copy.sync = sync;
            copy.utf8 = utf8;
            copy.parallelTiles = parallelTiles;
            copy.spareCards = spareCards;
            copy.positions = positions;
            copy.creator = creator;
            copy.compression = compression;
            copy.spoolFolder = spoolFolder;
            return copy;
        }
    }

    private WriteOptions(Values values) {
        this.values = values;
    }

    private WriteOptions with(Consumer<Values> change) {
        Values changed = values.copy();
        change.accept(changed);
        return new WriteOptions(changed);
    }

    /** Makes a commit wait until the disk has the file, so that it survives a power cut. It is off by default. */
    public WriteOptions withSync(boolean sync) {
        return with(changed -> changed.sync = sync);
    }

    /** Returns the value of {@link #withSync}. */
    public boolean sync() {
        return values.sync;
    }

    /**
     * Writes text in a table's cells as UTF-8. The standard allows only printable ASCII, so by default any other character
     * is refused. Other readers may show such text wrongly, and fitsverify reports it. Headers stay ASCII.
     */
    public WriteOptions withUtf8(boolean utf8) {
        return with(changed -> changed.utf8 = utf8);
    }

    /** Returns the value of {@link #withUtf8}. */
    public boolean utf8() {
        return values.utf8;
    }

    /**
     * Leaves at least this many blank cards in each header, so that later keywords fit in place. The default is 0.
     *
     * @throws IllegalArgumentException unless the number is 0 to 100,000
     */
    public WriteOptions withSpareCards(int spareCards) {
        if (spareCards < 0 || spareCards > 100_000) {
            throw new IllegalArgumentException("spare cards must be 0 to 100000, not " + spareCards);
        }
        return with(changed -> changed.spareCards = spareCards);
    }

    /** Returns the value of {@link #withSpareCards}. */
    public int spareCards() {
        return values.spareCards;
    }

    /**
     * Writes CREATOR, the name and version of your program, in each header that has none.
     *
     * @throws IllegalArgumentException if the text is not printable ASCII
     */
    public WriteOptions withCreator(String creator) {
        Card.of("CREATOR", creator); // Refuses text that no card can hold.
        return with(changed -> changed.creator = creator);
    }

    /** Returns the value of {@link #withCreator}. */
    public Optional<String> creator() {
        return Optional.ofNullable(values.creator);
    }

    /** Writes each image as compressed tiles. By default none is compressed. */
    public WriteOptions withCompression(Compression compression) {
        return with(changed -> changed.compression = compression);
    }

    /** Returns the value of {@link #withCompression}. */
    public Optional<Compression> compression() {
        return Optional.ofNullable(values.compression);
    }

    /** Compresses the tiles of an image on the common pool, which gives the same bytes. It is off by default. */
    public WriteOptions withParallelTiles(boolean parallelTiles) {
        return with(copy -> copy.parallelTiles = parallelTiles);
    }

    /** Returns whether tiles are compressed on the common pool. */
    public boolean parallelTiles() {
        return values.parallelTiles;
    }

    /** Sets whether groups give the positions of their members. The default is {@link Positions#WHEN_NEEDED}. */
    public WriteOptions withPositions(Positions positions) {
        return with(changed -> changed.positions = Objects.requireNonNull(positions, "positions"));
    }

    /** Returns the value of {@link #withPositions}. */
    public Positions positions() {
        return values.positions;
    }

    /** Sets where a heap waits for its table's end. The default is beside the target, or the system's temporary folder for a stream. */
    public WriteOptions withSpoolFolder(Path spoolFolder) {
        return with(changed -> changed.spoolFolder = spoolFolder);
    }

    /** Returns the value of {@link #withSpoolFolder}. */
    public Optional<Path> spoolFolder() {
        return Optional.ofNullable(values.spoolFolder);
    }
}
