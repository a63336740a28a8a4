package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Overlay;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A file as one of its commits left it, whatever an editor does to it meanwhile.
 *
 * <p>An edit in place overwrites only cards and the fill of the last record, so a copy of those and the size are a whole
 * state. Readers take no lock. They read these bytes before and after a look at the journal, and try again unless all
 * agrees. A file that no editor has is spared this until it changes, and has each header held as it is found.
 */
final class Snapshot implements Source {
    private static final int ATTEMPTS = 10_000;
    /** How many milliseconds a living editor gets to finish its commit before its journal is reported. */
    private static final int PATIENCE = 100;

    private record Span(long start, int length) {}

    private final Source file;
    private final Place place;
    private final int maxCards;
    private final boolean edited;
    private final HeldHeaders found;
    private volatile Source view;
    private long measured;
    /** Headers that start before here have been copied. */
    private long copiedTo;

    private @Nullable UnfinishedEdit unfinished;
    private boolean confirmed;

    /** Takes a source that can be measured, and whether an editor seems to have it. */
    Snapshot(Source file, Place place, int maxCards, boolean edited) {
        this.file = file;
        this.place = place;
        this.maxCards = maxCards;
        this.edited = edited;
        this.found = new HeldHeaders(file);
        this.measured = file.reach(Long.MAX_VALUE);
        this.view = new Overlay(file, measured, List.of());
        if (edited || Journal.mayEnd(measured)) {
            take(0);
        }
    }

    /** Returns the source to read the next header from, ahead of {@link #renew}. */
    Source forHeader() {
        return found.watch(view);
    }

    /** Returns the latest state, in which an HDU that was found earlier may have changed. */
    Source latest() {
        return view;
    }

    /**
     * Returns whether the header just read at {@code next} may belong to another commit than the size does, or to two. If
     * so this now shows a later state, from the HDU at {@code from} on.
     *
     * @param hdu what was read, or null if it was broken
     */
    synchronized boolean renew(long from, long next, @Nullable StoredHdu hdu) {
        if (next < copiedTo
                || ((hdu == null || !file.isEditable())
                        ? hasItsSize()
                        : found.hold(hdu, hdu.end() >= measured, this::hasItsSize))) {
            return false;
        }
        take(from);
        return true;
    }

    private boolean hasItsSize() {
        return file.measure() == measured;
    }

    private void take(long from) {
        List<Span> headers = List.of();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Source steady = steady(headers);
            if (steady == null) {
                LockSupport.parkNanos(Math.min(attempt, 100) * 10_000L);
                continue;
            }
            List<Span> now = headers(steady, from);
            if (now.equals(headers)) {
                view = steady;
                return;
            }
            headers = now;
        }
        throw place.error("it changes too fast to be read. Try again when its writer has ended.");
    }

    /** Returns the content with these runs held fast, or null if the file changed during the look. */
    private @Nullable Source steady(List<Span> headers) {
        long size = file.measure();
        UnfinishedEdit edit = UnfinishedEdit.find(file, maxCards);
        long end = edit == null || edit.size() < 0 ? size : edit.size();
        List<Span> last = List.of(new Span(Math.max(0, end - Bytes.RECORD), (int) Math.min(end, Bytes.RECORD)));
        List<Journal.Patch> cards = copy(headers);
        List<Journal.Patch> fill = copy(last);
        boolean steady = file.measure() == size
                && Journal.same(edit == null ? null : edit.journal(), Journal.find(file))
                && file.measure() == size
                && isUnchanged(cards)
                && isUnchanged(fill)
                // A write that was caught half way looks like another program's work.
                && (edit == null || !edit.overtaken() || isStillOvertaken());
        if (!steady) {
            return null;
        }
        measured = size;
        unfinished = edit;
        Source held = new Overlay(new Overlay(file, end, fill), end, cards);
        return edit == null ? held : edit.content(held);
    }

    private boolean isStillOvertaken() {
        LockSupport.parkNanos(1_000_000);
        UnfinishedEdit again = UnfinishedEdit.find(file, maxCards);
        return again != null && again.overtaken();
    }

    private List<Journal.Patch> copy(List<Span> spans) {
        return spans.stream()
                .map(span -> new Journal.Patch(span.start, Journal.bytes(file, span.start, span.length)))
                .toList();
    }

    private boolean isUnchanged(List<Journal.Patch> copies) {
        return copies.stream()
                .allMatch(
                        copy -> Arrays.equals(copy.bytes(), Journal.bytes(file, copy.position(), copy.bytes().length)));
    }

    private List<Span> headers(Source content, long from) {
        List<Span> spans = new ArrayList<>();
        long bytes = 0;
        copiedTo = from;
        try {
            for (Outline hdu = Outline.at(content, from, maxCards);
                    hdu != null;
                    hdu = Outline.at(content, hdu.end(), maxCards)) {
                bytes += hdu.dataStart() - hdu.start();
                if (bytes > HeldHeaders.MOST_BYTES) {
                    return spans;
                }
                spans.add(new Span(hdu.start(), (int) (hdu.dataStart() - hdu.start())));
                copiedTo = hdu.end();
            }
            copiedTo = Long.MAX_VALUE;
        } catch (FitsException ignored) {
            // Whoever asks for that HDU is told what is wrong with it.
        }
        return spans;
    }

    /** Warns of a journal, unless it is only that of a commit which was under way and has ended. */
    synchronized void report() {
        UnfinishedEdit edit = unfinished;
        if (edit == null || confirmed) {
            return;
        }
        for (int waited = 0; edited && !Thread.currentThread().isInterrupted(); waited++) {
            if (file.measure() != measured || !Journal.same(edit.journal(), Journal.find(file))) {
                unfinished = null;
                return;
            } else if (waited == PATIENCE) {
                break;
            }
            LockSupport.parkNanos(1_000_000);
        }
        confirmed = true;
        place.notice(edit.warning());
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) {
        int got = view.read(position, target, offset, length);
        found.cover(position, target, offset, got);
        return got;
    }

    @Override
    public long reach(long end) {
        return view.reach(end);
    }

    @Override
    public boolean mayBeCut() {
        return file.mayBeCut();
    }

    @Override
    public void expect(long from, long to) {
        file.expect(from, to);
    }

    /** The journal can no longer be watched, so it is reported only if it is still there at this moment. */
    @Override
    public synchronized void close() {
        try (file) {
            UnfinishedEdit edit = unfinished;
            if (edit != null
                    && !confirmed
                    && (!edited || Thread.currentThread().isInterrupted() || file.measure() == measured)) {
                place.notice(edit.warning());
            }
            unfinished = null;
        }
    }
}
