package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.internal.io.AddressOpener;
import io.github.fitsmapper.internal.io.FileNames;
import io.github.fitsmapper.internal.io.FileStamp;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Memory;
import io.github.fitsmapper.internal.io.Packing;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.io.Sources;
import io.github.fitsmapper.internal.io.Warnings;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open file, whose HDUs are found as they are asked for. Many threads may share it. */
public final class OpenFile implements AutoCloseable {
    private static final int MAX_LISTED = 10;

    /** The memory of a card with a value and a comment, and its entry in the header's index. */
    private static final int CARD_MEMORY = 280;

    /** How a file was reached. */
    private enum Way {
        /** By the editor that has its lock. */
        LOCKED,
        /** By a path that is no symbolic link. */
        PLAIN_PATH,
        OTHER
    }

    private final String name;
    private final @Nullable Path path;
    private final ReadOptions options;
    private final Source source;
    /** The same as the source, for a file that an editor could change in place. */
    private final @Nullable Snapshot snapshot;

    private final Place place;
    /** Stands for this file in what outlives it. */
    final Object token = new Object();

    private final Warnings warnings = new Warnings(this::logIfClosed);
    private final List<StoredHdu> hdus = new ArrayList<>();
    private @Nullable String stamp;
    /** The position that the first extension has in the file that this one is a part of, or 0 if this is a whole file. */
    private int firstExtension;

    private @Nullable Place whole;
    private long cards;
    private boolean complete;
    private volatile boolean checked;
    private volatile boolean closed;

    private OpenFile(String name, @Nullable Path path, Source stored, ReadOptions options, Way way) {
        this.name = name;
        this.path = path;
        this.options = options;
        this.place = new Place(name, this::warn, this::notice);
        Packing packing = Packing.of(stored);
        this.snapshot = way == Way.LOCKED || packing != null || (!stored.isEditable() && stored.measure() < 0)
                ? null
                : new Snapshot(
                        stored,
                        place,
                        options.maxCards(),
                        path != null && FileNames.hasLock(path, way != Way.PLAIN_PATH));
        this.source = packing != null
                ? Sources.decompressed(place, stored, packing, options)
                : Objects.requireNonNullElse(snapshot, stored);
    }

    public static OpenFile open(Path path, ReadOptions options) {
        // Taken later, the stamp could be that of a file which has replaced this one.
        BasicFileAttributes plain = Sources.plainAttributes(path);
        BasicFileAttributes attributes = plain != null ? plain : Sources.attributes(path);
        OpenFile file = open(
                path.toString(),
                path,
                Sources.open(path, attributes, options.spoolFolder().orElse(null)),
                options,
                plain != null ? Way.PLAIN_PATH : Way.OTHER);
        file.stamp = FileStamp.of(attributes).toString();
        return file;
    }

    /** Opens a source, which is closed with the file or when it cannot be opened, and reads the primary header. */
    public static OpenFile open(String name, @Nullable Path path, Source stored, ReadOptions options) {
        return open(name, path, stored, options, Way.OTHER);
    }

    /** Opens a file for the editor that has locked and recovered it, and so need not watch for others. */
    public static OpenFile openLocked(Path path, Source stored, ReadOptions options) {
        return open(path.toString(), path, stored, options, Way.LOCKED);
    }

    /**
     * Opens HDUs that are to stand in this file from a position on. Extensions lie behind a primary HDU of their own. What
     * is said of them once their headers have been read goes to {@code whole}, under their positions in this file.
     */
    public List<StoredHdu> openPart(Source stored, int position, Place whole) {
        OpenFile part = new OpenFile(name, path, stored, options.withStrict(false), Way.LOCKED);
        part.firstExtension = Math.max(1, position);
        List<StoredHdu> all = part.all();
        part.whole = whole;
        return all.subList(position == 0 ? 0 : 1, all.size());
    }

