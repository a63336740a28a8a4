package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.internal.io.RefusedLocation;
import io.github.fitsmapper.internal.io.Urls;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** URLs as people type and read them. */
public final class UrlText {
    private UrlText() {}

    /** Returns an http or https URL with its blanks and the like escaped, or null if the text is none. */
    public static @Nullable URI parse(String text) {
        try {
            URI url = Urls.url(text);
            return Urls.isHttp(url) ? url : null;
        } catch (RefusedLocation e) {
            return null;
        }
    }

    /** Returns the path of a file URL, or null if it names another host or no path. */
    public static @Nullable Path path(String url) {
        return Urls.resolve(Path.of(""), url);
    }

    /** Returns a URL as messages give it. */
    public static String shown(String url) {
        return Urls.shown(url);
    }
}
