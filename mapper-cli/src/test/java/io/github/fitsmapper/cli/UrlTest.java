package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every URL here is that of the test's own server on loopback. */
class UrlTest {
    private static final FitsBytes FILE = FitsBytes.primary().table("A:J", "00000005");
    private static final String TOKEN = "--request-header=Authorization: Bearer abc";

    @TempDir
    Path folder;

    private HttpServer server;
    private String url;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                boolean known = "Bearer abc".equals(exchange.getRequestHeaders().getFirst("Authorization"));
                exchange.sendResponseHeaders(known ? 200 : 401, 0);
                exchange.getResponseBody().write(known ? FILE.bytes() : new byte[0]);
            }
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/data/crab.fits";
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void theVerbsThatReadTakeAUrlAndNeverPrintItsQuery() throws IOException {
        String signed = url + "?key=a secret/b";
        assertThat(Run.of("dump", signed, TOKEN).ok())
                .isEqualTo(Run.on(FILE, "dump").ok())
                .contains("5");
        assertThat(Run.of("verify", signed, TOKEN).ok()).startsWith(url + ": OK");
        assertThat(Run.of("info", signed, TOKEN).ok()).doesNotContain("secret");
        Run.of("generate", signed, TOKEN, "--package", "p", "--out", folder.toString())
                .ok();
        assertThat(Files.readString(folder.resolve("p/CrabFile.java"))).doesNotContain("secret");
    }

    @Test
    void aFailureNamesItsCause() {
        Run.of("info", url + "?key=secret").fails(1, url + ": the server answered with status 401");
        Run.of("info", url, "--request-header", "Bearer abc").fails(2, "a name, a colon and a value");
        Run.of("info", url, "--request-header", "A: b\nC: d").fails(2, "one line");
        Run.of("info", "http:///a.fits").fails(1, "not a URL with a host");
        Run.of("checksum", url).fails(2, "a URL cannot be changed");
    }

    @Test
    void aFileUrlNamesALocalFileOrFolder() throws IOException {
        Path path = Files.write(Files.createDirectory(folder.resolve("in")).resolve("a b.fits"), FILE.bytes());
        String local = path.toUri().toString();
        assertThat(Run.of("dump", local).ok()).isEqualTo(Run.on(FILE, "dump").ok());
        Run.of("checksum", local).ok();
        Run.of("verify", "--require-checksums", local.replace("file://", "file://localhost"))
                .ok();
        Run.of("generate", folder.resolve("in").toUri().toString(), "--out", folder.toString())
                .ok();
        assertThat(folder.resolve("InFile.java")).exists();
        Run.of("info", "file://127.0.0.1/a.fits").fails(1, "no file on this machine");
    }
}
