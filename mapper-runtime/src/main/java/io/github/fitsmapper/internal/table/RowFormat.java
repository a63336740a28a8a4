package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.layout.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The fields of a row that is being written, in the order of their numbers. */
public record RowFormat(List<Field> fields, long width, boolean ascii) {
    /** Returns the format of fields laid end to end. */
    static RowFormat packed(List<Field> fields, boolean ascii) {
        List<Field> placed = new ArrayList<>();
        long offset = 0;
        for (Field field : fields) {
            placed.add(field.at(offset));
            offset += field.end() - field.offset();
        }
        return new RowFormat(List.copyOf(placed), offset, ascii);
    }

    /** Returns the byte between fields, and after the last row. */
    public byte fill() {
        return (byte) (ascii ? ' ' : 0);
    }

    public boolean hasHeap() {
        return fields.stream().anyMatch(Field::inHeap);
    }

    /** Returns this format with one field of another width, and those behind it moved to match. */
    RowFormat with(int index, Field changed) {
        Field old = fields.get(index);
        long growth = changed.width() - old.width();
        List<Field> moved = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            boolean behind = field.offset() > old.offset() || (field.offset() == old.offset() && i > index);
            moved.add(i == index ? changed : behind ? field.at(field.offset() + growth) : field);
        }
        return new RowFormat(List.copyOf(moved), width + growth, ascii);
    }

    /** Returns this format with the descriptor that a function chooses, by index, for each field in the heap. */
    public RowFormat withDescriptors(IntFunction<Character> descriptor) {
        RowFormat format = this;
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).inHeap()) {
                format = format.with(i, format.fields.get(i).withDescriptor(descriptor.apply(i)));
            }
        }
        return format;
    }

    /** Returns whether rows of another format of the same table are rows of this one too. */
    public boolean matches(RowFormat other) {
        return IntStream.range(0, fields.size())
                .allMatch(i -> fields.get(i).width() == other.fields.get(i).width());
    }

    /** Copies one field of a row in another format of the same table, widening its strings or changing its descriptor. */
    public void convert(int index, RowFormat from, byte[] source, int sourceRow, byte[] target, int targetRow) {
        Field old = from.fields.get(index);
        Field field = fields.get(index);
        int in = sourceRow + (int) old.offset();
        int out = targetRow + (int) field.offset();
        if (old.width() == field.width()) {
            System.arraycopy(source, in, target, out, (int) field.width());
            for (Field addend : field.addends()) {
                int offset = (int) addend.offset();
                System.arraycopy(source, in + offset, target, out + offset, (int) addend.width());
            }
        } else if (field.descriptor() == 'P') {
            Bytes.putInt(target, out, (int) Bytes.getLong(source, in));
            Bytes.putInt(target, out + 4, (int) Bytes.getLong(source, in + 8));
        } else if (field.descriptor() == 'Q') {
            Bytes.putLong(target, out, Integer.toUnsignedLong(Bytes.getInt(source, in)));
            Bytes.putLong(target, out + 8, Integer.toUnsignedLong(Bytes.getInt(source, in + 4)));
        } else {
            int narrow = old.element().size();
            int wide = field.element().size();
            for (int i = 0; i < field.count(); i++, in += narrow, out += wide) {
                System.arraycopy(source, in, target, out, narrow);
                Arrays.fill(target, out + narrow, out + wide, narrow > 0 && source[in] == 0 ? 0 : (byte) ' ');
            }
        }
    }

    /** Bytes of a row that belong to no field, and where they stand in another format. */
    private record Gap(int from, int to, int length) {}

    /** Returns the gaps of another format of the same table. An ASCII table may hold any text in them. */
    private List<Gap> gapsOf(RowFormat from) {
        List<Gap> gaps = new ArrayList<>();
        long covered = 0;
        long growth = 0;
        for (int index : IntStream.range(0, fields.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> from.fields.get(i).offset()))
                .toList()) {
            Field old = from.fields.get(index);
            if (old.offset() > covered) {
                gaps.add(new Gap((int) covered, (int) (covered + growth), (int) (old.offset() - covered)));
            }
            covered = Math.max(covered, old.end());
            growth += fields.get(index).width() - old.width();
        }
        if (from.width > covered) {
            gaps.add(new Gap((int) covered, (int) (covered + growth), (int) (from.width - covered)));
        }
        return gaps;
    }

    /** Takes a run of rows that has been converted, and may change it before it is written. */
    public interface Touch {
        void rows(byte[] bytes, long first, int count);
    }

    /** Copies rows of another format of the same table from a source into this format. */
    public void copy(RowFormat from, Source source, long start, long rows, OutputStream out, Touch touch)
            throws IOException {
        int inWidth = Math.toIntExact(from.width);
        int outWidth = Math.toIntExact(width);
        int perRun = (int) Math.max(1, Math.min(rows, Bytes.CHUNK / Math.max(1, Math.max(inWidth, outWidth))));
        boolean same = matches(from);
        byte[] in = new byte[perRun * inWidth];
        byte[] converted = same ? in : new byte[perRun * outWidth];
        List<Gap> gaps = same ? List.of() : gapsOf(from);
        for (long done = 0; done < rows && outWidth > 0; done += perRun) {
            int count = (int) Math.min(perRun, rows - done);
            source.read(start + done * inWidth, in, 0, count * inWidth);
            for (int index = 0; !same && index < fields.size(); index++) {
                for (int row = 0; row < count; row++) {
                    convert(index, from, in, row * inWidth, converted, row * outWidth);
                }
            }
            for (Gap gap : gaps) {
                for (int row = 0; row < count; row++) {
                    System.arraycopy(in, row * inWidth + gap.from, converted, row * outWidth + gap.to, gap.length);
                }
            }
            touch.rows(converted, done, count);
            out.write(converted, 0, count * outWidth);
        }
    }
}
