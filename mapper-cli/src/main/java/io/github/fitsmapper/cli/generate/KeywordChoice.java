package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The keywords that get components: the descriptive ones, and those that the user asks for. */
final class KeywordChoice {
    /** The keywords that say what was observed, by what and when, with their Java names. */
    private static final Map<String, String> DESCRIPTIVE = Map.ofEntries(
            Map.entry("ORIGIN", "origin"),
            Map.entry("TELESCOP", "telescope"),
            Map.entry("INSTRUME", "instrument"),
            Map.entry("DETNAM", "detector"),
            Map.entry("FILTER", "filter"),
            Map.entry("OBSERVER", "observer"),
            Map.entry("OBJECT", "object"),
            Map.entry("OBS_ID", "obsId"),
            Map.entry("RA_OBJ", "raObj"),
            Map.entry("DEC_OBJ", "decObj"),
            Map.entry("DATE-OBS", "dateObs"),
            Map.entry("DATE-BEG", "dateBeg"),
            Map.entry("DATE-END", "dateEnd"),
            Map.entry("MJD-OBS", "mjdObs"),
            Map.entry("TIMESYS", "timeSystem"),
            Map.entry("TSTART", "tstart"),
            Map.entry("TSTOP", "tstop"),
            Map.entry("EXPOSURE", "exposure"),
            Map.entry("EXPTIME", "exptime"),
            Map.entry("BUNIT", "unit"));

    /** A calibration frame or an unattended observation often lacks these, whatever its siblings have. */
    private static final Set<String> INCIDENTAL = Set.of("OBSERVER", "OBJECT", "RA_OBJ", "DEC_OBJ", "FILTER");

    private final Map<String, Pattern> requested = new LinkedHashMap<>();
    private final Set<String> mapped = new HashSet<>();

    /** Takes the further keywords to map, in which * stands for any text. */
    KeywordChoice(List<String> requests) {
        for (String request : requests) {
            requested.put(
                    request,
                    Pattern.compile(Pattern.quote(Keywords.key(request)).replace("*", "\\E.*\\Q")));
        }
    }

    /** Returns the requests that have given no component so far. */
    List<String> unmet() {
        return requested.entrySet().stream()
                .filter(request -> mapped.stream().noneMatch(request.getValue().asMatchPredicate()))
                .map(Map.Entry::getKey)
                .toList();
    }

    boolean isWanted(String key) {
        return DESCRIPTIVE.containsKey(key) || isRequested(key);
    }

    boolean isRequested(String key) {
        return requested.values().stream()
                        .anyMatch(pattern -> pattern.matcher(key).matches())
                && !isDeclaredElsewhere(key);
    }

    /** Returns whether a keyword that all the files have is still optional. */
    boolean isIncidental(String key) {
        return INCIDENTAL.contains(key) && !isRequested(key);
    }

    /** Notes that a keyword has a component, and returns the words of its name. */
    String take(String key) {
        mapped.add(key);
        return DESCRIPTIVE.getOrDefault(key, key);
    }

    /** The product declares the first two, and the others follow their columns. */
    private static boolean isDeclaredElsewhere(String key) {
        KeywordName name = KeywordName.parse(key);
        return key.equals("EXTNAME")
                || key.equals("EXTVER")
                || (name != null
                        && name.column() > 0
                        && List.of(KnownKeyword.UNIT, KnownKeyword.DISPLAY, KnownKeyword.LEGAL_LIMIT)
                                .contains(name.known()));
    }
}
