package io.github.fitsmapper;

import io.github.fitsmapper.group.LocationResolver;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a file is read. Options are immutable: start from {@link #DEFAULT}, and each method returns a changed copy.
 *
 * <pre>{@code
 * List<Event> read = Fits.read(path, EventCodec.INSTANCE, ReadOptions.DEFAULT.withStrict(true));
 * }</pre>
 */
public final class ReadOptions {
    /** The options that apply when none are given. */
    public static final ReadOptions DEFAULT = new ReadOptions(new Values());

    /** The headers that the library or the HTTP client sets, or that would change which bytes an answer holds. */
    private static final String OWN_HEADERS =
            "(?i)range|if-.*|accept-encoding|host|connection|content-length|transfer-encoding|expect|upgrade";

    private final Values values;

    /** Filled in before the options that hold it are made, and never changed after. */
    private static final class Values {
        boolean strict;
        boolean parallelTiles;
        int maxCards = 250_000;
        int maxHdus = 200_000;
        int maxCellBytes = 1 << 30;
        int maxGroupDepth = 64;
        int maxLinkedFiles = 4096;
        long maxDecompressedBytes = 64L << 30;
        LocationResolver resolver = LocationResolver.LOCAL;
        Map<String, String> requestHeaders = Map.of();

        @Nullable
        Path spoolFolder;

        Values copy() {
            Values copy = new Values();
            copy.strict = strict;
            copy.parallelTiles = parallelTiles;
            copy.maxCards = maxCards;
            copy.maxHdus = maxHdus;
            copy.maxCellBytes = maxCellBytes;
            copy.maxGroupDepth = maxGroupDepth;
            copy.maxLinkedFiles = maxLinkedFiles;
            copy.maxDecompressedBytes = maxDecompressedBytes;
            copy.resolver = resolver;
            copy.requestHeaders = requestHeaders;
            copy.spoolFolder = spoolFolder;
            return copy;
        }
    }

    private ReadOptions(Values values) {
        this.values = values;
    }

    private ReadOptions with(Consumer<Values> change) {
        Values changed = values.copy();
        change.accept(changed);
        return new ReadOptions(changed);
    }

    /**
     * Makes each fault that would be tolerated a FitsException. A notice, which is about a file that was read rightly,
     * stays a warning. It is off by default.
     */
    public ReadOptions withStrict(boolean strict) {
        return with(changed -> changed.strict = strict);
    }

    /** Returns the value of {@link #withStrict}. */
    public boolean strict() {
        return values.strict;
    }

    /** Decodes the tiles of a compressed image on the common pool. It is off by default. */
    public ReadOptions withParallelTiles(boolean parallelTiles) {
        return with(changed -> changed.parallelTiles = parallelTiles);
    }

    /** Returns the value of {@link #withParallelTiles}. */
    public boolean parallelTiles() {
        return values.parallelTiles;
    }

    /**
     * Limits the cards of one header. The default is 250,000.
     *
     * @throws IllegalArgumentException if the limit is less than 1
     */
    public ReadOptions withMaxCards(int maxCards) {
        requirePositive(maxCards);
        return with(changed -> changed.maxCards = maxCards);
    }

    /** Returns the value of {@link #withMaxCards}. */
    public int maxCards() {
        return values.maxCards;
    }

    /**
     * Limits the HDUs of one file. The default is 200,000.
     *
     * @throws IllegalArgumentException if the limit is less than 1
     */
    public ReadOptions withMaxHdus(int maxHdus) {
        requirePositive(maxHdus);
        return with(changed -> changed.maxHdus = maxHdus);
    }

    /** Returns the value of {@link #withMaxHdus}. */
    public int maxHdus() {
        return values.maxHdus;
    }

    /**
     * Limits the stored bytes of one table cell, random group or tile. The default is 1 GiB.
     *
     * @throws IllegalArgumentException if the limit is less than 1
     */
    public ReadOptions withMaxCellBytes(int maxCellBytes) {
        requirePositive(maxCellBytes);
        return with(changed -> changed.maxCellBytes = maxCellBytes);
    }

    /** Returns the value of {@link #withMaxCellBytes}. */
    public int maxCellBytes() {
        return values.maxCellBytes;
    }

    /**
     * Limits how deep groups nest. The default is 64.
     *
     * @throws IllegalArgumentException if the limit is less than 1
     */
    public ReadOptions withMaxGroupDepth(int maxGroupDepth) {
        requirePositive(maxGroupDepth);
        return with(changed -> changed.maxGroupDepth = maxGroupDepth);
    }

    /** Returns the value of {@link #withMaxGroupDepth}. */
    public int maxGroupDepth() {
        return values.maxGroupDepth;
    }

    /**
     * Limits what a compressed file or HDU expands to. The default is 64 GiB.
     *
     * @throws IllegalArgumentException if the limit is less than 1
     */
    public ReadOptions withMaxDecompressedBytes(long maxDecompressedBytes) {
        requirePositive(maxDecompressedBytes);
        return with(changed -> changed.maxDecompressedBytes = maxDecompressedBytes);
    }

    /** Returns the value of {@link #withMaxDecompressedBytes}. */
    public long maxDecompressedBytes() {
        return values.maxDecompressedBytes;
    }

    /**
     * Limits the other files that one file holds open for members and references. The default is 4,096.
     *
     * @throws IllegalArgumentException if the limit is less than 1
     */
    public ReadOptions withMaxLinkedFiles(int maxLinkedFiles) {
        requirePositive(maxLinkedFiles);
        return with(changed -> changed.maxLinkedFiles = maxLinkedFiles);
    }

    /** Returns the value of {@link #withMaxLinkedFiles}. */
    public int maxLinkedFiles() {
        return values.maxLinkedFiles;
    }

    /** Sets which other files members and references may open. The default is {@link LocationResolver#LOCAL}. */
    public ReadOptions withResolver(LocationResolver resolver) {
        return with(changed -> changed.resolver = Objects.requireNonNull(resolver, "resolver"));
    }

    /** Returns the value of {@link #withResolver}. */
    public LocationResolver resolver() {
        return values.resolver;
    }

    /**
     * Sets a header, such as Authorization, for the requests of {@link FitsFile#open(java.net.URI, ReadOptions)}. It is sent
     * only to the scheme, host and port of that URL, and not after a redirect has left them.
     *
     * @throws IllegalArgumentException if HTTP does not allow the name or the value, or the library sets that header
     */
    public ReadOptions withRequestHeader(String name, String value) {
        // Neither is quoted, since a secret may have been put in either.
        if (!name.matches("[\\w!#$%&'*+.^`|~-]+")) {
            throw new IllegalArgumentException("the name of a request header must be one word, with no colon");
        } else if (name.matches(OWN_HEADERS)) {
            throw new IllegalArgumentException("the request header " + name + " is the library's own to set");
        } else if (!value.matches("[\\t -~]*")) {
            throw new IllegalArgumentException("the request header " + name + " must be one line of printable ASCII");
        }
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(values.requestHeaders);
        headers.put(name, value.strip());
        return with(changed -> changed.requestHeaders = Collections.unmodifiableMap(headers));
    }

    /** Returns the headers of {@link #withRequestHeader}. */
    public Map<String, String> requestHeaders() {
        return values.requestHeaders;
    }

    /** Sets where a stream or compressed file is spooled. The default is the system's temporary folder. */
    public ReadOptions withSpoolFolder(Path spoolFolder) {
        return with(changed -> changed.spoolFolder = spoolFolder);
    }

    /** Returns the value of {@link #withSpoolFolder}. */
    public Optional<Path> spoolFolder() {
        return Optional.ofNullable(values.spoolFolder);
    }

    private static void requirePositive(long limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("a limit must be positive, and this one is " + limit);
        }
    }
}
