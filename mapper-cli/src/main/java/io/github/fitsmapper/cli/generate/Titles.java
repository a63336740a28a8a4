package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import java.util.List;
import java.util.regex.Pattern;

/** The words for some HDUs, from which Java names and Javadoc are made. */
final class Titles {
    private static final int MAX_LISTED = 4;
    private static final int MAX_JOINED = 20;

    private Titles() {}

    /** Returns what the names have in common, or else all of them if they are short, or else the kind of HDU. */
    static String ofRecord(List<Hdu> hdus) {
        List<String> names = hdus.stream()
                .map(hdu -> hdu.index() == 0 ? "primary" : hdu.name())
                .distinct()
                .toList();
        List<String> stems = names.stream()
                .map(name -> name.replaceFirst("[^A-Za-z]+$", ""))
                .distinct()
                .toList();
        if (stems.contains("") && (names.size() > 1 || names.contains(""))) {
            return kind(hdus.get(0));
        }
        if (stems.size() == 1) {
            return names.size() == 1 ? names.get(0) : stems.get(0);
        }
        String shared = sharedWords(stems);
        String joined = String.join(" ", stems);
        return shared.length() > 1 ? shared : joined.length() <= MAX_JOINED ? joined : kind(hdus.get(0));
    }

    private static String sharedWords(List<String> names) {
        String shared = names.get(0);
        for (String name : names) {
            while (!shared.isEmpty() && !name.matches(Pattern.quote(shared) + "([^A-Za-z].*)?")) {
                shared = shared.replaceFirst("[^A-Za-z]*[A-Za-z]*$", "");
            }
        }
        return shared;
    }

    private static String kind(Hdu hdu) {
        return hdu.type() == HduType.IMAGE ? "extension" : "table";
    }

    static String ofPart(PlannedPart part) {
        Hdu first = part.hdus().get(0);
        String title = ofRecord(part.hdus());
        if (title.equals(kind(first))) {
            return (part.layout().kind == Layout.Kind.IMAGE ? "image" : title) + (part.isList() ? "s" : "");
        }
        return part.version() > 0 ? title + " " + part.version() : title;
    }

    static String subject(List<Hdu> hdus) {
        List<String> names = hdus.stream()
                .map(hdu ->
                        hdu.index() == 0 ? "the primary HDU" : hdu.name().isEmpty() ? "HDU " + hdu.index() : hdu.name())
                .distinct()
                .toList();
        return names.size() > MAX_LISTED
                ? String.join(", ", names.subList(0, MAX_LISTED)) + " and their like"
                : String.join(" or ", names);
    }
}