    private static OpenFile open(String name, @Nullable Path path, Source stored, ReadOptions options, Way way) {
        Source source = stored;
        try {
            OpenFile file = new OpenFile(name, path, stored, options, way);
            source = file.source;
            file.find(0);
            return file;
        } catch (RuntimeException e) {
            try {
                source.close();
            } catch (RuntimeException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
    }

    /** Returns how messages name the file. */
    public String name() {
        return name;
    }

    /** Returns the path that the file was opened from, if it was. */
    public @Nullable Path path() {
        return path;
    }

    /** Returns what tells a later opening of the path whether it finds the same file, or "" if there is no path. */
    public String stamp() {
        return stamp != null ? stamp : path == null ? "" : AddressOpener.stamp(path);
    }

    public ReadOptions options() {
        return options;
    }

    public Place place() {
        return place;
    }

    /** Returns the file's bytes, decompressed if the whole file was compressed. */
    public Source source() {
        checkOpen();
        return source;
    }

    /** Returns the bytes for the scanner to read the next header from. */
    Source sourceOfHeader() {
        return snapshot == null ? source : snapshot.forHeader();
    }

    public void checkOpen() {
        if (closed) {
            throw new IllegalStateException(
                    name + " is closed. Use its HDUs and rows before close(), or take a list of them.");
        }
    }

    /** Returns the place of the HDU at a position. */
    Place placeOf(int index, String hduName) {
        return place.hdu(index > 0 && firstExtension > 0 ? firstExtension + index - 1 : index, hduName);
    }

    private void warn(String warning) {
        if (whole != null) {
            whole.warnings().accept(warning);
        } else if (options.strict()) {
            throw new FitsException(warning);
        }
        warnings.add(warning);
    }

    /** Pixels may be converted after their file is closed, when nobody is likely to ask for its warnings. */
    private void logIfClosed(String warning) {
        if (closed) {
            Warnings.log(warning);
        }
    }

    private void notice(String warning) {
        if (whole != null) {
            whole.notices().accept(warning);
        }
        warnings.add(warning);
    }

    /** Throws if the whole file is compressed and fails the check at its end, so that no damaged value is handed out. */
    public void checkStream() {
        if (source().check() && !checked) {
            checked = true;
            if (Journal.ends(source, source.reach(Long.MAX_VALUE))) {
                place.notice(UnfinishedEdit.lateWarning());
            }
        }
    }

    public List<String> warnings() {
        if (snapshot != null) {
            snapshot.report();
        }
        return warnings.all();
    }

    /** Returns the HDU at a position, or null past the last. */
    public synchronized @Nullable StoredHdu find(int index) {
        checkOpen();
        while (hdus.size() <= index && !complete) {
            StoredHdu next = next(hdus.isEmpty() ? null : hdus.get(hdus.size() - 1));
            if (next == null) {
                complete = true;
                if (source.mayBeCut()) {
                    place.notice("the server did not say how long it is, so HDUs after HDU " + (hdus.size() - 1)
                            + " may have been lost with the connection.");
                }
            } else {
                hdus.add(next);
                cards += next.storedKeywords().header().cards().size();
            }
        }
        return index >= 0 && index < hdus.size() ? hdus.get(index) : null;
    }

    /** Finds the HDU after another, and once more if an editor has begun to change the file since it was opened. */
    private @Nullable StoredHdu next(@Nullable StoredHdu last) {
        try {
            StoredHdu next = scan(last);
            if (next == null || !renew(last, next)) {
                return next;
            }
        } catch (FitsException e) {
            if (!renew(last, null)) {
                throw e;
            }
        }
        // Only the last HDU can grow in place, so one that has grown was the last when it was read.
        Outline now = last == null || snapshot == null
                ? null
                : Outline.at(snapshot.latest(), last.start(), options.maxCards());
        return last != null && now != null && now.end() != last.end() ? null : scan(last);
    }

    private @Nullable StoredHdu scan(@Nullable StoredHdu last) {
        return last == null ? HduScanner.first(this) : HduScanner.after(last);
    }

    private boolean renew(@Nullable StoredHdu last, @Nullable StoredHdu next) {
        return snapshot != null
                && (last == null ? snapshot.renew(0, 0, next) : snapshot.renew(last.start(), last.end(), next));
    }

    /** Returns the first HDU that passes a test, or null. */
    public @Nullable StoredHdu find(Predicate<StoredHdu> test) {
        for (int index = 0; ; index++) {
            StoredHdu hdu = find(index);
            if (hdu == null || test.test(hdu)) {
                return hdu;
            }
        }
    }

    public StoredHdu primary() {
        return Objects.requireNonNull(find(0));
    }

    /** Returns the compressed image that was the primary array before it was packed, or null if there is none. */
    public @Nullable StoredHdu packedPrimary() {
        StoredHdu second = primary().dataSize() == 0 && primary().type() == HduType.IMAGE ? find(1) : null;
        return second != null
                        && second.isPacked()
                        && second.type() == HduType.IMAGE
                        && second.storedKeywords().isTrue("ZSIMPLE")
                ? second
                : null;
    }

    public synchronized List<StoredHdu> all() {
        find(Integer.MAX_VALUE);
        return Collections.unmodifiableList(hdus);
    }

    /** Returns how many more cards the heap could hold. Every header that has been found is kept. */
    synchronized long roomForCards() {
        return Memory.usable() / CARD_MEMORY - cards;
    }

    /** Returns the error for an HDU that is absent, which lists those that are present. */
    public FitsException missing(String wanted) {
        return place.error("there is no " + wanted + ". " + contents());
    }

    /** Returns the error for all the HDUs that a product lacks. */
    public FitsException missing(List<String> wanted) {
        return wanted.size() == 1
                ? missing(wanted.get(0))
                : place.error("it lacks " + wanted.size() + " HDUs:"
                        + Place.lines(wanted.stream()
                                .map(each -> "there is no " + each + ".")
                                .toList())
                        + "\n  " + contents());
    }

    /** Returns a sentence that lists the first HDUs. */
    public String contents() {
        if (firstExtension > 0) {
            return "This edit has added or changed it.";
        }
        List<StoredHdu> all = all();
        String shown = all.stream().limit(MAX_LISTED).map(StoredHdu::summary).collect(Collectors.joining(", "));
        return "The file has " + shown
                + (all.size() > MAX_LISTED ? ", and " + (all.size() - MAX_LISTED) + " more." : ".");
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            source.close();
        }
    }
}
