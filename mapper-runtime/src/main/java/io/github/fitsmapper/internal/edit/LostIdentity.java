package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells of an HDU that an edit gives another's name in passing, so that what found it before no longer does. */
final class LostIdentity {
    private LostIdentity() {}

    /** Takes the cards of an HDU before an update and after it. */
    static void noticeUpdated(StoredHdu origin, Header before, Header after, Place place) {
        String name = Naming.name(before, origin.isPacked());
        boolean renamed = !name.equalsIgnoreCase(Naming.name(after, origin.isPacked()));
        boolean renumbered = Naming.version(before) != Naming.version(after);
        boolean copied = Stream.of("EXTNAME", "EXTVER")
                .filter(keyword -> keyword.equals("EXTNAME") ? renamed : renumbered)
                .flatMap(keyword -> after.card(keyword).stream())
                .map(CardSource::of)
                .anyMatch(source -> source != null && !source.isSame(origin.source()));
        if (copied && !name.isEmpty()) {
            place.notice("the cards of another HDU have made it " + Naming.name(after) + " version "
                    + Naming.version(after) + ". If that is not meant, leave EXTNAME and EXTVER out of the update.");
        }
    }

    /** Takes the labels of an HDU and of its replacement, and what gives those of the whole file. */
    static void noticeReplaced(HduLabel old, HduLabel now, Supplier<List<HduLabel>> all, Place place) {
        if (!old.name().isEmpty()
                && !now.name().isEmpty()
                && !old.name().equalsIgnoreCase(now.name())
                && all.get().stream()
                        .anyMatch(other ->
                                other.name().equalsIgnoreCase(now.name()) && other.version() != now.version())) {
            place.notice("its replacement has another HDU's name, and is " + now.name() + " version " + now.version()
                    + ". If it is to stay " + old.name() + ", update its EXTNAME and EXTVER.");
        }
    }
}
