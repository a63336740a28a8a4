package io.github.fitsmapper.internal.io;

import static io.github.fitsmapper.internal.io.LoopbackServer.redirect;
import static io.github.fitsmapper.internal.io.LoopbackServer.status;
import static io.github.fitsmapper.internal.io.LoopbackServer.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.sun.net.httpserver.HttpExchange;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.group.LocationResolver;
import io.github.fitsmapper.internal.io.LoopbackServer.Request;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Ref;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every URL here is that of the test's own servers on loopback. */
class RemoteFileTest {
    @FitsTable(name = "BIG")
    record Big(long n) {}

    @FitsImage
    record Frame(@Pixels int[][] pixels) {}

    @FitsGroup(name = "NODE")
    record Holder(Ref<List<Big>> rows) {}

    private static final TableCodec<Big> BIG = CodecOf.table(Big.class);
    private static final List<Big> ROWS =
            LongStream.range(0, 60_000).mapToObj(Big::new).toList();
    private static final byte[] BYTES = Raw.written(out -> out.add(BIG, ROWS));
    private static final byte[] CHANGED =
            Raw.written(out -> out.add(BIG, Collections.nCopies(ROWS.size(), new Big(7))));
    private static final ReadOptions TOKEN = ReadOptions.DEFAULT.withRequestHeader("Authorization", "Bearer abc");

    @TempDir
    Path folder;

    private LoopbackServer server;
    private LoopbackServer other;

    @BeforeEach
    void start() throws IOException {
        server = new LoopbackServer(BYTES, null);
        other = new LoopbackServer(BYTES, null);
    }

    @AfterEach
    void stop() {
        server.close();
        other.close();
    }

    private static void assertReads(URI url, ReadOptions options) {
        try (FitsFile file = FitsFile.open(url, options)) {
            assertThat(file.rows(BIG).toList().equals(ROWS)).isTrue();
            assertThat(file.warnings()).isEmpty();
        }
    }

    private void assertReads() {
        assertReads(server.url("/a.fits"), ReadOptions.DEFAULT);
    }

    private static String path(HttpExchange exchange) {
        return exchange.getRequestURI().getRawPath();
    }

