import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.io.Sources;
import io.github.fitsmapper.internal.layout.DataSize;
import io.github.fitsmapper.internal.tile.Tiles;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * Does one job for each line of its input, with tabs between the words. {@code FROM TO} uncompresses a file, and
 * {@code FROM TO ALGORITHM TILE LEVEL} compresses one. A job that fails leaves its message in TO.error.
 */
public final class Driver {
    private static final Place PLACE = new Place("sample", warning -> {});
    private static final Header PRIMARY =
            Header.of(Card.of("SIMPLE", true), Card.of("BITPIX", 8), Card.of("NAXIS", 0), Card.of("EXTEND", true));

    public static void main(String[] args) throws IOException {
        for (String line : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
            String[] job = line.split("\t");
            try (FitsFile file = FitsFile.open(Path.of(job[0]));
                    OutputStream out = Files.newOutputStream(Path.of(job[1]))) {
                for (Hdu hdu : file.hdus()) {
                    convert(hdu, job, out);
                }
            } catch (FitsException | IllegalStateException e) {
                Files.writeString(Path.of(job[1] + ".error"), e.toString());
            }
        }
    }

    private static void convert(Hdu hdu, String[] job, OutputStream out) throws IOException {
        KeywordLookup keys = new KeywordLookup(hdu.storedHeader(), PLACE);
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        hdu.raw().writeTo(raw);
        int size = (int) DataSize.of(keys);
        int start = raw.size() - Bytes.fill(size) - size;
        try (Source data = Sources.open("sample", new ByteArrayInputStream(raw.toByteArray(), start, size), null)) {
            if (hdu.isCompressed()) {
                write(hdu.header(), unpack(keys, data), out);
            } else if (job.length > 2 && Tiles.canPack(keys)) {
                if (hdu.index() == 0) {
                    write(PRIMARY, new byte[0], out);
                }
                ByteArrayOutputStream rows = new ByteArrayOutputStream();
                ByteArrayOutputStream heap = new ByteArrayOutputStream();
                Header header = Tiles.pack(keys, data, compression(job[2], job[3], job[4]), false, rows, heap);
                heap.writeTo(rows);
                write(header, rows.toByteArray(), out);
            } else {
                raw.writeTo(out);
            }
        }
    }

    /** Takes a tile as fpack does, NAXIS1 first, or "-". */
    private static Compression compression(String algorithm, String tile, String level) {
        Compression compression = Compression.of(Compression.Algorithm.valueOf(algorithm));
        if (!tile.equals("-")) {
            String[] words = tile.split(",");
            int[] lengths = new int[words.length];
            Arrays.setAll(lengths, i -> Integer.parseInt(words[words.length - 1 - i]));
            compression = compression.withTile(lengths);
        }
        return level.equals("0") ? compression : compression.quantised(Double.parseDouble(level));
    }

    /** Reads the data twice: whole, and in parallel in pieces of any size. */
    private static byte[] unpack(KeywordLookup keys, Source stored) {
        try (Source serial = Tiles.data(keys, stored, false, Integer.MAX_VALUE);
                Source parallel = Tiles.data(keys, stored, true, Integer.MAX_VALUE)) {
            byte[] whole = new byte[(int) serial.reach(Bytes.MAX_ARRAY)];
            serial.read(0, whole, 0, whole.length);
            byte[] pieces = new byte[whole.length];
            Random random = new Random(1);
            for (int at = 0; at < pieces.length; ) {
                int length = 1 + random.nextInt(1 << random.nextInt(19));
                at += parallel.read(at, pieces, at, Math.min(pieces.length - at, length));
            }
            if (!Arrays.equals(whole, pieces)) {
                throw new IllegalStateException("reading in pieces gives other bytes");
            }
            return whole;
        }
    }

    private static void write(Header header, byte[] data, OutputStream out) throws IOException {
        out.write(HeaderBytes.render(header, 0, 0, 0, PLACE));
        out.write(data);
        out.write(new byte[Bytes.fill(data.length)]);
    }
}
