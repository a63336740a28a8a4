package io.github.fitsmapper.internal.io;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A server of one file on loopback, which a test can make misbehave. */
final class LoopbackServer implements AutoCloseable {
    /** Answers a request itself and returns true, or leaves it to the server. */
    interface Interceptor {
        boolean answer(HttpExchange exchange) throws IOException;
    }

    /** One request, with "" for a header that it lacks. */
    record Request(String target, String range, String token) {}

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Map<String, String> validators = new ConcurrentHashMap<>(Map.of("ETag", "\"1\""));
    final AtomicLong sent = new AtomicLong();
    volatile byte[] content;
    volatile int mostBytes = Integer.MAX_VALUE;
    /** How many bytes of a range are sent before the connection is dropped. */
    volatile int dropAfter = Integer.MAX_VALUE;

    volatile Interceptor interceptor = exchange -> false;

    private final HttpServer server;

    /** Speaks HTTPS if it is given a context. */
    LoopbackServer(byte[] content, @Nullable SSLContext tls) throws IOException {
        this.content = content;
        InetSocketAddress address = new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
        if (tls == null) {
            server = HttpServer.create(address, 0);
        } else {
            HttpsServer secure = HttpsServer.create(address, 0);
            secure.setHttpsConfigurator(new HttpsConfigurator(tls));
            server = secure;
        }
        server.createContext("/", this::answer);
        server.start();
    }

    URI url(String target) {
        return URI.create((server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort() + target);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String range =
                    Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "");
            String token =
                    Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "");
            requests.add(new Request(exchange.getRequestURI().toString(), range, token));
            validators.forEach(exchange.getResponseHeaders()::add);
            if (interceptor.answer(exchange)) {
                return;
            }
            byte[] body = content;
            if (range.isEmpty()) {
                whole(exchange, body);
                return;
            }
            String[] ends = range.split("[=-]", -1);
            int from = Integer.parseInt(ends[1]);
            int length = Math.min(mostBytes, Math.min(body.length, Integer.parseInt(ends[2]) + 1) - from);
            exchange.getResponseHeaders()
                    .add("Content-Range", "bytes " + from + "-" + (from + length - 1) + "/" + body.length);
            sent.addAndGet(length);
            exchange.sendResponseHeaders(206, length);
            exchange.getResponseBody().write(body, from, Math.min(length, dropAfter));
            exchange.getResponseBody().flush();
        }
    }

    static boolean whole(HttpExchange exchange, byte[] body) throws IOException {
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        return true;
    }

    static boolean status(HttpExchange exchange, int status) throws IOException {
        exchange.sendResponseHeaders(status, -1);
        return true;
    }

    static boolean redirect(HttpExchange exchange, Object location) throws IOException {
        exchange.getResponseHeaders().add("Location", location.toString());
        return status(exchange, 307);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