    @Test
    void aUrlNeedsNoResolverAndOnlyWhatIsReadIsFetched() throws IOException {
        try (FitsFile file =
                FitsFile.open(server.url("/a.fits?key=secret"), TOKEN.withResolver(LocationResolver.NONE))) {
            assertThat(file.rows(BIG).get(59_999)).isEqualTo(new Big(59_999));
            assertThat(file).hasToString(server.url("/a.fits").toString());
        }
        assertThat(server.sent.get()).isLessThan(BYTES.length / 4);
        assertThat(server.requests)
                .extracting(Request::target, Request::token)
                .containsOnly(tuple("/a.fits?key=secret", "Bearer abc"));
        assertReads(Files.write(folder.resolve("a.fits"), BYTES).toUri(), ReadOptions.DEFAULT);
        assertReads(
                URI.create("file://localhost" + folder.resolve("a.fits").toUri().getRawPath()), ReadOptions.DEFAULT);
        assertThatThrownBy(() -> FitsFile.open(URI.create("a.fits"))).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aUrlIsConsentForThatFileOnly() {
        byte[] group = new GroupBytes()
                .node(
                        1,
                        GroupBytes.rows(
                                3,
                                "BIG",
                                1,
                                "b.fits",
                                "BIG",
                                1,
                                other.url("/c.fits").toString()))
                .bytes();
        server.interceptor = exchange -> path(exchange).equals("/group")
                ? whole(exchange, group)
                : path(exchange).equals("/absent") && status(exchange, 404);
        try (FitsFile file = FitsFile.open(server.url("/group"), TOKEN)) {
            assertThat(file.groups().get(0).members())
                    .hasSize(2)
                    .allSatisfy(member -> assertThatThrownBy(member::open).hasMessageContaining("withHttp"));
        }
        assertThatThrownBy(() -> FitsFile.open(server.url("/absent"))).hasMessageContaining("no such file");
        assertThat(server.requests).extracting(Request::target).containsExactly("/group", "/absent");
        assertThat(other.requests).isEmpty();

        ReadOptions allowed = TOKEN.withResolver(LocationResolver.NONE.withHttp(Duration.ofSeconds(30)));
        try (FitsFile file = FitsFile.open(server.url("/group"), allowed)) {
            file.groups()
                    .get(0)
                    .members()
                    .forEach(member -> assertThat(member.open().rowCount()).isEqualTo(60_000));
        }
        assertThat(server.requests).contains(new Request("/b.fits", "bytes=0-65535", "Bearer abc"));
        assertThat(other.requests).extracting(Request::token).containsOnly("");
    }

    @Test
    void aRefIntoTheSameFileLoadsAfterItIsClosed() {
        server.content = Raw.written(out -> out.add(CodecOf.group(Holder.class), new Holder(Ref.of(ROWS))));
        Holder holder;
        try (FitsFile file = FitsFile.open(server.url("/a.fits"), TOKEN)) {
            holder = file.read(CodecOf.group(Holder.class));
        }
        assertThat(holder.rows().get().equals(ROWS)).isTrue();
        assertThat(server.requests).extracting(Request::token).containsOnly("Bearer abc");
    }

    @Test
    void headersFollowARedirectOnlyUntilItLeavesTheOrigin() {
        server.interceptor = exchange -> switch (path(exchange)) {
            case "/a.fits" -> redirect(exchange, "/near");
            case "/near" -> redirect(exchange, other.url("/far"));
            default -> false;
        };
        other.interceptor = exchange -> redirect(exchange, server.url("/back"));
        assertReads(server.url("/a.fits"), TOKEN);
        assertThat(other.requests).extracting(Request::token).containsOnly("");
        assertThat(server.requests)
                .hasSizeGreaterThan(3)
                .allSatisfy(request ->
                        assertThat(request.token()).isEqualTo(request.target().equals("/back") ? "" : "Bearer abc"));
    }

    @Test
    void aHeaderStaysOneHeader() {
        Map.of("A", "secret\r\nB: 1", "A: secret", "1", "range", "bytes=0-1", "Host", "secret")
                .forEach((name, value) -> assertThatThrownBy(() -> TOKEN.withRequestHeader(name, value))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageNotContaining("secret"));
        assertThat(TOKEN.withRequestHeader("authorization", "x")
                        .requestHeaders()
                        .values())
                .containsExactly("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "weak", "too new"})
    void withNoStrongValidatorRangesAreNeverCombined(String kind) {
        server.validators.clear();
        if (kind.equals("weak")) {
            server.validators.put("ETag", "W/\"1\"");
        } else if (kind.equals("too new")) {
            server.validators.put("Last-Modified", "Fri, 01 Jan 2100 00:00:00 GMT");
        }
        try (FitsFile file = FitsFile.open(server.url("/a.fits"))) {
            server.content = CHANGED;
            assertThat(file.rows(BIG).toList().equals(ROWS)).isTrue();
        }
        assertThatThrownBy(() -> FitsFile.open(server.url("/a.fits"), TOKEN.withMaxDecompressedBytes(100_000)))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("withMaxDecompressedBytes");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatChangesIsAnErrorWhetherItThenComesInRangesOrWhole(boolean whole) {
        server.validators.clear();
        server.validators.put("Last-Modified", "Sat, 01 Jan 2000 00:00:00 GMT");
        try (FitsFile file = FitsFile.open(server.url("/a.fits"))) {
            server.content = CHANGED;
            server.validators.put("Last-Modified", "Sun, 02 Jan 2000 00:00:00 GMT");
            server.interceptor = exchange -> whole && whole(exchange, CHANGED);
            assertThatThrownBy(() -> file.rows(BIG).toList()).hasMessageContaining("changed on the server");
        }
    }

    @Test
    void shortRangesAreCarriedOn() {
        server.mostBytes = 40_001;
        assertReads();
    }

    @Test
    void aLaterWholeFileServesAllFurtherReads() {
        server.interceptor = exchange -> server.requests.size() > 1 && whole(exchange, BYTES);
        assertReads();
        assertThat(server.requests).hasSize(2);
    }

    @Test
    void aBusyServerAndDroppedConnectionsAreTriedAgain() {
        server.interceptor = exchange -> switch (server.requests.size()) {
            case 1, 3 -> status(exchange, 503);
            case 4 -> {
                exchange.sendResponseHeaders(206, 1000);
                exchange.getResponseBody().write(new byte[10]);
                exchange.getResponseBody().flush();
                throw new IOException("the body is cut");
            }
            case 6 -> throw new IOException("no answer");
            default -> false;
        };
        assertReads();
        assertThat(server.requests).hasSizeGreaterThan(6);
    }

    @Test
    void retriesAreBoundedAndARefusalHasNone() {
        server.interceptor = exchange -> status(exchange, 503);
        other.interceptor = exchange -> status(exchange, 401);
        assertThatThrownBy(this::assertReads)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("503");
        assertThatThrownBy(() -> FitsFile.open(other.url("/a?key=secret")))
                .hasMessageContaining("credentials")
                .hasMessageNotContaining("secret");
        assertThat(server.requests).hasSize(4);
        assertThat(other.requests).hasSize(1);
    }

    @Test
    void anotherRangeThanWasAskedForIsAnError() {
        server.interceptor = exchange -> {
            exchange.getResponseHeaders().add("Content-Range", "bytes 0-65535/" + BYTES.length);
            exchange.sendResponseHeaders(206, 65_536);
            exchange.getResponseBody().write(BYTES, 0, 65_536);
            return true;
        };
        assertThatThrownBy(this::assertReads).hasMessageContaining("another range");
    }

    @Test
    void aRedirectThatExpiresIsAskedForAgain() {
        Set<String> used = ConcurrentHashMap.newKeySet();
        server.interceptor = exchange -> exchange.getRequestURI().getQuery() == null
                ? redirect(exchange, "?token=" + used.size())
                : !used.add(exchange.getRequestURI().getQuery()) && status(exchange, 403);
        assertReads(server.url("/a//b"), ReadOptions.DEFAULT);
        assertThat(server.requests)
                .extracting(Request::target)
                .startsWith("/a//b", "/a//b?token=0", "/a//b?token=0", "/a//b", "/a//b?token=1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCutOutTakesAFewRequests(boolean tiled) throws IOException {
        int[][] pixels = IntStream.range(0, 300)
                .mapToObj(y -> new Random(y).ints(20_000, 0, 16).toArray())
                .toArray(int[][]::new);
        Path path = folder.resolve("a.fits");
        Fits.write(
                path,
                CodecOf.image(Frame.class),
                new Frame(pixels),
                tiled ? WriteOptions.DEFAULT.withCompression(Compression.rice()) : WriteOptions.DEFAULT);
        server.content = Files.readAllBytes(path);
        try (FitsFile file = FitsFile.open(server.url("/a.fits"))) {
            Frame cut = file.hdu(tiled ? 1 : 0)
                    .read(CodecOf.image(Frame.class), Section.of(100, 200).and(5000, 5050));
            assertThat(cut.pixels())
                    .isDeepEqualTo(Arrays.stream(pixels, 100, 200)
                            .map(line -> Arrays.copyOfRange(line, 5000, 5050))
                            .toArray(int[][]::new));
        }
        assertThat(server.requests).hasSizeLessThanOrEqualTo(tiled ? 6 : 2);
        assertThat(server.sent.get()).isLessThan(server.content.length * 2L / 3);
    }

    private SSLContext selfSigned() throws Exception {
        Path keys = folder.resolve("keys.p12");
        char[] password = "changeit".toCharArray();
        Shared.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "changeit",
                "-keystore",
                keys.toString());
        KeyStore store = KeyStore.getInstance(keys.toFile(), password);
        KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        own.init(store, password);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trusted.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        return context;
    }

    @Test
    void httpsNeedsATrustedCertificateAndNeverFallsBackToHttp() throws Exception {
        SSLContext context = selfSigned();
        SSLContext usual = SSLContext.getDefault();
        try (LoopbackServer secure = new LoopbackServer(BYTES, context)) {
            assertThatThrownBy(() -> FitsFile.open(secure.url("/a.fits"), TOKEN))
                    .isInstanceOf(UncheckedIOException.class);
            assertThat(secure.requests).isEmpty();
            SSLContext.setDefault(context);
            assertReads(secure.url("/a.fits"), TOKEN);
            assertThat(secure.requests).extracting(Request::token).containsOnly("Bearer abc");
            secure.interceptor = exchange -> redirect(exchange, server.url("/a.fits"));
            assertThatThrownBy(() -> FitsFile.open(secure.url("/a.fits"), TOKEN))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("not allowed");
            assertThat(server.requests).isEmpty();
        } finally {
            SSLContext.setDefault(usual);
        }
    }

    @Test
    void aLineThatAlwaysDropsStillGetsThrough() {
        server.dropAfter = 50_000;
        assertReads();
    }

    @Test
    void aFileOfAnotherOriginCannotSendTheHeadersBack() {
        server.content = new GroupBytes()
                .node(1, GroupBytes.rows(3, "GROUPING", 1, other.url("/b").toString()))
                .bytes();
        other.content = new GroupBytes()
                .node(1, GroupBytes.rows(3, "GROUPING", 1, server.url("/c").toString()))
                .bytes();
        ReadOptions allowed = TOKEN.withResolver(LocationResolver.NONE.withHttp(Duration.ofSeconds(30)));
        try (FitsFile file = FitsFile.open(server.url("/a"), allowed)) {
            file.groups()
                    .get(0)
                    .members()
                    .get(0)
                    .open()
                    .asGroup()
                    .orElseThrow()
                    .members()
                    .get(0)
                    .open();
        }
        assertThat(server.requests)
                .extracting(Request::target, Request::token)
                .containsExactly(tuple("/a", "Bearer abc"), tuple("/c", ""));
    }

    @Test
    void aRedirectThatIsNoUrlIsAnErrorWithoutItsQuery() {
        server.interceptor = exchange -> redirect(exchange, "/a[1]?key=secret");
        assertThatThrownBy(this::assertReads)
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("is not a URL")
                .hasMessageNotContaining("secret");
    }

    @Test
    void aCutOutOfAnImageWithNoRecordAndOneThroughACubeTakeOneRequest() {
        server.content = Arrays.copyOf(Raw.image(8, List.of(2000, 100, 40), "").toBytes(), 2880 * 2779);
        server.content[2880 + (39 * 100 + 19) * 2000 + 509] = 7;
        try (FitsFile file = FitsFile.open(server.url("/a.fits"))) {
            float[] pixels = file.hdu(0)
                    .image(Section.of(5, 40).and(10, 20).and(500, 510))
                    .floats()
                    .data();
            assertThat(pixels).hasSize(3500).endsWith(0, 7);
        }
        assertThat(server.requests).hasSize(2);
    }

    @Test
    void aRefIsNotLoadedFromAnotherVersionThatNoValidatorTellsApart() {
        server.validators.clear();
        server.content = Raw.written(out -> out.add(CodecOf.group(Holder.class), new Holder(Ref.of(ROWS))));
        Holder same;
        Holder stale;
        try (FitsFile one = FitsFile.open(server.url("/a.fits"));
                FitsFile two = FitsFile.open(server.url("/a.fits"))) {
            same = one.read(CodecOf.group(Holder.class));
            stale = two.read(CodecOf.group(Holder.class));
        }
        assertThat(same.rows().get().equals(ROWS)).isTrue();
        Holder changed = new Holder(Ref.of(Collections.nCopies(ROWS.size(), new Big(7))));
        server.content = Raw.written(out -> out.add(CodecOf.group(Holder.class), changed));
        assertThatThrownBy(stale.rows()::get).hasMessageContaining("has changed");
    }

    /** Many servers make a tag of the size and the second of writing, which two files may share. */
    @ParameterizedTest
    @CsvSource({"/second, false", "/second, true", "/first?id=2, false", "/first?id=2, true"})
    void aRedirectToAnotherUrlIsFollowedOnlyIfTheFileStartsAlike(String second, boolean mirror) {
        server.interceptor = exchange -> path(exchange).equals("/latest") && redirect(exchange, "/first");
        try (FitsFile file = FitsFile.open(server.url("/latest"))) {
            server.content = mirror ? BYTES : CHANGED;
            server.interceptor = exchange -> path(exchange).equals("/latest")
                    ? redirect(exchange, second)
                    : exchange.getRequestURI().toString().equals("/first") && status(exchange, 404);
            if (mirror) {
                assertThat(file.rows(BIG).toList().equals(ROWS)).isTrue();
            } else {
                assertThatThrownBy(() -> file.rows(BIG).toList()).hasMessageContaining("changed on the server");
            }
        }
    }

    @Test
    void aRefIsNotLoadedFromAnotherFileThatHasTheSameTag() {
        server.content = Raw.written(out -> out.add(CodecOf.group(Holder.class), new Holder(Ref.of(ROWS))));
        server.interceptor = exchange -> path(exchange).equals("/latest") && redirect(exchange, "/first");
        Holder same;
        Holder stale;
        try (FitsFile one = FitsFile.open(server.url("/latest"));
                FitsFile two = FitsFile.open(server.url("/latest"))) {
            same = one.read(CodecOf.group(Holder.class));
            stale = two.read(CodecOf.group(Holder.class));
        }
        server.mostBytes = 20_000;
        assertThat(same.rows().get().equals(ROWS)).isTrue();
        Holder changed = new Holder(Ref.of(Collections.nCopies(ROWS.size(), new Big(7))));
        server.content = Raw.written(out -> out.add(CodecOf.group(Holder.class), changed));
        server.interceptor = exchange -> path(exchange).equals("/latest") && redirect(exchange, "/second");
        assertThatThrownBy(stale.rows()::get).hasMessageContaining("has changed");
    }

    @Test
    void anAnswerThatEndsOnlyWithItsConnectionIsAWarningAndOneInChunksIsNone() throws IOException {
        try (ServerSocket plain = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            CompletableFuture<Void> served = CompletableFuture.runAsync(() -> sendPrimaryAndHangUp(plain));
            URI url = URI.create("http://127.0.0.1:" + plain.getLocalPort() + "/a.fits");
            try (FitsFile file = FitsFile.open(url, ReadOptions.DEFAULT.withStrict(true))) {
                assertThat(file.hdus()).hasSize(1);
                assertThat(file.warnings()).singleElement().asString().contains("HDUs after HDU 0 may have been lost");
            }
            served.join();
        }
        server.interceptor = exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(BYTES);
            return true;
        };
        try (FitsFile file = FitsFile.open(server.url("/a.fits"))) {
            assertThat(file.hdus()).hasSize(2);
            assertThat(file.warnings()).isEmpty();
        }
    }

    private static void sendPrimaryAndHangUp(ServerSocket plain) {
        try (Socket client = plain.accept()) {
            client.getOutputStream().write("HTTP/1.0 200 OK\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            client.getOutputStream().write(BYTES, 0, 2880);
            client.shutdownOutput();
            client.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
