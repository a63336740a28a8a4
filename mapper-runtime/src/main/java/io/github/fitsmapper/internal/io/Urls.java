package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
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
            return folder.resolve(drive ? path.substring(1) : path).normalize();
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
        for (Path part : Objects.requireNonNull(from.getParent()).relativize(to)) {
            location.add(encode(part.toString(), "-._~"));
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
    static URI url(String location) {
        try {
            return URI.create(encode(location.replaceAll("%(?!\\p{XDigit}{2})", "%25"), "-._~:/?#[]@!$&'()*+,;=%"));
        } catch (IllegalArgumentException e) {
            throw new RefusedLocation("it is not a URL: " + e.getMessage());
        }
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
