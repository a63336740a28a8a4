package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of locations, which real files write both as URLs and as plain paths. */
public final class Urls {
    private static final Pattern SCHEME = Pattern.compile("(?i)([a-z][a-z0-9+.-]+(?=:/)|file|urn):");
    private static final Pattern LOCAL_FILE = Pattern.compile("(?is)file:(?://(?:localhost)?(?=/))?(.*)");
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

    private Urls() {}

    /** Returns the scheme in lower case, or "". A colon in a file's name does not make one. */
    public static String scheme(String location) {
        Matcher scheme = SCHEME.matcher(location);
        return scheme.lookingAt() ? scheme.group(1).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns whether the meaning of a location depends on the file that names it. */
    public static boolean isRelative(String location) {
        String path = localPath(location);
        return path != null && !path.startsWith("/");
    }

    /** Returns the decoded path, or null when the location has a host or a scheme other than file. */
    static @Nullable String localPath(String location) {
        Matcher file = LOCAL_FILE.matcher(location);
        if (!file.matches() && !scheme(location).isEmpty()) {
            return null;
        }
        String path = decode(file.matches() ? file.group(1) : location);
        // Two leading separators name a host, which Windows would connect to.
        return path.matches("(?s)[/\\\\]{2}.*") ? null : path;
    }

    /** Returns the path that a location names, seen from a folder, or null when it names none. */
    public static @Nullable Path resolve(Path folder, String location) {
        String path = localPath(location);
        if (path == null) {
            return null;
        }
        boolean drive = folder.getFileSystem().getSeparator().equals("\\") && path.matches("(?s)/[A-Za-z]:.*");
        try {
            return FileNames.resolve(folder, drive ? path.substring(1) : path).normalize();
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** Returns the location by which one file names another. Both paths are absolute. */
    public static String between(Path from, Path to) {
        if (!Objects.equals(from.getRoot(), to.getRoot())) {
            return to.toUri().toASCIIString();
        }
        StringJoiner location = new StringJoiner("/");
        Path at = Objects.requireNonNull(from.getParent());
        for (Path part : at.relativize(to)) {
            at = at.resolve(part);
            location.add(encode(FileNames.of(at), "-._~"));
        }
        return location.toString();
    }

    /** Returns the absolute path of a file through its real folder, so that ".." means what it does to the system. */
    public static Path anchored(Path file) {
        Path absolute = file.toAbsolutePath();
        Path folder = absolute.getParent();
        try {
            return folder == null ? absolute : folder.toRealPath().resolve(absolute.getFileName());
        } catch (IOException e) {
            return absolute.normalize();
        }
    }

    /** Parses a location as a URL, after escaping what a URL cannot hold. */
    public static URI url(String location) {
        try {
            return new URI(encode(location.replaceAll("%(?!\\p{XDigit}{2})", "%25"), "-._~:/?#[]@!$&'()*+,;=%"));
        } catch (URISyntaxException e) {
            throw new RefusedLocation(shown(location) + " is not a URL: " + e.getReason());
        }
    }

    /** Resolves a reference by RFC 3986, section 5.2. URI.resolve follows an older RFC, and drops empty segments. */
    static URI resolve(URI base, URI reference) {
        if (reference.isOpaque()) {
            return reference;
        }
        boolean whole = reference.getScheme() != null || reference.getRawAuthority() != null;
        String authority = (whole ? reference : base).getRawAuthority();
        String path = reference.getRawPath();
        String query = reference.getRawQuery();
        if (!whole && path.isEmpty()) {
            path = base.getRawPath();
            query = query == null ? base.getRawQuery() : query;
        } else if (!whole && !path.startsWith("/")) {
            String from = base.getRawPath();
            path = (from.isEmpty() ? "/" : from.substring(0, from.lastIndexOf('/') + 1)) + path;
        }
        return url(Objects.requireNonNullElse(reference.getScheme(), base.getScheme()) + ":"
                + (authority == null ? "" : "//" + authority) + withoutDots(path) + (query == null ? "" : "?" + query));
    }

    /** Takes a path that is empty or starts with a slash. */
    private static String withoutDots(String path) {
        List<String> kept = new ArrayList<>();
        String[] segments = path.split("/", -1);
        for (int i = 0; i < segments.length; i++) {
            boolean dots = segments[i].equals(".") || segments[i].equals("..");
            if (segments[i].equals("..") && kept.size() > 1) {
                kept.remove(kept.size() - 1);
            }
            if (!dots || i == segments.length - 1) {
                kept.add(dots ? "" : segments[i]);
            }
        }
        return String.join("/", kept);
    }

    /** Returns whether a URL is one that HTTP or HTTPS can fetch. */
    public static boolean isHttp(URI url) {
        return ("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))
                && url.getHost() != null
                && url.getPort() <= 0xFFFF;
    }

    /** Returns whether two such URLs have one scheme, host and port. */
    static boolean sameOrigin(URI one, URI other) {
        return one.getScheme().equalsIgnoreCase(other.getScheme())
                && one.getHost().equalsIgnoreCase(other.getHost())
                && port(one) == port(other);
    }

    private static int port(URI url) {
        return url.getPort() >= 0 ? url.getPort() : "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
    }

    /** Returns a URL for a message, without the user and the query, which may be secrets. */
    public static String shown(String url) {
        return url.replaceFirst("(?s)[?#].*", "").replaceFirst("//[^/]*@", "//");
    }

    /** Escapes all but letters, digits and some further characters. */
    public static String encode(String text, String kept) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return encoded.toString();
    }

    /** A percent sign that starts no escape stands for itself. */
    private static String decode(String text) {
        return ESCAPES.matcher(text)
                .replaceAll(run -> Matcher.quoteReplacement(
                        new String(HexFormat.of().parseHex(run.group().replace("%", "")), StandardCharsets.UTF_8)));
    }
}
