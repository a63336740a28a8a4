package io.github.fitsmapper.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** References are only resolved here, and nothing is opened. */
class UrlsTest {
    @ParameterizedTest
    @CsvSource({
        "g, /b/c/g",
        "./g/, /b/c/g/",
        "/g, /g",
        "?y, /b/c/d;p?y",
        "g?y/../x, /b/c/g?y/../x",
        "#s, /b/c/d;p?q",
        "'', /b/c/d;p?q",
        "., /b/c/",
        ".., /b/",
        "../../../g, /g",
        "/./g, /g",
        "g.., /b/c/g..",
        "./g/., /b/c/g/",
        "/a//b, /a//b",
        "a//../b, /b/c/a/b",
        "%2F/x, /b/c/%2F/x",
        "//127.0.0.1/x/../y, /y"
    })
    void aReferenceIsResolvedByRfc3986(String reference, String expected) {
        assertThat(Urls.resolve(URI.create("http://127.0.0.1/b/c/d;p?q"), URI.create(reference)))
                .hasToString("http://127.0.0.1" + expected);
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP://127.0.0.1:80/b, true",
        "https://127.0.0.1:80/, false",
        "http://127.0.0.1:81/, false",
        "http://localhost/, false"
    })
    void anOriginIsASchemeAHostAndAPort(URI other, boolean same) {
        assertThat(Urls.sameOrigin(URI.create("http://127.0.0.1/a"), other)).isEqualTo(same);
    }
}
