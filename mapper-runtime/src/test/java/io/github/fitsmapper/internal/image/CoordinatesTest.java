package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisMap;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to the axes of an image, each pixel keeps its world coordinates. A pixel's value tells where it was. */
class CoordinatesTest {
    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Cube(@Pixels int[][][] pixels, Header others) {}

    @FitsImage
    record Flat(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsImage
    record Located(@Pixels int[][] pixels, Wcs wcs) {}

    @FitsImage
    record Declared(@Pixels int[][][] pixels, double crval4, Header others) {}

    @FitsRandomGroups
    record Visibility(int u, @Pixels int[][] data) {}

    @FitsProduct
    record Groups(Table<Header, Visibility> groups) {}

    private static final ImageCodec<Flat> FLAT = CodecOf.image(Flat.class);
    private static final ImageCodec<Plane> PLANE = CodecOf.image(Plane.class);
    private static final String[] RADIO = {
        "CTYPE1='RA---SIN'",
        "CRPIX1=2.",
        "CRVAL1=30.",
        "CDELT1=-0.01",
        "CTYPE2='DEC--SIN'",
        "CRPIX2=1.",
        "CRVAL2=40.",
        "CDELT2=0.01",
        "CTYPE3='STOKES'",
        "CRPIX3=1.",
        "CRVAL3=1.",
        "CDELT3=1.",
        "CTYPE4='FREQ'",
        "CRPIX4=1.",
        "CRVAL4=1.4E9",
        "CDELT4=1.0E6"
    };

    @TempDir
    Path folder;

    private static String counting(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> String.format(Locale.ROOT, "%08x", i))
                .collect(Collectors.joining());
    }

    private static byte[] image(List<Integer> axes, String... cards) {
        return Raw.image(32, axes, counting(axes.stream().reduce(1, (a, b) -> a * b)), cards)
                .toBytes();
    }

    /** Returns the coordinates of each pixel by its value, and by the type of each axis that has one. */
    private static Map<Integer, Map<String, Double>> world(byte[] bytes) {
        try (FitsFile file = Raw.open(bytes)) {
            PixelArray<int[]> pixels = file.read(FLAT).pixels();
            Wcs wcs = Wcs.from(file.hdu(0).header()).orElseThrow();
            int[] dims = pixels.dims();
            Map<Integer, Map<String, Double>> all = new HashMap<>();
            for (int index = 0; index < pixels.data().length; index++) {
                double[] pixel = new double[wcs.axes()];
                for (int n = 0, rest = index; n < pixel.length; n++) {
                    int length = n < dims.length ? dims[dims.length - 1 - n] : 1;
                    pixel[n] = 1 + rest % length;
                    rest /= length;
                }
                double[] world = wcs.toWorld(pixel);
                Map<String, Double> named = new TreeMap<>();
                IntStream.range(0, world.length)
                        .filter(n -> !wcs.type(n + 1).isEmpty())
                        .forEach(n -> named.put(wcs.type(n + 1), world[n]));
                all.put(pixels.data()[index], named);
            }
            return all;
        }
    }

    private static void assertSameWorld(byte[] original, byte[] derived) {
        Map<Integer, Map<String, Double>> before = world(original);
        assertThat(world(derived)).isNotEmpty().allSatisfy((value, named) -> {
            assertThat(named.keySet()).isEqualTo(before.get(value).keySet());
            named.forEach((type, world) -> assertThat(world)
                    .as("%s of pixel %d in %s", type, value, Raw.cards(derived, 0))
                    .isCloseTo(before.get(value).get(type), within(1e-9 * Math.max(1, Math.abs(world)))));
        });
    }

    private static <T> byte[] stack(byte[] original, ImageCodec<T> codec, List<Section> sections) {
        try (FitsFile file = Raw.open(original)) {
            return Outcome.write(out -> {
                        try (RowWriter<T> planes = out.planes(codec)) {
                            sections.forEach(section -> planes.add(file.hdu(0).read(codec, section)));
                        }
                    })
                    .quietly();
        }
    }

    private static <T> byte[] cut(byte[] original, ImageCodec<T> codec, Section section) {
        T value =
                Outcome.read(original, file -> file.hdu(0).read(codec, section)).quietly();
        return Outcome.write(out -> out.add(codec, value)).quietly();
    }

