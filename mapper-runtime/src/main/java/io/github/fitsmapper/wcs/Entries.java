package io.github.fitsmapper.wcs;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** All the cards that a {@link Wcs} holds, in their order: every description, of an image and of columns. */
record Entries(List<Entry> all) {
    /** Picks the cards out of a header. There are none unless one of them describes an axis. */
    static Entries of(Header header) {
        return own(
                header.cards().stream().map(Entry::of).filter(Objects::nonNull).toList());
    }

    private static Entries own(List<Entry> found) {
        Set<Integer> columns = new HashSet<>();
        boolean described = false;
        boolean distorted = false;
        boolean dispersed = false;
        for (Entry entry : found) {
            described |= entry.term().describesAxis() || entry.term() == Term.WCSAXES;
            distorted |= entry.term() == Term.DISTORTION || entry.term() == Term.DETECTOR;
            dispersed |= entry.term() == Term.IRAF_DISPERSION;
            if (entry.column() && entry.term().describesAxis()) {
                columns.add(entry.i());
            }
        }
        List<Entry> kept = new ArrayList<>();
        for (Entry entry : found) {
            boolean stray = entry.column()
                    ? !columns.contains(entry.i())
                    : (entry.term() == Term.DISTORTION_FIELD && !distorted)
                            || (entry.term() == Term.DISPAXIS && !dispersed);
            if (described && !stray) {
                kept.add(entry);
            }
        }
        return new Entries(List.copyOf(kept));
    }

    Header header() {
        return Header.of(all.stream().map(Entry::card).toList());
    }

    /** Returns the letters of the descriptions, in order, so with the primary one first. */
    List<Character> letters() {
        return all.stream()
                .filter(entry -> entry.term().describesAxis() || entry.term() == Term.WCSAXES)
                .map(Entry::letter)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the cards of one description. */
    Entries only(char letter) {
        boolean sip = all.stream()
                .anyMatch(entry -> entry.term() == Term.CTYPE
                        && entry.letter() == letter
                        && AxisType.of(entry.card().text()).isSip());
        return own(all.stream()
                .filter(entry -> entry.letter() == letter
                        || entry.term().isShared()
                        || (sip && entry.term().isSip()))
                .toList());
    }

    /** Returns the cards of some columns, and those that name the frame of the whole table. */
    Entries only(List<Integer> columns) {
        return own(all.stream()
                .filter(entry -> entry.column()
                        ? columns.contains(entry.i())
                        : switch (entry.term()) {
                            case RADESYS, EQUINOX, LONPOLE, LATPOLE, PROJP, RESTFRQ, RESTWAV -> true;
                            default -> false;
                        })
                .toList());
    }

    /** Returns the numbers of the columns that are described. */
    List<Integer> columns() {
        return all.stream()
                .filter(entry -> entry.column() && entry.term().describesAxis())
                .map(Entry::i)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns a column's name, or its number after a # when it has none. */
    String name(int column) {
        return all.stream()
                .filter(entry -> entry.term() == Term.COLUMN_NAME && entry.i() == column)
                .map(entry -> entry.card().text())
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("#" + column);
    }

    /** Returns each keyword's value, in a form that the order of cards and of columns does not change. */
    Map<List<Object>, List<Object>> values() {
        Map<Integer, String> names = new HashMap<>();
        for (int column : columns()) {
            String name = name(column);
            names.put(column, names.containsValue(name) ? name + "#" + column : name);
        }
        Map<List<Object>, List<Object>> values = new HashMap<>();
        for (Entry entry : all) {
            List<Object> key = entry.column()
                    ? List.of(
                            Objects.requireNonNull(
                                            KeywordName.parse(entry.card().keyword()))
                                    .known(),
                            entry.rank(),
                            entry.letter(),
                            names.getOrDefault(entry.i(), ""),
                            entry.term().isMatrix() ? names.getOrDefault(entry.j(), "#" + entry.j()) : entry.j())
                    : List.of(entry.card().keyword());
            List<Object> held = values.computeIfAbsent(key, unused -> new ArrayList<>());
            if (held.isEmpty() || entry.term() == Term.DISTORTION_FIELD) {
                Card card = entry.card();
                // Adding 0 makes the two zeros equal.
                held.add(card.value() instanceof Number n ? n.doubleValue() + 0.0 : List.of(card.kind(), card.text()));
            }
        }
        return values;
    }
}
