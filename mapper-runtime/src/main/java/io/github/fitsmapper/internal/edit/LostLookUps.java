package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.output.LookUpTables;
import io.github.fitsmapper.value.Header;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The look-up axes that an edit parts from the tables which hold their coordinates. */
final class LostLookUps {
    /** What each HDU that the edit has written is a copy of. */
    private final Map<Integer, Optional<CardSource>> sources = new HashMap<>();

    private boolean named;

    /** Notes where some HDUs that have just been written came from. */
    void noteWritten(int from, int to, LookUpTables written) {
        named |= written.areNamed();
        for (int position = from; position < to; position++) {
            sources.put(position, Optional.ofNullable(written.sourceOf(position)));
        }
    }

    /** Tells of each axis that the file will fail, and did not before. */
    void warn(Transaction transaction) {
        LookUpTables before = new LookUpTables();
        for (StoredHdu old : transaction.file().all()) {
            before.note(old.index(), old.storedKeywords().header(), null, old.place());
        }
        if (!named && !before.areNamed()) {
            return;
        }
        LookUpTables after = new LookUpTables();
        for (int position = 0; position < transaction.size(); position++) {
            if (!transaction.isRemoved(position)) {
                Header header = transaction.hdu(position).header();
                Optional<CardSource> source = sources.getOrDefault(
                        position, Optional.of(transaction.file().primary().source()));
                after.note(
                        position,
                        header,
                        source.orElse(null),
                        transaction.place().hdu(position, Naming.name(header)));
            }
        }
        after.check(before);
    }
}
