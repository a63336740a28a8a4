package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Dice;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packing changes neither which HDU a part of a product takes, nor what is left for its {@code List<RawHdu>}. */
class PackedProductsTest {
    private static final int ROUNDS = 60;

    @FitsHeader
    record Target(Optional<String> object) {}

    @FitsImage
    record Picture(@Pixels PixelArray<double[]> pixels, Optional<String> object) {}

    @FitsTable(name = "EVENTS")
    record Event(int v) {}

    /** A product's mapped parts, and the HDUs that it only carries. */
    interface Carrier {
        List<Object> parts();

        List<RawHdu> rest();
    }

    @FitsProduct
    record First(Picture first, List<RawHdu> rest) implements Carrier {
        @Override
        public List<Object> parts() {
            return List.of(first);
        }
    }

    @FitsProduct
    record Named(
            @Part(name = "SCI") List<Picture> science,
            @Part(name = "ERR", aliases = "DQ") Optional<Picture> errors,
            List<RawHdu> rest)
            implements Carrier {
        @Override
        public List<Object> parts() {
            return List.of(science, errors);
        }
    }

    @FitsProduct
    record Versioned(
            Picture first,
            @Part(name = "SCI", version = 2) Optional<Picture> second,
            Optional<List<Event>> events,
            List<RawHdu> rest)
            implements Carrier {
        @Override
        public List<Object> parts() {
            return List.of(first, second, events);
        }
    }

    @FitsProduct
    record Headed(Target primary, @Part(name = "SCI") List<Picture> science, List<RawHdu> rest) implements Carrier {
        @Override
        public List<Object> parts() {
            return List.of(primary, science);
        }
    }

    private static final List<Class<? extends Carrier>> PRODUCTS =
            List.of(First.class, Named.class, Versioned.class, Headed.class);

    @TempDir
    Path folder;

    private final Dice dice = new Dice();
    private int compared;

    private void addImage(Raw raw, boolean primary, List<String> cards) {
        int bitpix = dice.any(List.of(8, 16, 32));
        List<String> start = new ArrayList<>(List.of(
                primary ? "SIMPLE=T" : "XTENSION='IMAGE'", "BITPIX=" + bitpix, "NAXIS=2", "NAXIS1=5", "NAXIS2=3"));
        start.addAll(primary ? List.of("EXTEND=T") : List.of("PCOUNT=0", "GCOUNT=1"));
        start.addAll(cards);
        byte[] pixels = new byte[15 * bitpix / 8];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (byte) dice.below(256);
        }
        raw.header(start, dice.any(List.of("", "BZERO=32768", "BSCALE=0.5", "BLANK=7")))
                .data(pixels, 0);
    }

    /** Returns a file of integer images and tables, in which each HDU has an OBJECT of its own. */
    private byte[] anyFile() {
        Raw raw = new Raw();
        if (dice.oneIn(3)) {
            raw = Raw.primary("OBJECT='0'");
        } else {
            addImage(raw, true, List.of("OBJECT='0'", dice.oneIn(4) ? "EXTNAME='MAIN'" : ""));
        }
        Map<String, Integer> versions = new HashMap<>();
        for (int hdu = 1, count = dice.below(5); hdu <= count; hdu++) {
            String name = dice.word("SCI SCI ERR DQ EVENTS GTI none");
            List<String> cards = new ArrayList<>(List.of("OBJECT='" + hdu + "'"));
            if (!name.equals("none")) {
                cards.addAll(List.of("EXTNAME='" + name + "'", "EXTVER=" + versions.merge(name, 1, Integer::sum)));
            }
            if (name.equals("EVENTS") || name.equals("GTI")) {
                cards.addAll(List.of("TTYPE1='V'", "TFORM1='J'"));
                raw.table(1, "0000000" + hdu, "", 1, cards.toArray(String[]::new));
            } else {
                addImage(raw, false, cards);
            }
        }
        return raw.toBytes();
    }

    /** Returns what a product holds, with each carried HDU as its OBJECT, or nothing if the file is refused. */
    private static Optional<List<Object>> reading(byte[] file, Class<? extends Carrier> product) {
        try {
            Carrier value =
                    Outcome.read(file, in -> in.read(CodecOf.product(product))).value();
            return Optional.of(List.of(value.parts(), carried(value)));
        } catch (FitsException refused) {
            return Optional.empty();
        }
    }

    private static List<String> carried(Carrier value) {
        return value.rest().stream()
                .flatMap(hdu -> hdu.header().getString("OBJECT").stream())
                .toList();
    }

    private static List<String> outline(byte[] bytes) {
        try (FitsFile file = Raw.open(bytes)) {
            return file.hdus().stream()
                    .map(hdu -> hdu.name() + " of rank " + hdu.dims().length)
                    .toList();
        }
    }

    private void compare(String how, byte[] plain, byte[] packed, Class<? extends Carrier> product) {
        Optional<List<Object>> wanted = reading(plain, product);
        if (wanted.isPresent()) {
            compared++;
            assertThat(reading(packed, product))
                    .as("%s of %s, %s", product.getSimpleName(), outline(plain), how)
                    .isEqualTo(wanted);
        }
    }

    private static <T> byte[] copy(byte[] file, Class<T> product, WriteOptions options) {
        T value = Outcome.read(file, in -> in.read(CodecOf.product(product))).value();
        return Outcome.write(options, out -> out.add(CodecOf.product(product), value))
                .value();
    }

    private void assertMostWereCompared() {
        assertThat(compared).isGreaterThan(3 * ROUNDS);
    }

    @Test
    void gzippedWhole() throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            byte[] plain = anyFile();
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(plain);
            }
            PRODUCTS.forEach(product -> compare("gzipped", plain, packed.toByteArray(), product));
        }
        assertMostWereCompared();
    }

    @Test
    void packedByUs() {
        for (int round = 0; round < ROUNDS; round++) {
            byte[] plain = anyFile();
            WriteOptions options =
                    WriteOptions.DEFAULT.withCompression(dice.any(List.of(Compression.rice(), Compression.gzip())));
            for (Class<? extends Carrier> product : PRODUCTS) {
                if (reading(plain, product).isPresent()) {
                    compare(
                            "by us",
                            copy(plain, product, WriteOptions.DEFAULT),
                            copy(plain, product, options),
                            product);
                }
            }
        }
        assertMostWereCompared();
    }

    @Test
    void packedByFpackAndThenCopied() throws IOException {
        for (String algorithm : List.of("-r", "-g", "-g2")) {
            List<Path> paths = new ArrayList<>();
            for (int round = 0; round < ROUNDS / 2; round++) {
                paths.add(Files.write(folder.resolve(round + algorithm + ".fits"), anyFile()));
            }
            assertThat(Shared.run(Stream.concat(
                                    Stream.of("fpack", algorithm),
                                    paths.stream().map(Path::toString))
                            .toArray(String[]::new)))
                    .isBlank();
            for (Path path : paths) {
                byte[] plain = Files.readAllBytes(path);
                byte[] packed = Files.readAllBytes(Path.of(path + ".fz"));
                for (Class<? extends Carrier> product : PRODUCTS) {
                    compare("by fpack", plain, packed, product);
                    if (reading(plain, product).isPresent()
                            && reading(packed, product).isPresent()) {
                        compare(
                                "by fpack, copied",
                                copy(plain, product, WriteOptions.DEFAULT),
                                copy(packed, product, WriteOptions.DEFAULT),
                                product);
                    }
                }
            }
        }
        assertMostWereCompared();
    }
}
