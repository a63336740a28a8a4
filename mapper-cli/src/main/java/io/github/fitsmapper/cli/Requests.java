package io.github.fitsmapper.cli;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.internal.tool.UrlText;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** How a verb asks for a file that is named by a URL. */
final class Requests {
    @Option(
            names = "--request-header",
            paramLabel = "'NAME: VALUE'",
            description = "A header, such as a token, for the server of a URL. No other server is sent it.",
            order = 101)
    List<String> headers = new ArrayList<>();

    static boolean isUrl(String name) {
        return name.matches("(?is)https?://.*");
    }

    ReadOptions options() {
        ReadOptions options = ReadOptions.DEFAULT;
        for (String header : headers) {
            int colon = header.indexOf(':');
            if (colon < 0) {
                throw Failure.usage("--request-header needs a name, a colon and a value.");
            }
            try {
                options = options.withRequestHeader(header.substring(0, colon), header.substring(colon + 1));
            } catch (IllegalArgumentException e) {
                throw Failure.usage(e.getMessage() + ".");
            }
        }
        return options;
    }

    static FitsFile open(String url, ReadOptions options) {
        URI parsed = UrlText.parse(url);
        if (parsed == null) {
            throw Failure.at(UrlText.shown(url), "this is not a URL with a host.");
        }
        return FitsFile.open(parsed, options);
    }
}
