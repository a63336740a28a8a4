package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Gets the bytes at addresses that are allowed. It is for one thread at a time. */
public final class AddressOpener implements AutoCloseable {
    /**
     * An open file.
     *
     * @param address where it was found, after any redirect
     * @param stamp what changes when the file does
     */
    public record Opened(Address address, String stamp, Source source) {}

    private final ReadOptions options;
    private @Nullable Http http;

    public AddressOpener(ReadOptions options) {
        this.options = options;
    }

    /** Returns what changes when a local file does, and "" for any other. */
    public static String stamp(Address address) {
        return address instanceof Address.Local local ? stamp(local.real()) : "";
    }

    /** Returns what changes when a local file does. */
    public static String stamp(Path path) {
        try {
            return FileStamp.of(path).toString();
        } catch (IOException e) {
            return "";
        }
    }

    /** Opens a local or a remote address. */
    public Opened open(Address address) {
        if (address instanceof Address.Local local) {
            String before = stamp(address);
            Source source = Sources.open(local.real(), options.spoolFolder().orElse(null));
            String after = stamp(address);
            // A file that was replaced meanwhile may be either version, so it passes for neither.
            return new Opened(address, before.equals(after) ? before : before + after, source);
        }
        try {
            http = http == null ? new Http(options) : http;
        } catch (NoClassDefFoundError e) {
            throw new RefusedLocation("HTTP needs the module java.net.http. Require it, or add it with --add-modules");
        }
        return RemoteFile.open(http, (Address.Remote) address);
    }

    @Override
    public void close() {
        if (http != null) {
            http.close();
        }
    }
}
