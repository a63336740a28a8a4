package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Makes a change in place all or nothing. Before any byte changes, the old bytes are written past the file's new end;
 * cutting them off again is the commit. A file that still has them is read as if the change had never begun.
 *
 * <p>The journal is a run of entries (position: 8 bytes, length: 4, old bytes), zeros, and a footer that ends the file:
 * the magic (8), the old size (8), where the entries start (8), their length (4), their CRC-32 (4), and the CRC-32 of
 * those 32 bytes (4). All numbers are big-endian. The footer is written first, so entries that fail their CRC mean
 * that nothing else was touched yet.
 */
public final class Journal {
    private static final long MAGIC = 0x46_4D_55_4E_44_4F_31_0AL; // "FMUNDO1\n"
    private static final int FOOTER = 36;
    /** The footer starts on a multiple of this, so it never spans two sectors and the size is never whole records. */
    private static final int ALIGNMENT = 64;

    /** Bytes for a position in the file. */
    public record Patch(long position, byte[] bytes) {}

    private final long oldSize;
    /** The old bytes by position. No two runs overlap. */
    private final TreeMap<Long, Patch> undo = new TreeMap<>();

    private Journal(long oldSize, List<Patch> undo) {
        this.oldSize = oldSize;
        undo.stream()
                .filter(patch -> patch.bytes().length > 0)
                .forEach(patch -> this.undo.put(patch.position(), patch));
    }

    /**
     * Applies patches, and writes {@code tail} from {@code tailStart} on, where it runs at least to the file's end.
     *
     * @param sync whether each step reaches the disk before the next begins
     */
    public static void apply(FileChannel file, List<Patch> patches, long tailStart, Source tail, boolean sync)
            throws IOException {
        long oldSize = file.size();
        long tailSize = tail.reach(Long.MAX_VALUE);
        long newSize = Math.max(oldSize, tailStart + tailSize);
        List<Patch> undo = new ArrayList<>();
        for (Patch patch : patches) {
            undo.add(oldBytes(file, patch.position(), patch.bytes().length));
        }
        undo.add(oldBytes(file, tailStart, (int) Math.max(0, oldSize - tailStart)));
        Journal journal = new Journal(oldSize, undo);
        try {
            journal.write(file, newSize, sync);
            byte[] buffer = new byte[(int) Math.min(tailSize, Bytes.CHUNK)];
            for (long done = 0; done < tailSize; done += buffer.length) {
                FileChannels.write(file, tailStart + done, buffer, 0, tail.read(done, buffer, 0, buffer.length));
            }
            finish(file, patches, newSize, sync);
        } catch (IOException | RuntimeException e) {
            try {
                recover(file, sync);
                if (file.size() > oldSize && file.size() != newSize) {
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

    /** Puts back the old bytes of a change that was cut short, if there is one. */
    public static void recover(FileChannel file, boolean sync) throws IOException {
        Journal journal = find(new ChannelSource("the file", file, false));
        if (journal != null) {
            finish(file, journal.undo.values(), journal.oldSize, sync);
        }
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

    private void write(FileChannel file, long start, boolean sync) throws IOException {
        ByteBuffer entries = ByteBuffer.allocate(Math.toIntExact(undo.values().stream()
                .mapToLong(patch -> 12L + patch.bytes().length)
                .sum()));
        for (Patch patch : undo.values()) {
            entries.putLong(patch.position()).putInt(patch.bytes().length).put(patch.bytes());
        }
        int length = entries.capacity();
        ByteBuffer footer = ByteBuffer.allocate(FOOTER)
                .putLong(MAGIC)
                .putLong(oldSize)
                .putLong(start)
                .putInt(length)
                .putInt(crc(entries.array(), length));
        footer.putInt(crc(footer.array(), FOOTER - 4));
        FileChannels.write(file, (start + length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT, footer.array(), 0, FOOTER);
        // Entries that reached the disk with no footer would stay behind the last HDU for good.
        force(file, sync);
        FileChannels.write(file, start, entries.array(), 0, length);
        force(file, sync);
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static int crc(Source file, long start, int length) {
        CRC32 crc = new CRC32();
        byte[] buffer = new byte[Math.min(length, Bytes.CHUNK)];
        for (long done = 0; done < length; done += buffer.length) {
            crc.update(buffer, 0, file.read(start + done, buffer, 0, (int) Math.min(buffer.length, length - done)));
        }
        return (int) crc.getValue();
    }

    private static @Nullable Journal find(Source file) {
        long end = file.reach(Long.MAX_VALUE) - FOOTER;
        byte[] footer = new byte[FOOTER];
        if (end < Bytes.RECORD
                || end % ALIGNMENT != 0
                || file.read(end, footer, 0, FOOTER) < FOOTER
                || Bytes.getLong(footer, 0) != MAGIC
                || Bytes.getInt(footer, 32) != crc(footer, 32)) {
            return null;
        }
        long oldSize = Bytes.getLong(footer, 8);
        long start = Bytes.getLong(footer, 16);
        int length = Bytes.getInt(footer, 24);
        if (oldSize < 0 || start < oldSize || length < 0 || start > end - length) {
            return null;
        }
        if (crc(file, start, length) != Bytes.getInt(footer, 28)) {
            return new Journal(oldSize, List.of());
        }
        if (length > Math.min(Bytes.MAX_ARRAY, Memory.usable() / 3)) {
            throw new FitsException("undoing the edit that was cut short in this file " + Memory.lacking(3.0 * length));
        }
        byte[] entries = new byte[length];
        List<Patch> undo = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(entries, 0, file.read(start, entries, 0, length));
        while (in.remaining() >= 12) {
            long position = in.getLong();
            int size = in.getInt();
            if (size < 0 || size > in.remaining() || position < 0 || (size > 0 && position > oldSize - size)) {
                return null;
            }
            byte[] bytes = new byte[size];
            in.get(bytes);
            undo.add(new Patch(position, bytes));
        }
        return new Journal(oldSize, undo);
    }

    /** Returns the file, or a view of its old content if it ends in a journal. */
    static Source undone(Source file) {
        Journal journal = find(file);
        return journal == null ? file : journal.new OldContent(file);
    }

    private final class OldContent implements Source {
        private final Source file;

        OldContent(Source file) {
            this.file = file;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) {
            int got = file.read(position, target, offset, (int) Math.max(0, Math.min(length, oldSize - position)));
            long first = Objects.requireNonNullElse(undo.floorKey(position), position);
            for (Patch patch : undo.subMap(first, position + got).values()) {
                long from = Math.max(position, patch.position());
                long to = Math.min(position + got, patch.position() + patch.bytes().length);
                if (from < to) {
                    System.arraycopy(
                            patch.bytes(),
                            (int) (from - patch.position()),
                            target,
                            offset + (int) (from - position),
                            (int) (to - from));
                }
            }
            return got;
        }

        @Override
        public long reach(long end) {
            return Math.min(end, oldSize);
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