    @Test
    void stackedPlanesOfARadioCubeKeepTheirFrequencies() {
        byte[] cube = image(List.of(3, 2, 1, 3), RADIO);
        byte[] stacked = stack(cube, PLANE, List.of(Section.plane(0), Section.plane(1), Section.plane(2)));
        assertSameWorld(cube, stacked);
        assertThat(Stream.of("NAXIS", "NAXIS3", "CTYPE3", "CTYPE4").map(keyword -> Raw.value(stacked, 0, keyword)))
                .containsExactly("3", "3", "FREQ", "STOKES");
        assertSameWorld(cube, stack(cube, CodecOf.image(Located.class), List.of(Section.plane(2), Section.plane(0))));
        Shared.verify(stacked, folder);
    }

    @Test
    void onePlaneIsCleanAndAtItsOwnFrequency() {
        byte[] plane = cut(image(List.of(3, 2, 1, 3), RADIO), PLANE, Section.plane(2));
        assertThat(world(plane).get(12)).containsEntry("FREQ", 1.402e9);
        assertThat(Raw.value(plane, 0, "WCSAXES")).isEqualTo("4");
        assertThat(Raw.value(cut(plane, PLANE, Section.ALL), 0, "WCSAXES")).isEqualTo("4");
        Shared.verify(plane, folder);
    }

    @Test
    void planesThatDoNotFollowEachOtherEvenlyAreRefused() {
        byte[] cube = image(List.of(3, 2, 1, 4), RADIO);
        assertThatThrownBy(() -> stack(cube, PLANE, List.of(Section.plane(0), Section.plane(1), Section.plane(3))))
                .hasMessageContaining("plane 2, card CRPIX4");
        assertThatThrownBy(() -> stack(
                        cube,
                        PLANE,
                        List.of(
                                Section.plane(0, 0, 0).and(0, 2),
                                Section.plane(1, 0, 0).and(1, 3))))
                .hasMessageContaining("plane 1");
    }

    @Test
    void planesAtOneFrequencyGetAnAxisOfTheirOwn() {
        Plane plane = Outcome.read(image(List.of(3, 2, 1, 1), RADIO), file -> file.read(PLANE))
                .value();
        byte[] series = Outcome.write(out -> {
                    try (RowWriter<Plane> planes = out.planes(PLANE)) {
                        planes.addAll(List.of(plane, plane));
                    }
                })
                .warned("only counts the planes");
        assertThat(Stream.of("CTYPE3", "CTYPE4", "CTYPE5").map(keyword -> Raw.value(series, 0, keyword)))
                .containsExactly("", "STOKES", "FREQ");
        Shared.verify(series, folder);
    }

    @Test
    void planesFromFilesOfTheirOwnAreStackedByTheirReferenceValues() {
        byte[] stacked = Outcome.write(out -> {
                    try (RowWriter<Plane> planes = out.planes(PLANE)) {
                        for (String frequency : List.of("1.4E9", "1.403E9", "1.406E9")) {
                            String[] cards = Arrays.stream(RADIO)
                                    .map(card -> card.replace("1.4E9", frequency))
                                    .toArray(String[]::new);
                            planes.add(Outcome.read(image(List.of(3, 2, 1, 1), cards), file -> file.read(PLANE))
                                    .value());
                        }
                    }
                })
                .quietly();
        assertThat(world(stacked).get(0)).containsEntry("FREQ", 1.406e9);
    }

