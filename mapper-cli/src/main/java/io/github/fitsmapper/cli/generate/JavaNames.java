package io.github.fitsmapper.cli.generate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Hands out Java names, each once, for names from a file. */
public final class JavaNames {
    private static final Set<String> RESERVED = Set.of(
            ("abstract assert boolean break byte case catch char class const continue default do double else enum"
                            + " extends final finally float for goto if implements import instanceof int interface long"
                            + " native new package private protected public return short static strictfp super switch"
                            + " synchronized this throw throws transient try void volatile while true false null _")
                    .split(" "));

    private static final Set<String> OBJECT_METHODS =
            Set.of("clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");
    private static final Set<String> NO_TYPE = Set.of("permits", "record", "sealed", "var", "yield");
    private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]++[A-Z]*(?![a-z])|[0-9]+");
    private static final int MAX_WORDS = 16;

    /** In lower case, since many file systems and all readers take Ab and AB for the same. */
    private final Set<String> taken = new HashSet<>();

    JavaNames(String... taken) {
        for (String name : taken) {
            this.taken.add(name.toLowerCase(Locale.ROOT));
        }
    }

    /** Returns whether the text can name a package. */
    public static boolean isPackage(String text) {
        return Arrays.stream(text.split("\\.", -1)).allMatch(JavaNames::isIdentifier);
    }

    /** Returns whether the text can name a record. */
    public static boolean isType(String text) {
        return isIdentifier(text) && !NO_TYPE.contains(text);
    }

    private static boolean isIdentifier(String text) {
        return text.matches("[A-Za-z_][A-Za-z0-9_]*") && !RESERVED.contains(text);
    }

    /** Returns the words of a text in UpperCamelCase, after the stand-in where they do not start with a letter. */
    public static String camel(String text, String standIn) {
        String joined = WORD.matcher(text)
                .results()
                .limit(MAX_WORDS)
                .map(word -> word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                        + word.group().substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("_"))
                // Numbers side by side stay apart, as in 50_100.
                .replaceAll("(?<!\\d)_|_(?!\\d)", "");
        return joined.isEmpty() || Character.isDigit(joined.charAt(0)) ? standIn + joined : joined;
    }

    /** Takes the name of a component. */
    String component(String text, String standIn) {
        String camel = camel(text, standIn);
        String name = Character.toLowerCase(camel.charAt(0)) + camel.substring(1);
        return take(RESERVED.contains(name) || OBJECT_METHODS.contains(name) ? name + "Value" : name, "");
    }

    /** Takes the name of a record. The suffix tells its kind, and keeps it from the names of codecs. */
    String type(String text, String suffix) {
        String stem = camel(text, "Hdu");
        return take(
                stem.endsWith(suffix) && !stem.equals(suffix)
                        ? stem.substring(0, stem.length() - suffix.length())
                        : stem,
                suffix);
    }

    private String take(String stem, String suffix) {
        String joint = Character.isDigit(stem.charAt(stem.length() - 1)) ? "_" : "";
        String name = stem + suffix;
        for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = stem + joint + n + suffix;
        }
        return name;
    }
}
