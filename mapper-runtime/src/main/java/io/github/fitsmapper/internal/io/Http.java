package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.ReadOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens remote files. It is loaded only when one is opened, so nothing else needs the module java.net.http. */
final class Http {
    private static final int FIRST_BYTES = 64 << 10;
    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

    private final ReadOptions options;
    private final Duration timeout;
    private final HttpClient client;

    /** The answer to one request. Whoever takes it closes the body. */
    private record Answer(int status, HttpHeaders headers, Spool body) {
        String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        /** Returns what changes when the file does. */
        String stamp(long size) {
            return size + " " + header("ETag") + " " + header("Last-Modified");
        }
    }

    Http(ReadOptions options) {
        this.options = options;
        this.timeout = options.resolver().httpTimeout().orElseThrow();
        // Redirects are followed here, so that each is held against the resolver.
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .build();
    }

    /** Opens a URL, or the same with .gz when it is missing. */
    AddressOpener.Opened open(URI url) {
        try {
            try {
                return follow(url);
            } catch (NoSuchFileException e) {
                URI packed = URI.create(url + ".gz");
                if (url.getRawQuery() != null
                        || url.getRawFragment() != null
                        || !options.resolver().allows(packed)) {
                    throw e;
                }
                return follow(packed);
            }
        } catch (IOException e) {
            throw FileChannels.failure(url, e);
        }
    }

    private AddressOpener.Opened follow(URI start) throws IOException {
        URI url = start;
        for (int hops = 0; hops <= MAX_REDIRECTS; hops++) {
            Answer answer = get(url, 0, FIRST_BYTES, options.maxDecompressedBytes());
            if (answer.status == 200) {
                return new AddressOpener.Opened(new Address.Remote(url), answer.stamp(answer.body.size()), answer.body);
            }
            try (Spool body = answer.body) {
                if (answer.status == 206) {
                    return ranged(url, answer, bytes(body));
                } else if (answer.status == 404 || answer.status == 410) {
                    throw new NoSuchFileException(url.toString());
                } else if (!REDIRECTS.contains(answer.status)) {
                    throw new IOException("the server answered with status " + answer.status);
                }
            }
            URI next = new Address.Remote(url).url(answer.header("Location"));
            boolean downgrade =
                    "https".equalsIgnoreCase(url.getScheme()) && !"https".equalsIgnoreCase(next.getScheme());
            if (downgrade || !options.resolver().allows(next)) {
                throw new RefusedLocation("it redirects to " + next + ", which is not allowed");
            }
            url = next;
        }
        throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
    }

    private AddressOpener.Opened ranged(URI url, Answer first, byte[] start) throws IOException {
        long size = total(first, 0, FIRST_BYTES);
        String stamp = first.stamp(size);
        return new AddressOpener.Opened(
                new Address.Remote(url), stamp, new RangeSource(url.toString(), size, start, (from, length) -> {
                    Answer answer = get(url, from, length, 0);
                    try (Spool body = answer.body) {
                        if (answer.status != 206) {
                            throw new IOException("the server answered a range request with status " + answer.status);
                        }
                        if (!answer.stamp(total(answer, from, length)).equals(stamp)) {
                            throw new IOException("it changed on the server while it was read");
                        }
                        return bytes(body);
                    }
                }));
    }

    /** Returns the size of the whole file, once an answer is known to hold the range that was asked for. */
    private static long total(Answer answer, long from, int length) throws IOException {
        Matcher range = RANGE.matcher(answer.header("Content-Range"));
        long total = range.matches() ? Long.parseLong(range.group(3)) : -1;
        long end = Math.min(from + length, total);
        if (total < 0
                || Long.parseLong(range.group(1)) != from
                || Long.parseLong(range.group(2)) != end - 1
                || answer.body.size() != end - from) {
            throw new IOException("the server sent another range than the one asked for");
        }
        return total;
    }

    private static byte[] bytes(Spool body) {
        byte[] bytes = new byte[(int) body.size()];
        body.read(0, bytes, 0, bytes.length);
        return bytes;
    }

    /** Asks for a range. A server that knows no ranges may send the whole file, if that is within a limit. */
    private Answer get(URI url, long from, int length, long wholeLimit) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Range", "bytes=" + from + "-" + (from + length - 1))
                .build();
        Spool body = new Spool(options.spoolFolder().orElse(null));
        Download download = new Download(body);
        try {
            HttpResponse<Long> response = await(
                    client.sendAsync(
                            request,
                            info -> download.upTo(
                                    info.statusCode() == 200 ? wholeLimit : info.statusCode() == 206 ? length : 0)),
                    download);
            if (response.statusCode() == 200 && wholeLimit > 0 && response.body() > wholeLimit) {
                throw new RefusedLocation("the server sends it whole, and it has more than " + wholeLimit
                        + " bytes. ReadOptions.withMaxDecompressedBytes raises the limit");
            }
            return new Answer(response.statusCode(), response.headers(), body);
        } catch (IOException | RuntimeException e) {
            download.abandon();
            throw e;
        }
    }

    /** The client's own time-out ends with the headers, and would let a body stall for ever. */
    private <T> T await(Future<T> future, Download download) throws IOException {
        try {
            while (true) {
                long before = download.progress();
                try {
                    return future.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
                } catch (TimeoutException e) {
                    if (download.progress() == before) {
                        throw new HttpTimeoutException("timed out: nothing arrived for " + timeout.toMillis() + " ms");
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the reading thread was interrupted");
        } catch (ExecutionException e) {
            throw new IOException("the request failed: " + e.getCause(), e);
        } finally {
            future.cancel(true);
        }
    }

    /** A client can be closed from Java 21 on. Before that it ends when it is collected. */
    void close() {
        if (client instanceof AutoCloseable closeable) {
            try {
                closeable.close();
            } catch (Exception e) {
                throw new IllegalStateException("the HTTP client could not be closed", e);
            }
        }
    }
}
