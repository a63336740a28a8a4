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
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes requests, follows their redirects and repeats those that fail. It is loaded only when a remote file is opened, so
 * nothing else needs the module java.net.http.
 */
final class Http {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_REDIRECTS = 5;
    private static final int MAX_RETRIES = 3;
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> PASSING_FAULTS = Set.of(408, 429, 500, 502, 503, 504);

    private final ReadOptions options;
    private final Duration timeout;
    private final HttpClient client;

    /**
     * Where a request goes.
     *
     * @param trusted whether it carries the user's headers
     */
    record Target(URI url, boolean trusted) {}

    /** The answer to one request. Whoever takes it closes the body. */
    record Answer(Target target, int status, HttpHeaders headers, Spool body) {
        String header(String name) {
            return headers.firstValue(name).orElse("");
        }
    }

    /** A connection that could not be made, or broke. */
    private static final class Dropped extends IOException {
        private static final long serialVersionUID = 1L;

        Dropped(String message, Throwable cause) {
            super(message, cause);
        }
    }

    Http(ReadOptions options) {
        this.options = options;
        this.timeout = options.resolver().httpTimeout().orElse(DEFAULT_TIMEOUT);
        // Redirects are followed here, so that each is held against the resolver and loses the headers when it must.
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .build();
    }

    ReadOptions options() {
        return options;
    }

    /**
     * Asks for a range, or with a length of 0 for the whole file, and returns the first answer that is no redirect.
     *
     * @param allowed is asked about each redirect
     */
    Answer get(Target start, Predicate<URI> allowed, long from, int length) throws IOException {
        Target target = start;
        for (int hops = 0; hops <= MAX_REDIRECTS; hops++) {
            Answer answer = persist(target, from, length);
            if (!REDIRECTS.contains(answer.status)) {
                return answer;
            }
            answer.body.close();
            if (answer.header("Location").isEmpty()) {
                throw new IOException("the server redirects, and does not say where to");
            }
            URI next = Urls.resolve(target.url, Urls.url(answer.header("Location")));
            boolean downgrade =
                    "https".equalsIgnoreCase(target.url.getScheme()) && !"https".equalsIgnoreCase(next.getScheme());
            if (downgrade || !Urls.isHttp(next) || !allowed.test(next)) {
                throw new RefusedLocation("it redirects to " + Urls.shown(next.toString()) + ", which is not allowed");
            }
            // Headers do not come back either, or another origin could choose what is asked for with them.
            target = new Target(next, target.trusted && Urls.sameOrigin(target.url, next));
        }
        throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
    }

    private Answer persist(Target target, long from, int length) throws IOException {
        for (int retries = 0; ; retries++) {
            long pause = FIRST_PAUSE_MILLIS << retries;
            try {
                Answer answer = send(target, from, length);
                pause = Math.max(pause, retryAfter(answer));
                if (!PASSING_FAULTS.contains(answer.status)
                        || retries == MAX_RETRIES
                        || retryAfter(answer) > TimeUnit.MILLISECONDS.convert(timeout)) {
                    return answer;
                }
                answer.body.close();
            } catch (Dropped e) {
                if (retries == MAX_RETRIES) {
                    throw e;
                }
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                throw interrupted();
            }
        }
    }

    /** Returns the milliseconds that the server asks to be left alone for. */
    private static long retryAfter(Answer answer) {
        String text = answer.header("Retry-After");
        if (text.matches("\\d{1,9}")) {
            return 1000 * Long.parseLong(text);
        }
        return date(text)
                .map(end -> Duration.between(Instant.now(), end).toMillis())
                .orElse(0L);
    }

    static Optional<Instant> date(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** A server may answer any request with the whole file, which is taken if it is within the limit. */
    private Answer send(Target target, long from, int length) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(target.url).header("Accept-Encoding", "identity");
        if (length > 0) {
            request.header("Range", "bytes=" + from + "-" + (from + length - 1));
        }
        if (target.trusted) {
            options.requestHeaders().forEach(request::header);
        }
        long limit = options.maxDecompressedBytes();
        Spool body = new Spool(options.spoolFolder().orElse(null));
        Download download = new Download(body);
        AtomicReference<HttpResponse.@Nullable ResponseInfo> head = new AtomicReference<>();
        try {
            HttpResponse<Long> response = await(
                    client.sendAsync(request.build(), info -> {
                        head.set(info);
                        return download.upTo(info.statusCode() == 200 ? limit : info.statusCode() == 206 ? length : 0);
                    }),
                    download);
            if (response.statusCode() == 200 && response.body() > limit) {
                throw new RefusedLocation("the server sends it whole, and it has more than " + limit
                        + " bytes. ReadOptions.withMaxDecompressedBytes raises the limit");
            }
            return new Answer(target, response.statusCode(), response.headers(), body);
        } catch (IOException | RuntimeException e) {
            download.stop();
            HttpResponse.ResponseInfo info = head.get();
            // What arrived of a range is a shorter range, so a poor line still gets through a large one.
            if (e instanceof Dropped
                    && info != null
                    && info.statusCode() == 206
                    && info.headers().firstValue("Content-Range").isPresent()
                    && body.size() > 0) {
                return new Answer(target, info.statusCode(), info.headers(), body);
            }
            body.close();
            throw e;
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("the reading thread was interrupted");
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
            throw interrupted();
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            String message = cause instanceof java.net.ConnectException
                    ? "no connection could be made to the server"
                    : "the request failed: " + Objects.requireNonNullElse(cause.getMessage(), cause.toString());
            throw cause instanceof IOException && !(cause instanceof javax.net.ssl.SSLHandshakeException)
                    ? new Dropped(message, e)
                    : new IOException(message, e);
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
