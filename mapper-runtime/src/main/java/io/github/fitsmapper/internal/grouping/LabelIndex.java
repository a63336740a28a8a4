package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.group.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Decides which HDU an entry means, in a file as it is or as it will be. It asks for labels only as far as it must. */
public final class LabelIndex {
    /** A position, or -1 for none, and what is wrong with the entry. */
    public record Match(int position, Finding.@Nullable Kind fault) {}

    private record Key(String name, int version) {
        Key {
            name = name.strip().toUpperCase(Locale.ROOT);
        }
    }

    private final IntFunction<@Nullable HduLabel> labels;
    private final Map<Key, List<HduLabel>> seen = new HashMap<>();
    private int next;

    /** Takes the label at each position, which is null past the last. */
    LabelIndex(IntFunction<@Nullable HduLabel> labels) {
        this.labels = labels;
    }

    public static LabelIndex of(List<HduLabel> labels) {
        return new LabelIndex(position -> position < labels.size() ? labels.get(position) : null);
    }

    /** Finds an entry's HDU by reference, or else by position. Its location is not looked at. */
    public Match find(MemberEntry entry) {
        HduLabel named = entry.hasReference() ? byReference(entry) : null;
        if (named != null && (entry.position() < 0 || entry.position() == named.index())) {
            return new Match(named.index(), null);
        }
        HduLabel placed = entry.position() < 0 ? null : at(entry.position(), named != null);
        // Where several HDUs answer to a reference, the position tells them apart.
        if (placed != null && (entry.hasReference() ? entry.names(placed) : entry.allowsType(placed))) {
            return new Match(placed.index(), null);
        }
        if (named != null) {
            return new Match(named.index(), Finding.Kind.STALE_POSITION);
        }
        return placed != null && entry.allowsType(placed)
                ? new Match(placed.index(), Finding.Kind.STALE_REFERENCE)
                : new Match(-1, Finding.Kind.DANGLING_MEMBER);
    }

    /** Returns the position that an entry's reference alone leads to, which is what CFITSIO opens, or -1. */
    public int byReferenceAlone(MemberEntry entry) {
        HduLabel named = entry.hasReference() ? byReference(entry) : null;
        return named == null ? -1 : named.index();
    }

    /** Damage further on in the file does not matter to a member that has been found. */
    private @Nullable HduLabel at(int position, boolean dispensable) {
        try {
            return labels.apply(position);
        } catch (FitsException e) {
            if (dispensable) {
                return null;
            }
            throw e;
        }
    }

    private synchronized @Nullable HduLabel byReference(MemberEntry entry) {
        if (entry.isPrimary()
                || (entry.name().equalsIgnoreCase(MemberEntry.PRIMARY)
                        && entry.names(Objects.requireNonNull(labels.apply(0))))) {
            return labels.apply(0);
        }
        HduLabel first = first(entry, entry.version() == 0 ? 1 : entry.version());
        return first == null && entry.version() == 0 ? first(entry, 0) : first;
    }

    /** Version 0 stands for any. */
    private @Nullable HduLabel first(MemberEntry entry, int version) {
        Key key = new Key(entry.name(), version);
        while (true) {
            for (HduLabel hdu : seen.getOrDefault(key, List.of())) {
                if (entry.allowsType(hdu)) {
                    return hdu;
                }
            }
            HduLabel hdu = labels.apply(next);
            if (hdu == null) {
                return null;
            }
            next++;
            for (int under : new int[] {hdu.version(), 0}) {
                seen.computeIfAbsent(new Key(hdu.findableName(), under), any -> new ArrayList<>())
                        .add(hdu);
            }
        }
    }
}
