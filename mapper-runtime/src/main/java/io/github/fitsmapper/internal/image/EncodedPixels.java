package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** The stored bytes of a program's own arrays, encoded by whichever thread asks for them. Reads take whole pixels. */
final class EncodedPixels implements Source {

    /** What one thread at a time encodes with. */
    private record Tools(Encoder encoder, Scratch scratch) {}

    private final List<Object> lines;
    private final int lineLength;
    private final int[] dims;
    private final int size;
    private final Supplier<Encoder> encoders;
    private final Place place;
    private final Queue<Tools> idle = new ConcurrentLinkedQueue<>();

    /** Takes arrays of one length, which is not 0, and the bytes of a stored pixel. */
    EncodedPixels(List<Object> lines, int[] dims, int size, Supplier<Encoder> encoders, Place place) {
        this.lines = lines;
        this.lineLength = JavaArrays.length(lines.get(0));
        this.dims = dims;
        this.size = size;
        this.encoders = encoders;
        this.place = place;
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) {
        Tools tools = idle.poll();
        if (tools == null) {
            tools = new Tools(encoders.get(), new Scratch(512));
        }
        int wanted = (int) Math.max(0, reach(position + length) - position) / size;
        for (int done = 0; done < wanted; ) {
            long pixel = position / size + done;
            int from = (int) (pixel % lineLength);
            int count = Math.min(wanted - done, lineLength - from);
            Object line = lines.get((int) (pixel / lineLength));
            try {
                tools.encoder.encode(line, from, count, target, offset + done * size, size, tools.scratch);
            } catch (CellFault fault) {
                throw fault.at(place.at("pixel " + Axes.indices(pixel - from + fault.index(), dims)));
            }
            done += count;
        }
        idle.add(tools);
        return wanted * size;
    }

    @Override
    public long reach(long end) {
        return Math.min(end, (long) lines.size() * lineLength * size);
    }

    @Override
    public void close() {}
}
