package io.github.fitsmapper.internal.io;

import static io.github.fitsmapper.testing.GroupBytes.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.Rows;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.group.GroupMember;
import io.github.fitsmapper.group.LocationResolver;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Ref;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which locations open. Every URL here is that of the test's own server on loopback. */
class GroupLocationTest {
    @FitsTable(name = "BIG")
    record Big(long n) {}

    @FitsGroup(name = "NODE")
    record Holder(Ref<List<Big>> rows) {}

    private static final GroupBytes FAR = new GroupBytes().header("FAR");
    private static final LocationResolver HTTP = LocationResolver.LOCAL.withHttp(Duration.ofSeconds(30));

    @TempDir
    Path folder;

    private final Map<String, byte[]> served = new ConcurrentHashMap<>();
    private final Map<String, String> redirects = new ConcurrentHashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final AtomicLong sent = new AtomicLong();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile String etag = "1";
    private HttpServer server;
    private String root;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
        root = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        ended.countDown();
        server.stop(0);
        threads.shutdownNow();
    }

    /** Paths that start with /whole know no ranges, and those with /silent or /stalled never finish. */
    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            requests.add(path);
            byte[] body = served.get(path);
            if (path.equals("/stalled")) {
                exchange.sendResponseHeaders(200, 2880);
                exchange.getResponseBody().write('S');
                exchange.getResponseBody().flush();
            }
            if (path.equals("/silent") || path.equals("/stalled")) {
                ended.await();
            } else if (redirects.containsKey(path)) {
                exchange.getResponseHeaders().add("Location", redirects.get(path));
                exchange.sendResponseHeaders(302, -1);
            } else if (body == null) {
                exchange.sendResponseHeaders(404, 4);
                exchange.getResponseBody().write(new byte[4]);
            } else if (path.startsWith("/whole")) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(body);
            } else {
                String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
                int from = Integer.parseInt(range[1]);
                int to = Math.min(body.length, Integer.parseInt(range[2]) + 1);
                exchange.getResponseHeaders()
                        .add("Content-Range", "bytes " + from + "-" + (to - 1) + "/" + body.length);
                exchange.getResponseHeaders().add("ETag", etag);
                sent.addAndGet(to - from);
                exchange.sendResponseHeaders(206, to - from);
                exchange.getResponseBody().write(body, from, to - from);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private FitsFile naming(String name, String location, ReadOptions options) throws IOException {
        return FitsFile.open(
                new GroupBytes().node(1, rows(3, name, 1, location)).write(folder.resolve("in/a.fits")), options);
    }

    private static Hdu member(FitsFile file) {
        return file.groups().get(0).members().get(0).open();
    }

    private String open(String location, LocationResolver resolver) throws IOException {
        try (FitsFile file = naming("FAR", location, ReadOptions.DEFAULT.withResolver(resolver))) {
            return member(file).name();
        }
    }

    private void assertRefused(String location, LocationResolver resolver, String reason) {
        assertThatThrownBy(() -> open(location, resolver))
                .isInstanceOf(FitsException.class)
                .hasMessageContainingAll("group NODE, row 0", "is refused", reason);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void localLocationsAreRelativeDecodedAndMayHaveBeenCompressed() throws IOException {
        Path far = FAR.write(folder.resolve("a b+c 100%.fits"));
        Files.write(folder.resolve("packed.fits.gz"), gzip(FAR.bytes()));
        for (String location : List.of(
                "../a%20b+c%20100%25.fits", "../a b+c 100%.fits", far.toUri().toString(), "../packed.fits")) {
            assertThat(open(location, LocationResolver.LOCAL)).isEqualTo("FAR");
        }
        assertRefused("..", LocationResolver.LOCAL, "not a regular file");
        assertRefused("../packed.fits", LocationResolver.NONE, "no local file");
    }

    @Test
    void confinementHoldsAgainstDotsEscapesAndLinks() throws IOException {
        Path in = folder.resolve("in");
        Path secret = FAR.write(folder.resolve("inside-not/secret.fits"));
        FAR.write(in.resolve("sub/ok.fits"));
        Files.createSymbolicLink(in.resolve("link.fits"), secret);
        Files.createSymbolicLink(in.resolve("packed.fits.gz"), secret);
        Files.createSymbolicLink(in.resolve("door"), secret.getParent());
        LocationResolver confined = LocationResolver.within(Files.createSymbolicLink(folder.resolve("alias"), in));

        assertThat(open("sub/../sub/ok.fits", confined)).isEqualTo("FAR");
        for (String location : List.of(
                "../inside-not/secret.fits",
                "%2e%2E%2finside-not/secret.fits",
                "sub/../../inside-not/secret.fits",
                secret.toString(),
                secret.toUri().toString(),
                "link.fits",
                "packed.fits",
                "door/secret.fits",
                "door/absent.fits",
                "../absent.fits")) {
            assertRefused(location, confined, "lies outside");
        }
    }

    @Test
    void aStreamHasNoFolderUnlessTheResolverGivesOne() throws IOException {
        FAR.write(folder.resolve("far.fits"));
        byte[] bytes = new GroupBytes().node(1, rows(3, "FAR", 1, "far.fits")).bytes();
        try (FitsFile bare = FitsFile.open(new ByteArrayInputStream(bytes));
                FitsFile placed = FitsFile.open(
                        new ByteArrayInputStream(bytes),
                        ReadOptions.DEFAULT.withResolver(LocationResolver.within(folder)))) {
            assertThatThrownBy(() -> member(bare)).hasMessageContaining("lies in no folder");
            assertThat(member(placed).name()).isEqualTo("FAR");
        }
    }

    @Test
    void byDefaultNoConnectionIsMade() {
        served.put("/far.fits", FAR.bytes());
        assertRefused(root + "/far.fits", ReadOptions.DEFAULT.resolver(), "withHttp");
        assertRefused(root.replace("http", "file") + "/far.fits", HTTP, "neither a path");
        assertRefused(root.replace("http://", "%2F%2F") + "/far.fits", HTTP, "neither a path");
        assertThat(requests).isEmpty();
    }

    @Test
    void fetchesOnlyTheRangesThatAreRead() throws IOException {
        List<Big> rows = LongStream.range(0, 1_000_000).mapToObj(Big::new).toList();
        Fits.write(folder.resolve("big.fits"), CodecOf.table(Big.class), rows);
        served.put("/big.fits", Files.readAllBytes(folder.resolve("big.fits")));
        Holder holder;
        try (FitsFile file = naming("BIG", root + "/big.fits", ReadOptions.DEFAULT.withResolver(HTTP))) {
            holder = file.read(CodecOf.group(Holder.class));
            assertThat(requests).isEmpty();
            Rows<Big> remote = member(file).rows(CodecOf.table(Big.class));
            assertThat(remote.get(900_000)).isEqualTo(new Big(900_000));
            assertThat(sent.get()).isLessThan(300_000);
            etag = "2";
            assertThatThrownBy(() -> remote.get(500_000)).hasMessageContaining("changed on the server");
        }
        requests.clear();
        assertThat(holder.rows().get().equals(rows)).isTrue();
        assertThat(requests).hasSizeLessThan(15);
    }

    @Test
    void copesWithNoRangesCompressionAndRedirects() throws IOException {
        served.put("/whole.fits", FAR.bytes());
        served.put("/packed.fits.gz", gzip(FAR.bytes()));
        redirects.put("/moved", "/whole.fits");
        redirects.put("/loop", "/loop");
        for (String path : List.of("/whole.fits", "/packed.fits", "/moved")) {
            assertThat(open(root + path, HTTP)).isEqualTo("FAR");
        }
        assertThatThrownBy(() -> open(root + "/absent", HTTP))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> open(root + "/loop", HTTP)).hasMessageContaining("redirects more than");
        try (FitsFile file = naming(
                "FAR",
                root + "/whole.fits",
                ReadOptions.DEFAULT.withResolver(HTTP).withMaxDecompressedBytes(3000))) {
            assertThatThrownBy(() -> member(file)).hasMessageContaining("more than 3000 bytes");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/silent", "/stalled"})
    void aServerThatStopsAnsweringTimesOut(String path) {
        assertThatThrownBy(() -> open(root + path, LocationResolver.NONE.withHttp(Duration.ofMillis(200))))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("row 0", "timed out");
    }

    @Test
    void aRemoteFileNeverOpensALocalOne() throws IOException {
        Path local = FAR.write(folder.resolve("local.fits"));
        redirects.put("/down", local.toUri().toString());
        assertRefused(root + "/down", HTTP, "redirects to file:");

        served.put("/data/far b.fits", FAR.bytes());
        served.put(
                "/data/group.fits",
                new GroupBytes()
                        .node(
                                1,
                                rows(
                                        3,
                                        "FAR",
                                        1,
                                        "far b.fits",
                                        "FAR",
                                        1,
                                        local.toUri().toString(),
                                        "FAR",
                                        1,
                                        local.toString()))
                        .bytes());
        redirects.put("/group", "data/group.fits");
        try (FitsFile file = naming("GROUPING", root + "/group", ReadOptions.DEFAULT.withResolver(HTTP))) {
            List<GroupMember> members = member(file).asGroup().orElseThrow().members();
            assertThat(members.get(0).open().toString()).startsWith(root + "/data/far%20b.fits");
            assertThatThrownBy(members.get(1)::open).hasMessageContaining("a remote file cannot name a local one");
            assertThatThrownBy(members.get(2)::open).hasMessageContaining(root + local + ": no such file");
        }
    }

    @Test
    void thePredicateIsAskedAboutRedirectsToo() {
        served.put("/private", FAR.bytes());
        redirects.put("/public", "/private");
        LocationResolver some = LocationResolver.NONE.withHttp(
                Duration.ofSeconds(30), url -> url.getPath().equals("/public"));
        assertRefused(root + "/private", some, "does not allow");
        assertRefused(root + "/public", some, "redirects to");
        assertThat(requests).containsExactly("/public");
    }

    @Test
    void onlyHttpNeedsItsModule() throws IOException {
        FAR.write(folder.resolve("far.fits"));
        Path path = new GroupBytes()
                .node(1, rows(3, "FAR", 1, "far.fits", "FAR", 1, root + "/far.fits"))
                .write(folder.resolve("a.fits"));
        String output = Shared.run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--limit-modules",
                "java.base",
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName(),
                path.toString());
        assertThat(output).contains("FAR has opened", "HTTP needs the module java.net.http");
    }

    /** Runs in a JVM that has java.base alone. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            LocationResolver resolver = LocationResolver.LOCAL.withHttp(Duration.ofSeconds(1));
            try (FitsFile file = FitsFile.open(Path.of(args[0]), ReadOptions.DEFAULT.withResolver(resolver))) {
                System.out.println(file.groups().get(0).members().get(0).open().name() + " has opened");
                System.out.println(file.verifyGroups());
            }
        }
    }
}
