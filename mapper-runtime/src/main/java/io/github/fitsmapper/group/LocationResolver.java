package io.github.fitsmapper.group;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which other files a file may make the library open. It is immutable. Whatever it allows, a file that came over
 * HTTP never opens a local one.
 *
 * <pre>{@code
 * ReadOptions options = ReadOptions.DEFAULT.withResolver(LocationResolver.within(Path.of("archive")));
 * }</pre>
 */
public final class LocationResolver {
    /** Allows any regular local file, and nothing remote. This is the default. */
    public static final LocationResolver LOCAL = new LocationResolver(true, null, null, url -> false);

    /** Allows no other file. */
    public static final LocationResolver NONE = new LocationResolver(false, null, null, url -> false);

    private final boolean local;
    private final @Nullable Path folder;
    private final @Nullable Duration timeout;
    private final Predicate<URI> urls;

    private LocationResolver(boolean local, @Nullable Path folder, @Nullable Duration timeout, Predicate<URI> urls) {
        this.local = local;
        this.folder = folder;
        this.timeout = timeout;
        this.urls = urls;
    }

    /**
     * Allows the local files that lie below a folder once symbolic links are followed. For a stream or a channel,
     * relative locations start from this folder.
     */
    public static LocationResolver within(Path folder) {
        return new LocationResolver(true, folder.toAbsolutePath(), null, url -> false);
    }

    /**
     * Also allows every HTTP and HTTPS location. It needs the module {@code java.net.http}.
     *
     * @throws IllegalArgumentException unless the time-out is positive
     */
    public LocationResolver withHttp(Duration timeout) {
        return withHttp(timeout, url -> true);
    }

    /**
     * Also allows some HTTP and HTTPS locations.
     *
     * @param timeout the longest wait for a connection, or for the next bytes of an answer
     * @param allowed is asked before each connection, those of redirects too
     * @throws IllegalArgumentException unless the time-out is positive
     */
    public LocationResolver withHttp(Duration timeout, Predicate<URI> allowed) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("a time-out must be positive, and this one is " + timeout);
        }
        return new LocationResolver(local, folder, timeout, Objects.requireNonNull(allowed, "allowed"));
    }

    /** Returns whether any local file is allowed. */
    public boolean allowsLocal() {
        return local;
    }

    /** Returns the folder of {@link #within}. */
    public Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    /** Returns the time-out, if HTTP is turned on. */
    public Optional<Duration> httpTimeout() {
        return Optional.ofNullable(timeout);
    }

    /** Returns whether a remote location is allowed. */
    public boolean allows(URI url) {
        return ("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))
                && url.getHost() != null
                && urls.test(url);
    }
}
