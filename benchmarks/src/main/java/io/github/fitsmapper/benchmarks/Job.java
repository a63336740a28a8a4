package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Something to do, and the sides that do it. The first side is the one that the others are compared with. */
record Job(String id, String title, Data data, Kind kind, List<Side> sides, List<Goal> goals) {
    enum Kind {
        READ,
        WRITE,
        VERIFY,
        START
    }

    /** The start of the ids of the jobs that run in a small heap. */
    static final String SCALE = "scale-";

    Side side(String id) {
        return sides.stream()
                .filter(side -> side.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(this.id + " has no side " + id));
    }

    boolean inSmallHeap() {
        return id.startsWith(SCALE);
    }

    /** Runs a side once, and checks it. */
    void prove(Side side, Input input, Side.Task task) throws IOException {
        Files.deleteIfExists(input.output());
        Tally tally = Tally.untimed();
        task.run(tally);
        check(side, input, tally.sum());
    }

    /** Fails unless the side has read, or written, the values that the input was made from. */
    void check(Side side, Input input, long sum) throws IOException {
        long expected;
        long actual = sum;
        if (side.library() == Library.BARE) {
            expected = input.bytes();
            actual = kind == Kind.WRITE ? Files.size(input.output()) : sum;
        } else {
            expected = switch (kind) {
                case READ, WRITE -> input.digest();
                case VERIFY -> 1;
                case START ->
                    side.library() == Library.JVM ? 0 : Samples.events(1).get(0).digest();
            };
            actual = kind == Kind.WRITE ? readBack(side, input) : sum;
        }
        if (actual != expected) {
            throw new IllegalStateException(id + ", " + side.id() + ": the digest is " + actual + ", not " + expected);
        }
    }

    private long readBack(Side side, Input input) {
        try (FitsFile file = FitsFile.open(input.output())) {
            Hdu hdu = file.hdu(1);
            ChecksumStatus status = hdu.checksum();
            if (status
                    != (side.library() == Library.STIL || side.library() == Library.NOM_TAM
                            ? ChecksumStatus.ABSENT
                            : ChecksumStatus.VALID)) {
                throw new IllegalStateException(id + ", " + side.id() + ": the checksum is " + status);
            }
            if (!data.isRecords() && !hdu.isCompressed()) {
                throw new IllegalStateException(id + ", " + side.id() + ": the image is not compressed");
            }
            return switch (data) {
                case COUNTS -> hdu.read(FrameCodec.INSTANCE).digest();
                case SKY ->
                    restored(hdu.read(MosaicCodec.INSTANCE), Samples.sky(input.count()))
                            .digest();
                case STARS -> Valued.sum(hdu.rows(StarCodec.INSTANCE));
                default -> Valued.sum(hdu.rows(EventCodec.INSTANCE));
            };
        }
    }

    /** Gives each quantised pixel its exact value again, if it is within a step of it. */
    private static Mosaic restored(Mosaic read, Mosaic exact) {
        for (int y = 0; y < read.pixels().length; y++) {
            float[] line = read.pixels()[y];
            for (int x = 0; x < line.length; x++) {
                if (Math.abs(line[x] - exact.pixels()[y][x]) < Samples.NOISE / Samples.LEVEL) {
                    line[x] = exact.pixels()[y][x];
                }
            }
        }
        return read;
    }
}
