package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the HDUs of one file for entries. It reads headers only as far as it must, and looks at each once. */
public final class HduIndex {
    private record Key(String name, int version) {
        Key {
            name = name.strip().toUpperCase(Locale.ROOT);
        }
    }

    private final OpenFile file;
    private final Map<Key, List<StoredHdu>> seen = new HashMap<>();
    private int next;

    public HduIndex(OpenFile file) {
        this.file = file;
    }

    /** Finds an entry's HDU by reference, or else by position. Its location is not looked at. */
    public MemberLookup find(MemberEntry entry) {
        if (entry.isNull()) {
            return MemberLookup.failed(
                    Finding.Kind.DANGLING_MEMBER, "the row gives neither a name nor a position.", null);
        }
        StoredHdu named = entry.hasReference() ? byReference(entry) : null;
        if (named != null && (entry.position() < 0 || entry.position() == named.index())) {
            return MemberLookup.found(named);
        }
        StoredHdu placed = entry.position() < 0 ? null : at(entry.position(), named != null);
        // Where several HDUs answer to a reference, the position tells them apart.
        if (placed != null && (entry.hasReference() ? entry.names(placed) : entry.allowsType(placed))) {
            return MemberLookup.found(placed);
        }
        if (named != null) {
            return new MemberLookup(
                    named,
                    Finding.Kind.STALE_POSITION,
                    "the row puts " + entry.wanted() + " at HDU " + entry.position() + ", and it is HDU "
                            + named.index() + ".",
                    null);
        }
        String missing = file.name() + " has no " + entry.wanted();
        return placed != null && entry.allowsType(placed)
                ? new MemberLookup(
                        placed,
                        Finding.Kind.STALE_REFERENCE,
                        missing + ", so the member was taken by position: HDU " + placed.summary() + ".",
                        null)
                : MemberLookup.failed(
                        Finding.Kind.DANGLING_MEMBER,
                        missing + (entry.hasReference() ? "" : " of the type that the row gives") + ". "
                                + file.contents(),
                        null);
    }

    /** Damage further on in the file does not matter to a member that has been found. */
    private @Nullable StoredHdu at(int position, boolean dispensable) {
        try {
            return file.find(position);
        } catch (FitsException e) {
            if (dispensable) {
                return null;
            }
            throw e;
        }
    }

    private synchronized @Nullable StoredHdu byReference(MemberEntry entry) {
        if (entry.isPrimary() || (entry.name().equalsIgnoreCase(MemberEntry.PRIMARY) && entry.names(file.primary()))) {
            return file.primary();
        }
        StoredHdu first = first(entry, entry.version() == 0 ? 1 : entry.version());
        return first == null && entry.version() == 0 ? first(entry, 0) : first;
    }

    /** Version 0 stands for any. */
    private @Nullable StoredHdu first(MemberEntry entry, int version) {
        Key key = new Key(entry.name(), version);
        while (true) {
            for (StoredHdu hdu : seen.getOrDefault(key, List.of())) {
                if (entry.allowsType(hdu)) {
                    return hdu;
                }
            }
            StoredHdu hdu = file.find(next);
            if (hdu == null) {
                return null;
            }
            next++;
            String name = hdu.findableName();
            for (int under : new int[] {hdu.version(), 0}) {
                seen.computeIfAbsent(new Key(name, under), any -> new ArrayList<>())
                        .add(hdu);
            }
        }
    }
}
