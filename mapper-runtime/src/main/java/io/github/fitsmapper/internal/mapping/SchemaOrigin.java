package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.PartShape;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The table that a schema was taken from, which a name alone cannot tell from an earlier one like it. */
public final class SchemaOrigin {
    /** Set once, as the class of schemas is loaded. Until then there is no schema. */
    private static final AtomicReference<@Nullable Function<Codec<?>, @Nullable CardSource>> OF_SCHEMA =
            new AtomicReference<>();

    private SchemaOrigin() {}

    /** Takes the way to the table that a TableSchema remembers, which is no part of its API. */
    public static void forSchemas(Function<Codec<?>, @Nullable CardSource> origin) {
        OF_SCHEMA.compareAndSet(null, origin);
    }

    /** Returns the table at the position of a schema's own, if it has that one's columns or the schema's, and answers to it. */
    public static @Nullable StoredHdu in(OpenFile file, HduMapping mapping) {
        CardSource origin = of(mapping);
        StoredHdu hdu = origin == null ? null : search(file, each -> each.index() == origin.index());
        if (origin == null || hdu == null || !answers(mapping, hdu)) {
            return null;
        }
        List<String> names = StoredForm.names(hdu.source());
        return names.equals(StoredForm.names(origin))
                        || names.equals(mapping.leaves().stream()
                                .map(leaf -> leaf.name().stripTrailing())
                                .toList())
                ? hdu
                : null;
    }

    /** Says so if such a table is preferred to the first that fits, and is not known to be the schema's own. */
    public static void noticeChoice(StoredHdu chosen, int first, HduMapping mapping) {
        if (first != chosen.index() && !Objects.requireNonNull(of(mapping)).isSame(chosen.source())) {
            notice(chosen, "since the schema was taken from HDU " + chosen.index() + " of its file", first);
        }
    }

    /** Says so if a schema's table is not at its position, and a later one could be it as well as the first that fits. */
    public static void noticeRival(StoredHdu first, HduMapping mapping) {
        CardSource origin = of(mapping);
        StoredHdu rival = origin == null || origin.index() == first.index()
                ? null
                : search(first.file(), hdu -> hdu.index() > first.index() && answers(mapping, hdu));
        if (rival != null) {
            notice(first, "as the first that fits the schema", rival.index());
        }
    }

    /** A table has been found already, so damage behind it fails no read. */
    private static @Nullable StoredHdu search(OpenFile file, Predicate<StoredHdu> test) {
        try {
            return file.find(test);
        } catch (FitsException e) {
            file.place().notice("it could not be searched to its end for the schema's table: " + e.getMessage());
            return null;
        }
    }

    private static void notice(StoredHdu chosen, String reason, int other) {
        chosen.place()
                .notice("it was chosen " + reason + ", but HDU " + other
                        + " fits too. Give the position of the one that you mean.");
    }

    private static boolean answers(HduMapping mapping, StoredHdu hdu) {
        return mapping.isNamed() ? mapping.names(hdu) && mapping.accepts(hdu) : mapping.suits(hdu) && mapping.fits(hdu);
    }

    /** Returns null for a record, and for a schema that a program made of new columns or of those of several tables. */
    private static @Nullable CardSource of(HduMapping mapping) {
        if (mapping.kind() != PartShape.Kind.ROWS) {
            return null;
        }
        Function<Codec<?>, @Nullable CardSource> ofSchema = OF_SCHEMA.get();
        CardSource remembered = ofSchema == null ? null : ofSchema.apply(Objects.requireNonNull(mapping.record()));
        if (remembered != null) {
            return remembered;
        }
        List<CardSource> sources = mapping.leaves().stream()
                .map(StoredForm::of)
                .filter(Objects::nonNull)
                .map(StoredForm::source)
                .toList();
        return !sources.isEmpty() && sources.stream().allMatch(sources.get(0)::isSame) ? sources.get(0) : null;
    }
}
