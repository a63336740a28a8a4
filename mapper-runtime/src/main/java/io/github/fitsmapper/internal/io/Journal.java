package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Makes a change in place all or nothing. Before any byte changes, the old bytes are written past the file's new end;
 * cutting them off again is the commit. A file that still has them is read as if the change had never begun.
 *
 * <p>The journal is the CRC-32 of the bytes that the change adds past the old size (4 bytes), a run of entries (position:
 * 8, length: 4, old bytes, new bytes), zeros, and a footer that ends the file: the magic (8), the old size (8), where the
 * journal starts (8), its length up to the zeros (4), the CRC-32 of that much (4), and the CRC-32 of those 32 bytes (4).
 * All numbers are big-endian. The footer is written first, so entries that fail their CRC mean that the change touched
 * nothing else. The first format has neither the leading CRC nor the new bytes.
 */
public final class Journal {
    private static final long FIRST_MAGIC = 0x46_4D_55_4E_44_4F_31_0AL; // "FMUNDO1\n"
    private static final long MAGIC = 0x46_4D_55_4E_44_4F_32_0AL; // "FMUNDO2\n"
    private static final int FOOTER = 36;
    /** The footer starts on a multiple of this, so it never spans two sectors and the size is never whole records. */
    private static final int ALIGNMENT = 64;

    /** A power cut keeps or loses each sector whole, and a write that is cut short leaves new bytes and then old ones. */
    private static final int SECTOR = 512;

    /** Bytes for a position in the file. */
    public record Patch(long position, byte[] bytes) {}

    /** No two overlap. One may stand at the old size, with zeros as its old bytes, to tell our additions from others'. */
    private record Entry(long position, byte[] old, byte[] fresh) {}

    private record Footer(long magic, long oldSize, long start, int length, int crc) {}

    private final Footer footer;
    private final List<Entry> entries;
    private final int addedCrc;
    private final boolean intact;

    private Journal(Footer footer, List<Entry> entries, int addedCrc, boolean intact) {
        this.footer = footer;
        this.entries = entries;
        this.addedCrc = addedCrc;
        this.intact = intact;
    }