    @Test
    void randomGroupsThatLoseAnAxisKeepTheOthers() {
        byte[] groups = new Raw()
                .header(
                        List.of(
                                "SIMPLE=T",
                                "BITPIX=32",
                                "NAXIS=4",
                                "NAXIS1=0",
                                "NAXIS2=3",
                                "NAXIS3=1",
                                "NAXIS4=4",
                                "GROUPS=T",
                                "PCOUNT=1",
                                "GCOUNT=1"),
                        "PTYPE1='U'",
                        "CTYPE2='COMPLEX'",
                        "CTYPE3='STOKES'",
                        "CTYPE4='FREQ'",
                        "CRVAL4=5.")
                .data(Raw.bytes(counting(13)), 0)
                .toBytes();
        byte[] copy = Outcome.copy(groups, Groups.class);
        assertThat(Stream.of("NAXIS3", "CTYPE3", "CRVAL3", "CTYPE4").map(keyword -> Raw.value(copy, 0, keyword)))
                .containsExactly("4", "FREQ", "5.", "STOKES");
        Table<Header, Visibility> read = Outcome.read(groups, file -> file.read(CodecOf.product(Groups.class)))
                .value()
                .groups();
        byte[] table = Outcome.write(out -> {
                    try (RowWriter<Visibility> rows =
                            out.table(CodecOf.randomGroups(Visibility.class).asTable(), read.header())) {
                        rows.addAll(read.rows());
                    }
                })
                .quietly();
        assertThat(Stream.of("TDIM2", "1CTYP2", "2CTYP2", "3CTYP2").map(keyword -> Raw.value(table, 1, keyword)))
                .containsExactly("(3,4)", "COMPLEX", "FREQ", "STOKES");
        Table<Header, Visibility> again = Outcome.read(table, file -> file.read(CodecOf.product(Groups.class)))
                .value()
                .groups();
        assertThat(Raw.value(
                        Outcome.write(out -> out.add(CodecOf.product(Groups.class), new Groups(again)))
                                .value(),
                        0,
                        "CTYPE3"))
                .isEqualTo("FREQ");
    }

