package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.group.LocationResolver;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a file is, and so what the locations in it are relative to. */
public sealed interface Address {
    /** A stream or a channel, which cannot be opened again. */
    record Nowhere() implements Address {}

    /**
     * A local file.
     *
     * @param path what its locations are relative to
     * @param real the path with every link followed, which tells it from all other files
     */
    record Local(Path path, Path real) implements Address {}

    /**
     * A file behind HTTP or HTTPS.
     *
     * @param url what its locations are relative to, which is where any redirects led
     * @param asked what is asked for to open it
     * @param given the URL that the user opened, if this is that file or was reached from it. It needs no resolver, and
     *     only its origin is sent the request headers.
     */
    record Remote(URI url, URI asked, @Nullable URI given) implements Address {
        /** Returns how messages name the file. */
        public String name() {
            return Urls.shown((isGiven() ? asked : url).toString());
        }

        boolean isGiven() {
            return asked.equals(given);
        }

        /** A file of another origin must not choose what is asked for with the user's headers. */
        private @Nullable URI givenForMembers() {
            return given != null && (isGiven() || Urls.sameOrigin(given, url)) ? given : null;
        }
    }

    /** Returns the address of a file that the user opened. */
    static Address of(@Nullable Path path) {
        try {
            return path == null || !Files.isRegularFile(path)
                    ? new Nowhere()
                    : new Local(Urls.anchored(path), path.toRealPath());
        } catch (IOException e) {
            return new Nowhere();
        }
    }

    /** Returns what is equal for all addresses of one file. */
    default Object key() {
        return this instanceof Local local ? local.real() : this instanceof Remote remote ? remote.url() : this;
    }

    /**
     * Returns the address that a location in this file names, with no connection made.
     *
     * @throws RefusedLocation if it is not allowed
     * @throws UncheckedIOException if it is local and missing, also with .gz added
     */
    default Address resolve(String location, LocationResolver resolver) {
        String scheme = Urls.scheme(location);
        if (this instanceof Remote || scheme.equals("http") || scheme.equals("https")) {
            return remote(url(location), resolver);
        }
        Path folder = this instanceof Local local
                ? local.path().getParent()
                : resolver.folder().orElse(null);
        if (folder == null && Urls.isRelative(location)) {
            throw new RefusedLocation(
                    "it is relative, and a stream or channel lies in no folder. Open the file by its path,"
                            + " or name the folder with LocationResolver.within");
        }
        Path path = Urls.resolve(folder == null ? Path.of("") : folder, location);
        if (path == null) {
            throw new RefusedLocation("it is neither a path on this machine nor an HTTP or HTTPS URL");
        }
        if (!resolver.allowsLocal()) {
            throw new RefusedLocation("the LocationResolver allows no local file");
        }
        try {
            return local(path, resolver);
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    /** Returns a location as a URL, which is absolute if this file is remote. */
    default URI url(String location) {
        if (!(this instanceof Remote remote)) {
            URI url = Urls.url(location);
            return url.isAbsolute() ? Urls.resolve(url, url) : url;
        }
        boolean bare = Urls.scheme(location).isEmpty() && !location.startsWith("/");
        return Urls.resolve(remote.url(), Urls.url(bare && !location.startsWith("?") ? "./" + location : location));
    }

    private Remote remote(URI url, LocationResolver resolver) {
        if (resolver.allows(url)) {
            return new Remote(url, url, this instanceof Remote from ? from.givenForMembers() : null);
        }
        if ("file".equalsIgnoreCase(url.getScheme())) {
            throw new RefusedLocation("a remote file cannot name a local one");
        }
        throw new RefusedLocation(
                resolver.httpTimeout().isEmpty()
                        ? "only local files open by default. LocationResolver.withHttp allows HTTP and HTTPS"
                        : "the LocationResolver does not allow " + Urls.shown(url.toString()));
    }

    private static Local local(Path named, LocationResolver resolver) throws IOException {
        Path packed = FileNames.sibling(named, FileNames.of(named) + ".gz");
        Path path = !Files.exists(named) && Files.exists(packed) ? packed : named;
        Path folder = resolver.folder().orElse(null);
        if (folder != null) {
            // What is missing is judged by its nearest folder, so that an error does not tell what exists outside.
            Path present = path;
            while (!Files.exists(present) && present.getParent() != null) {
                present = present.getParent();
            }
            requireWithin(present.toRealPath(), folder);
        }
        Path real = path.toRealPath();
        if (folder != null) {
            requireWithin(real, folder);
        }
        if (!Files.isRegularFile(real)) {
            throw new RefusedLocation("it is not a regular file");
        }
        return new Local(Urls.anchored(path), real);
    }

    private static void requireWithin(Path real, Path folder) throws IOException {
        if (!real.startsWith(folder.toRealPath())) {
            throw new RefusedLocation("it lies outside " + folder);
        }
    }
}
