package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One version of a file on a server. Ranges are put together only if a strong validator shows them to be of that version
 * (RFC 9110, 15.3.7.3). A file that has none is fetched whole, in one answer.
 */
final class RemoteFile implements RangeSource.Fetcher {
    private static final int FIRST_BYTES = 64 << 10;
    private static final Pattern RANGE = Pattern.compile("(?i)bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

    private final Http http;
    private final Http.Target origin;
    private final Predicate<URI> allowed;
    /** Where the redirects last led. Such a URL may expire, and then the origin is asked again. */
    private Http.Target latest;

    private String version = "";
    private byte[] start = new byte[0];

    private RemoteFile(Http http, Address.Remote address) {
        URI given = address.given();
        this.http = http;
        this.origin = new Http.Target(address.asked(), given != null && Urls.sameOrigin(given, address.asked()));
        this.allowed = address.isGiven() ? url -> true : http.options().resolver()::allows;
        this.latest = origin;
    }

    /** Opens a URL. A location that is missing is also tried with .gz. */
    static AddressOpener.Opened open(Http http, Address.Remote address) {
        try {
            try {
                return new RemoteFile(http, address).open(address);
            } catch (NoSuchFileException e) {
                URI url = address.asked();
                URI packed = URI.create(url + ".gz");
                if (address.isGiven()
                        || url.getRawQuery() != null
                        || url.getRawPath().isEmpty()
                        || !http.options().resolver().allows(packed)) {
                    throw e;
                }
                Address.Remote other = new Address.Remote(packed, packed, address.given());
                return new RemoteFile(http, other).open(other);
            }
        } catch (IOException e) {
            throw FileChannels.failure(address.name(), e);
        }
    }

    private AddressOpener.Opened open(Address.Remote asked) throws IOException {
        Http.Answer answer = http.get(origin, allowed, 0, FIRST_BYTES);
        // An empty file has no first range, and a size that is not told leaves the others unknown.
        boolean useless = answer.status() == 416
                || (answer.status() == 206
                        && size(answer, 0) != answer.body().size()
                        && (size(answer, 0) < 0 || !hasStrongValidator(answer)));
        long told = answer.status() == 206 ? size(answer, 0) : -1;
        if (useless) {
            answer.body().close();
            answer = http.get(origin, allowed, 0, 0);
        }
        requireContent(answer, !useless);
        latest = answer.target();
        long size = size(answer, 0);
        version = version(answer, size);
        start = Journal.bytes(answer.body(), 0, FIRST_BYTES);
        Address.Remote found = new Address.Remote(latest.url(), asked.asked(), asked.given());
        Source source = answer.status() != 200
                ? new RangeSource(found.name(), size, answer.body(), this)
                : tellsItsEnd(answer) || size == told ? answer.body() : new Unframed(answer.body());
        // A later opening, as for a Ref, may be redirected to another file with the same validator, or have none to go
        // by.
        boolean undated =
                !hasStrongTag(answer) && answer.header("Last-Modified").isEmpty();
        try {
            int content = Journal.crc(source, 0, undated ? size : Math.min(size, FIRST_BYTES));
            return new AddressOpener.Opened(found, version + " " + content, source);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    @Override
    public Spool fetch(long from, int length) throws IOException {
        try {
            if (!latest.equals(origin)) {
                try {
                    return fetch(latest, from, length);
                } catch (IOException | RefusedLocation e) {
                    Sources.checkInterrupt();
                }
            }
            return fetch(origin, from, length);
        } catch (RefusedLocation e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Spool fetch(Http.Target target, long from, int length) throws IOException {
        Http.Answer answer = http.get(target, allowed, from, length);
        try {
            if (answer.status() != 416) {
                requireContent(answer, true);
                if (size(answer, from) < 0) {
                    throw new IOException("the server sent another range than the one asked for");
                }
            }
            if (answer.status() == 416
                    || !version(answer, size(answer, from)).equals(version)
                    || (!answer.target().url().equals(latest.url()) && !startsAlike())) {
                throw new IOException("it changed on the server while it was read. Open it again");
            }
        } catch (IOException | RuntimeException e) {
            answer.body().close();
            throw e;
        }
        latest = answer.target();
        return answer.body();
    }

    /** A validator tells only the versions of one resource apart, and a redirect may have come to name another. */
    private boolean startsAlike() throws IOException {
        Http.Answer answer = http.get(origin, allowed, 0, start.length);
        try (Spool body = answer.body()) {
            requireContent(answer, true);
            byte[] now = Journal.bytes(body, 0, start.length);
            return size(answer, 0) > 0 && Arrays.equals(now, 0, now.length, start, 0, now.length);
        }
    }

    private static void requireContent(Http.Answer answer, boolean ranged) throws IOException {
        int status = answer.status();
        if (status == 200 || (status == 206 && ranged)) {
            return;
        }
        answer.body().close();
        if (status == 404 || status == 410) {
            throw new NoSuchFileException(answer.target().url().getPath());
        }
        throw new IOException("the server answered with status " + status
                + (status == 401 || status == 403 ? ", so it wants credentials that the request did not have" : ""));
    }

    /** Returns the size of the whole file, or -1 unless the answer holds all of it or some bytes from a position on. */
    private static long size(Http.Answer answer, long from) {
        long got = answer.body().size();
        if (answer.status() == 200) {
            return got;
        }
        Matcher range = RANGE.matcher(answer.header("Content-Range"));
        if (!range.matches() || got == 0 || Long.parseLong(range.group(1)) != from) {
            return -1;
        }
        long last = Long.parseLong(range.group(2));
        long size = Long.parseLong(range.group(3));
        return from + got - 1 <= last && last < size ? size : -1;
    }

    /** A time is strong only once its second has passed, since the file could change again within it (8.8.2.2). */
    private static boolean hasStrongValidator(Http.Answer answer) {
        return hasStrongTag(answer)
                || Http.date(answer.header("Last-Modified"))
                        .flatMap(modified -> Http.date(answer.header("Date")).filter(modified::isBefore))
                        .isPresent();
    }

    private static boolean hasStrongTag(Http.Answer answer) {
        return !answer.header("ETag").isEmpty() && !answer.header("ETag").startsWith("W/");
    }

    /** Returns what changes when the file does. */
    private static String version(Http.Answer answer, long size) {
        return size + " " + answer.header("ETag") + (hasStrongTag(answer) ? "" : " " + answer.header("Last-Modified"));
    }

    /** Other answers end when the connection does, whether it was closed or broke (RFC 9112, 6.3). */
    private static boolean tellsItsEnd(Http.Answer answer) {
        return !answer.header("Content-Length").isEmpty()
                || !answer.header("Transfer-Encoding").isEmpty();
    }

    private record Unframed(Spool body) implements Source {
        @Override
        public int read(long position, byte[] target, int offset, int length) {
            return body.read(position, target, offset, length);
        }

        @Override
        public long reach(long end) {
            return body.reach(end);
        }

        @Override
        public long measure() {
            return body.measure();
        }

        @Override
        public boolean mayBeCut() {
            return true;
        }

        @Override
        public void close() {
            body.close();
        }
    }
}