    @Test
    void offsetsThatAreInheritedOrLeftToTheirDefaultMove() {
        Raw raw = Raw.primary("CTYPE1='X'", "CRPIX1=5.", "CRVAL1=1.", "CRVAL2A=7.", "CDELT2A=2.", "LTM1_1=1.")
                .header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=32",
                                "NAXIS=2",
                                "NAXIS1=3",
                                "NAXIS2=3",
                                "PCOUNT=0",
                                "GCOUNT=1"),
                        "INHERIT=T")
                .data(Raw.bytes(counting(9)), 0);
        Header cards = Outcome.read(
                        raw.toBytes(),
                        file -> file.hdu(1).read(PLANE, Section.of(1, 3).and(2, 3)))
                .quietly()
                .others();
        assertThat(Stream.of("CRPIX1", "CRPIX1A", "CRPIX2A", "LTV1", "LTV2", "CRVAL1")
                        .map(keyword -> cards.getDouble(keyword).orElseThrow()))
                .containsExactly(3.0, -2.0, -1.0, -2.0, -1.0, 1.0);
    }

    @Test
    void aCutOutKeepsDistortedAndSpectralCoordinates() {
        String tan = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' PV1_1=1.01 PV1_4=0.02 PV2_1=0.99 PV2_7=0.001 CRVAL2=20. ";
        for (String cards : List.of(
                tan + "CD1_1=-0.01 CD2_2=0.01 CTYPE3='WAVE' CDELT3=0.5",
                tan.replace("TAN", "TPV") + "CDELT1=-0.01 CDELT2=0.01 CTYPE3='FREQ-LOG' CRVAL3=5.",
                "CTYPE1='FELO-HEL' CDELT1=1.E6 CTYPE2='AWAV-F2A' CRVAL2=5.E-7 CDELT2=1.E-8 CRPIX3=1.",
                "CTYPE1='LINEAR' CRVAL1=3.5 CD1_1=0.01 DC-FLAG=1 LTV1=-7. LTM1_1=1. CRPIX3=1.")) {
            byte[] original = image(List.of(5, 6, 4), cards.split(" ", -1));
            assertSameWorld(
                    original, cut(original, FLAT, Section.of(1, 3).and(2, 5).and(1, 4)));
        }
    }

    @Test
    void aStepKeepsTpvThatHasNoMatrix() {
        String[] cards =
                "CTYPE1='RA---TPV' CTYPE2='DEC--TPV' CDELT1=-0.01 CDELT2=0.01 PV1_4=0.02 PV2_5=0.01".split(" ", -1);
        Header whole = Outcome.read(
                        image(List.of(5, 6), cards), file -> file.hdu(0).header())
                .quietly();
        Header stepped = AxisMap.IDENTITY.cut(1, 1, 2).cut(2, 0, 3).apply(whole, 0, new Place("", warning -> {}));
        assertThat(Wcs.from(stepped).orElseThrow().toWorld(2, 2))
                .containsExactly(Wcs.from(whole).orElseThrow().toWorld(4, 4), within(1e-12));
    }

    @Test
    void tpvStaysOnTheFirstTwoAxes() {
        for (String code : List.of("TPV", "TAN")) {
            byte[] sky = image(List.of(1, 4), "CTYPE1='RA---" + code + "'", "CTYPE2='DEC--" + code + "'", "PV2_5=0.01");
            Flat column = Outcome.read(sky, file -> file.read(FLAT)).quietly();
            assertThatThrownBy(() -> Outcome.write(out -> out.add(
                            CodecOf.image(Line.class), new Line(column.pixels().data(), column.others()))))
                    .hasMessageContaining("card PV2_5");
        }
    }

    @Test
    void aLastAxisThatIsGainedUnderCdHasAScale() {
        byte[] sky = image(List.of(2, 2), "CTYPE1='RA---TAN'", "CTYPE2='DEC--TAN'", "CD1_1=-0.01", "CD2_2=0.01");
        assertThat(Raw.value(cut(sky, CodecOf.image(Cube.class), Section.ALL), 0, "CD3_3"))
                .isEqualTo("1.0");
        byte[] series = stack(sky, PLANE, List.of(Section.ALL, Section.ALL));
        assertThat(Raw.value(series, 0, "CD3_3")).isEqualTo("1.0");
        assertSameWorld(sky, series);
    }

    @Test
    void dcFlagFollowsItsAxis() {
        byte[] first =
                image(List.of(1, 4), "CTYPE1='LINEAR'", "CRVAL1=3.5", "CDELT1=0.01", "CTYPE2='SLIT'", "DC-FLAG=1");
        byte[] second =
                image(List.of(1, 4), "CTYPE1='SLIT'", "CTYPE2='LINEAR'", "CDELT2=0.1", "DC-FLAG=1", "DISPAXIS=2");
        for (byte[] original : List.of(first, second)) {
            Header whole = Outcome.read(original, file -> file.hdu(0).header()).quietly();
            Header swapped =
                    AxisMap.IDENTITY.renumber(1, 2).renumber(2, 1).apply(whole, 0, new Place("", warning -> {}));
            double[] world = Wcs.from(whole).orElseThrow().toWorld(1, 3);
            assertThat(Wcs.from(swapped).orElseThrow().toWorld(3, 1)).containsExactly(world[1], world[0]);
        }
    }

    @Test
    void aDeclaredKeywordOfAnAxisThatMovesIsRefused() {
        Flat flat = Outcome.read(image(List.of(1, 1, 1, 2), RADIO), file -> file.read(FLAT))
                .value();
        assertThatThrownBy(() -> Outcome.write(out ->
                        out.add(CodecOf.image(Declared.class), new Declared(new int[2][1][1], 5, flat.others()))))
                .hasMessageContaining("card CRVAL4")
                .hasMessageContaining("would not read back");
    }

    @Test
    void anArrayOfAnotherSizeOrACutUnderALookUpDistortionIsWarnedOf() {
        Flat flat = Outcome.read(image(List.of(4, 4, 1, 1), RADIO), file -> file.read(FLAT))
                .value();
        Outcome.write(out -> out.add(PLANE, new Plane(new int[2][2], flat.others())))
                .warned("written unchanged");
        Plane part = Outcome.read(
                        image(List.of(4, 4), "CRPIX1=1.", "CPDIS1='Lookup'", "DATASEC='[1:4,1:4]'"),
                        file -> file.hdu(0).read(PLANE, Section.of(1, 2)))
                .warned("CPDIS1");
        assertThat(Raw.value(Outcome.write(out -> out.add(PLANE, part)).warned("DATASEC"), 0, "DATASEC"))
                .isNull();
    }

    private static String[] randomCards(Random random, int rank) {
        List<String> types = new ArrayList<>(
                List.of("RA---TAN", "DEC--TAN", "FREQ", "TIME", "STOKES").subList(0, rank));
        Collections.shuffle(types, random);
        int matrix = random.nextInt(3);
        List<String> cards = new ArrayList<>();
        for (int i = 1; i <= rank; i++) {
            cards.add("CTYPE" + i + "='" + types.get(i - 1) + "'");
            cards.add("CRVAL" + i + "=" + (10 + random.nextInt(50)) + ".");
            if (random.nextInt(4) > 0) {
                cards.add("CRPIX" + i + "=" + (random.nextInt(9) - 3) + ".5");
            }
            if (matrix != 2 && random.nextInt(4) > 0) {
                cards.add("CDELT" + i + "=0." + (1 + random.nextInt(9)));
            }
            for (int j = 1; matrix > 0 && j <= rank; j++) {
                if (i == j ? matrix == 2 || random.nextBoolean() : random.nextInt(3) == 0) {
                    cards.add((matrix == 1 ? "PC" : "CD") + i + "_" + j + "=" + (i == j ? "1." : "0.0")
                            + (1 + random.nextInt(9)));
                }
            }
        }
        return cards.toArray(new String[0]);
    }

    @Test
    void anyCutOutSqueezeOrStackKeepsEveryPixelsCoordinates() {
        Random random = new Random(14);
        for (int round = 0; round < 400; round++) {
            int rank = 2 + random.nextInt(4);
            List<Integer> axes = random.ints(rank, 1, 6).boxed().toList();
            byte[] original = image(axes, randomCards(random, rank));
            int along = random.nextInt(rank);
            long[] from = new long[rank];
            long[] to = new long[rank];
            for (int axis = 0; axis < rank; axis++) {
                int length = axes.get(rank - 1 - axis);
                from[axis] = random.nextInt(length);
                to[axis] = from[axis]
                        + 1
                        + (axis == along || random.nextBoolean() ? 0 : random.nextInt(length - (int) from[axis]));
            }
            List<Section> sections = new ArrayList<>();
            for (long shift = 0, step = List.of(1, 1, 2, -1).get(random.nextInt(4));
                    from[along] + shift >= 0 && from[along] + shift < axes.get(rank - 1 - along);
                    shift += step) {
                Section section = Section.ALL;
                for (int axis = 0; axis < rank; axis++) {
                    section = section.and(
                            from[axis] + (axis == along ? shift : 0), to[axis] + (axis == along ? shift : 0));
                }
                sections.add(section);
            }
            assertSameWorld(original, cut(original, FLAT, sections.get(0)));
            assertSameWorld(original, stack(original, FLAT, sections));
            List<Flat> squeezed = sections.stream()
                    .map(section -> reshaped(
                            Outcome.read(original, file -> file.hdu(0).read(FLAT, section))
                                    .quietly(),
                            new Random(Arrays.hashCode(to))))
                    .toList();
            assertSameWorld(
                    original,
                    Outcome.write(out -> out.add(FLAT, squeezed.get(0))).quietly());
            assertSameWorld(
                    original,
                    Outcome.write(out -> {
                                try (RowWriter<Flat> planes = out.planes(FLAT)) {
                                    planes.addAll(squeezed);
                                }
                            })
                            .quietly());
        }
    }

    /** Drops the axes of length 1, and puts some in at other places. */
    private static Flat reshaped(Flat image, Random random) {
        List<Integer> dims = new ArrayList<>(Arrays.stream(image.pixels().dims())
                .filter(length -> length != 1)
                .boxed()
                .toList());
        for (int more = random.nextInt(3); more > 0 || dims.isEmpty(); more--) {
            dims.add(random.nextInt(dims.size() + 1), 1);
        }
        return new Flat(
                PixelArray.of(
                        image.pixels().data(),
                        dims.stream().mapToInt(length -> length).toArray()),
                image.others());
    }

    @Test
    void anImageIsCopiedLineByLine() {
        byte[] image = image(List.of(3, 4, 1, 1), RADIO);
        assertSameWorld(
                image,
                stack(
                        image,
                        CodecOf.image(Line.class),
                        LongStream.range(0, 4)
                                .mapToObj(y -> Section.plane(0, 0, y))
                                .toList()));
        assertSameWorld(image, cut(image, CodecOf.image(Cube.class), Section.ALL));
    }

    @FitsImage(name = "SCI")
    record Sci(@Pixels int[][][] pixels, Header others) {}

    @FitsImage
    record Typed(@Pixels int[][] pixels, String ctype3, double crval4) {}

    @Test
    void inheritedCoordinatesFollowADroppedAxisAndSurviveAnotherPrimary() {
        byte[] original = Raw.primary(RADIO)
                .header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=32",
                                "NAXIS=4",
                                "NAXIS1=2",
                                "NAXIS2=2",
                                "NAXIS3=1",
                                "NAXIS4=3",
                                "PCOUNT=0",
                                "GCOUNT=1"),
                        "EXTNAME='SCI'",
                        "INHERIT=T")
                .data(Raw.bytes(counting(12)), 0)
                .toBytes();
        try (FitsFile file = Raw.open(original)) {
            byte[] squeezed = Outcome.write(out -> {
                        out.add(file.hdu(0).raw());
                        out.add(CodecOf.image(Sci.class), file.read(CodecOf.image(Sci.class)));
                    })
                    .quietly();
            assertThat(Raw.value(squeezed, 1, "CTYPE3")).isEqualTo("FREQ");
            assertThat(Raw.value(
                            Outcome.write(out -> {
                                        out.add(file.hdu(0).raw());
                                        out.add(FLAT, file.read(FLAT));
                                    })
                                    .quietly(),
                            1,
                            "CTYPE3"))
                    .isNull();
            assertThat(Raw.value(
                            Outcome.write(out -> {
                                        out.add(Header.EMPTY);
                                        out.add(FLAT, file.read(FLAT));
                                    })
                                    .quietly(),
                            1,
                            "CTYPE3"))
                    .isEqualTo("STOKES");
        }
    }

    @Test
    void newAstrometryFromAnotherFileDoesNotStopTheOtherAxesFromFollowing() {
        Header cube = Outcome.read(
                        image(List.of(2, 2, 1, 3), RADIO), file -> file.hdu(0).header())
                .value();
        Header sky = Outcome.read(image(List.of(2, 2), "CTYPE1='RA---TAN'"), file -> file.read(PLANE))
                .value()
                .others();
        assertThat(Raw.value(
                        Outcome.write(out ->
                                        out.add(CodecOf.image(Cube.class), new Cube(new int[3][2][2], cube.with(sky))))
                                .quietly(),
                        0,
                        "CTYPE3"))
                .isEqualTo("FREQ");
        Header plane = Outcome.read(image(List.of(2, 2), RADIO), file -> file.read(PLANE))
                .value()
                .others();
        Outcome.write(out -> out.add(CodecOf.image(Cube.class), new Cube(new int[3][2][2], plane)))
                .warned("written unchanged");
    }

    @Test
    void unevenStepsOfLessThanAPixelAreRefused() {
        assertThatThrownBy(() -> Outcome.write(out -> {
                    try (RowWriter<Plane> planes = out.planes(PLANE)) {
                        for (String wave : List.of("3.4E-6", "4.6E-6", "5.0E-6")) {
                            planes.add(Outcome.read(
                                            image(List.of(1, 1, 1), "CTYPE3='WAVE'", "CRPIX3=1.", "CRVAL3=" + wave),
                                            file -> file.read(PLANE))
                                    .value());
                        }
                    }
                }))
                .hasMessageContaining("plane 2");
    }

    @Test
    void declaredKeywordsThatASectionOutdatesAreWarnedOf() {
        assertThat(Outcome.read(
                                image(List.of(2, 2, 1, 3), RADIO),
                                file -> file.hdu(0).read(CodecOf.image(Typed.class), Section.plane(1)))
                        .warnings())
                .anyMatch(text -> text.contains("Typed.ctype3"))
                .anyMatch(text -> text.contains("CRPIX4"));
    }

    @Test
    void aSteppedSectionKeepsItsCoordinatesUnderSip() {
        byte[] sip = image(
                List.of(9, 7),
                "CTYPE1='RA---TAN-SIP'",
                "CTYPE2='DEC--TAN-SIP'",
                "CRPIX1=4.",
                "CRVAL1=10.",
                "CRVAL2=20.",
                "CD1_1=0.1",
                "CD1_2=0.01",
                "CD2_2=0.1",
                "A_ORDER=2",
                "B_ORDER=2",
                "A_2_0=0.01",
                "B_1_1=0.02");
        byte[] stepped = cut(sip, PLANE, Section.of(1, 7).step(3));
        assertThat(world(stepped).keySet()).containsExactlyInAnyOrder(9, 12, 15, 36, 39, 42);
        assertSameWorld(sip, stepped);
        byte[] cube = image(List.of(5, 4, 1, 3), RADIO);
        assertSameWorld(cube, cut(cube, FLAT, Section.ALL.step(2)));
    }
}