    /**
     * Applies patches, and writes {@code tail} from {@code tailStart} on, where it runs at least to the file's end.
     *
     * @param sync whether each step reaches the disk before the next begins
     * @return the new size
     */
    public static long apply(FileChannel file, List<Patch> patches, long tailStart, Source tail, boolean sync)
            throws IOException {
        long oldSize = file.size();
        long newSize = Math.max(oldSize, tailStart + tail.reach(Long.MAX_VALUE));
        long inside = oldSize - tailStart;
        List<Patch> overwrites = new ArrayList<>(patches);
        overwrites.add(0, new Patch(tailStart, bytes(tail, 0, (int) inside)));
        List<Entry> entries = new ArrayList<>();
        for (Patch patch : overwrites) {
            byte[] old = oldBytes(file, patch.position(), patch.bytes().length).bytes();
            entries.add(new Entry(patch.position(), old, patch.bytes()));
        }
        byte[] firstAdded = bytes(tail, inside, Bytes.RECORD);
        entries.add(new Entry(oldSize, new byte[firstAdded.length], firstAdded));
        entries.removeIf(entry -> entry.fresh.length == 0);
        try {
            write(file, entries, crc(tail, inside, newSize - oldSize), oldSize, newSize, sync);
            byte[] buffer = new byte[(int) Math.min(newSize - oldSize, Bytes.CHUNK)];
            for (long at = oldSize; at < newSize; at += buffer.length) {
                FileChannels.write(file, at, buffer, 0, tail.read(at - tailStart, buffer, 0, buffer.length));
            }
            // So a file with any byte overwritten has all the added ones, and differences in them are another's work.
            force(file, sync && newSize > oldSize && entries.size() > 1);
            finish(file, overwrites, newSize, sync);
            return newSize;
        } catch (IOException | RuntimeException e) {
            try {
                Journal journal = find(new ChannelSource("the file", file, false));
                if (journal != null) {
                    journal.undo(file);
                } else if (file.size() > oldSize && file.size() != newSize) {
                    file.truncate(oldSize);
                }
            } catch (IOException | RuntimeException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
    }

    /** Returns the runs of cards in which a header differs from what the file holds, so that the cost is that of the change. */
    public static List<Patch> differences(FileChannel file, long position, byte[] header) throws IOException {
        byte[] old = oldBytes(file, position, header.length).bytes();
        List<Patch> changes = new ArrayList<>();
        for (int from = 0; from < header.length; from += Bytes.CARD) {
            int to = from;
            while (to < header.length && !sameCard(old, header, to)) {
                to += Bytes.CARD;
            }
            if (to > from) {
                changes.add(new Patch(position + from, Arrays.copyOfRange(header, from, to)));
                from = to;
            }
        }
        return changes;
    }

    private static boolean sameCard(byte[] old, byte[] fresh, int at) {
        int end = at + Bytes.CARD;
        return end <= old.length && Arrays.equals(old, at, end, fresh, at, end);
    }

    /** Puts back the old bytes. It always waits for the disk, since the edit that it undoes may have been promised that. */
    public void undo(FileChannel file) throws IOException {
        finish(file, oldBytes(), footer.oldSize, true);
    }

    private static void finish(FileChannel file, Collection<Patch> patches, long size, boolean sync)
            throws IOException {
        for (Patch patch : patches) {
            FileChannels.write(file, patch.position(), patch.bytes(), 0, patch.bytes().length);
        }
        force(file, sync);
        file.truncate(size);
        force(file, sync);
    }

    private static void force(FileChannel file, boolean sync) throws IOException {
        if (sync) {
            file.force(true);
        }
    }

    private static Patch oldBytes(FileChannel file, long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        return new Patch(position, Arrays.copyOf(bytes, FileChannels.read(file, position, bytes, 0, length)));
    }

    /** Returns the bytes of a range, or as many as there are. */
    public static byte[] bytes(Source source, long position, int length) {
        byte[] bytes = new byte[length];
        int got = source.read(position, bytes, 0, length);
        return got == length ? bytes : Arrays.copyOf(bytes, got);
    }

    private static void write(
            FileChannel file, List<Entry> entries, int addedCrc, long oldSize, long start, boolean sync)
            throws IOException {
        int length = Math.toIntExact(4
                + entries.stream()
                        .mapToLong(entry -> 12 + 2L * entry.old.length)
                        .sum());
        ByteBuffer body = ByteBuffer.allocate(length).putInt(addedCrc);
        for (Entry entry : entries) {
            body.putLong(entry.position).putInt(entry.old.length).put(entry.old).put(entry.fresh);
        }
        ByteBuffer footer = ByteBuffer.allocate(FOOTER)
                .putLong(MAGIC)
                .putLong(oldSize)
                .putLong(start)
                .putInt(length)
                .putInt(crc(body.array(), length));
        footer.putInt(crc(footer.array(), FOOTER - 4));
        FileChannels.write(file, (start + length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT, footer.array(), 0, FOOTER);
        // Entries that reached the disk with no footer would stay behind the last HDU for good.
        force(file, sync);
        FileChannels.write(file, start, body.array(), 0, length);
        force(file, sync);
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Returns the CRC-32 of a range. */
    public static int crc(Source file, long start, long length) {
        CRC32 crc = new CRC32();
        byte[] buffer = new byte[(int) Math.min(length, Bytes.CHUNK)];
        for (long done = 0; done < length; done += buffer.length) {
            crc.update(buffer, 0, file.read(start + done, buffer, 0, (int) Math.min(buffer.length, length - done)));
        }
        return (int) crc.getValue();
    }

    /** Returns whether a file of this size could end in a journal. */
    public static boolean mayEnd(long size) {
        return size >= Bytes.RECORD + FOOTER && size % ALIGNMENT == FOOTER;
    }

    /** Returns whether a source of this size ends in the footer of a journal. */
    public static boolean ends(Source file, long size) {
        return footer(file, size) != null;
    }

    private static @Nullable Footer footer(Source file, long size) {
        byte[] bytes = mayEnd(size) ? bytes(file, size - FOOTER, FOOTER) : new byte[0];
        if (bytes.length < FOOTER || Bytes.getInt(bytes, 32) != crc(bytes, 32)) {
            return null;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Footer footer = new Footer(in.getLong(), in.getLong(), in.getLong(), in.getInt(), in.getInt());
        boolean sound = (footer.magic == MAGIC || footer.magic == FIRST_MAGIC)
                && footer.oldSize >= 0
                && footer.start >= footer.oldSize
                && footer.length >= (footer.magic == MAGIC ? 4 : 0)
                && footer.start <= size - FOOTER - footer.length;
        return sound ? footer : null;
    }

    /** Returns the journal that a source of known size ends in, or null. */
    public static @Nullable Journal find(Source file) {
        Footer footer = footer(file, file.reach(Long.MAX_VALUE));
        if (footer == null) {
            return null;
        }
        Journal torn = new Journal(footer, List.of(), 0, false);
        if (crc(file, footer.start, footer.length) != footer.crc) {
            return torn;
        }
        if (footer.length > Math.min(Bytes.MAX_ARRAY, Memory.usable() / 3)) {
            throw new FitsException(
                    "undoing the edit that was cut short in this file " + Memory.lacking(3.0 * footer.length));
        }
        byte[] body = bytes(file, footer.start, footer.length);
        // An editor that is still at work may have cut it off meanwhile.
        return crc(body, body.length) == footer.crc ? parse(footer, ByteBuffer.wrap(body)) : torn;
    }

    private static @Nullable Journal parse(Footer footer, ByteBuffer in) {
        boolean both = footer.magic == MAGIC;
        int addedCrc = both ? in.getInt() : 0;
        List<Entry> entries = new ArrayList<>();
        while (in.remaining() >= 12) {
            long position = in.getLong();
            int size = in.getInt();
            long end = both && position == footer.oldSize ? footer.start : footer.oldSize;
            if (size < 0
                    || size > in.remaining() / (both ? 2 : 1)
                    || position < 0
                    || (size > 0 && position > end - size)) {
                return null;
            }
            Entry entry = new Entry(position, new byte[size], new byte[both ? size : 0]);
            in.get(entry.old).get(entry.fresh);
            entries.add(entry);
        }
        return new Journal(footer, entries, addedCrc, true);
    }

    public long oldSize() {
        return footer.oldSize;
    }

    public long newSize() {
        return footer.start;
    }

    /** Returns whether the entries are all there. */
    public boolean isIntact() {
        return intact;
    }

    /** Returns whether this is of the format that {@link #explains} can judge. */
    public boolean hasNewBytes() {
        return footer.magic == MAGIC;
    }

    /** Returns what the change overwrites. */
    public List<Patch> oldBytes() {
        return entries.stream()
                .filter(entry -> entry.position < footer.oldSize)
                .map(entry -> new Patch(entry.position, entry.old))
                .toList();
    }

    /** Returns whether all that undoing would take away is what this change, or a part of it, put there. */
    public boolean explains(Source file) {
        boolean overwritten = false;
        for (Entry entry : entries) {
            byte[] now = bytes(file, entry.position, entry.old.length);
            for (int from = 0, to; from < now.length; from = to) {
                to = (int) Math.min(now.length, from + SECTOR - (entry.position + from) % SECTOR);
                int fresh = Arrays.mismatch(now, from, to, entry.fresh, from, to);
                if (fresh >= 0 && !Arrays.equals(now, from + fresh, to, entry.old, from + fresh, to)) {
                    return false;
                }
            }
            overwritten |= entry.position < footer.oldSize && !Arrays.equals(now, entry.old);
        }
        return !overwritten || crc(file, footer.oldSize, footer.start - footer.oldSize) == addedCrc;
    }

    /** Returns whether two looks at a file found the same. */
    public static boolean same(@Nullable Journal one, @Nullable Journal other) {
        return (one == null || other == null)
                ? one == null && other == null
                : one.footer.equals(other.footer) && one.intact == other.intact;
    }
}
