package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.value.Header;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the members of one read share, even after its file is closed: an HDU that several groups list gives one value. */
final class SharedMembers {
    private record Key(Object file, String stamp, int index, HduMapping.ValueKey mapping) {}

    private final Object root;
    private final Set<Integer> carried;
    private final Map<Key, Object> values = new HashMap<>();

    /** Takes the versions of the root's GROUPING tables that a product carries as they are, and so keeps the links to. */
    SharedMembers(LinkedFiles.Origin root, Set<Integer> carried) {
        this.root = root.address().key();
        this.carried = carried;
    }

    synchronized Object value(LinkedFiles.Origin origin, StoredHdu hdu, HduMapping mapping, Supplier<Object> reader) {
        Key key = new Key(origin.address().key(), origin.stamp(), hdu.index(), mapping.valueKey());
        Object value = values.get(key);
        if (value == null) {
            value = reader.get();
            values.put(key, value);
        }
        return value;
    }

    /** Links within the file are made afresh by a writer, and those of a member from elsewhere hold only there. */
    Header cards(LinkedFiles.Origin origin, Header cards) {
        boolean atRoot = origin.address().key().equals(root);
        return GroupCards.read(
                cards, link -> atRoot && (!link.location().isEmpty() || carried.contains(link.version())));
    }
}
