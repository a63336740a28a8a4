package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Ref;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The source of a Ref that was read. */
final class LazyMember implements Ref.Source<Object> {
    final MemberEntry entry;
    /** The file of the group. */
    final LinkedFiles.Origin origin;

    private final HduMapping mapping;
    private final Place place;
    private @Nullable GroupReader reader;
    private @Nullable Object value;
    private @Nullable RuntimeException failure;

    LazyMember(GroupReader reader, LinkedFiles.Origin origin, MemberEntry entry, HduMapping mapping, Place place) {
        this.reader = reader;
        this.origin = origin;
        this.entry = entry;
        this.mapping = mapping;
        this.place = place;
    }

    @Override
    public HduReference reference() {
        return entry.reference().orElseThrow();
    }

    @Override
    public synchronized Object load() {
        if (failure != null) {
            throw failure;
        }
        if (value == null) {
            value = Objects.requireNonNull(reader).later(origin, entry, mapping, place);
            reader = null;
        }
        return value;
    }

    /** Reads the member while its stream is still open. A failure waits for whoever asks for it. */
    synchronized void preload(Supplier<Object> now) {
        try {
            value = now.get();
        } catch (FitsException | UncheckedIOException e) {
            failure = e;
        }
        reader = null;
    }
}
