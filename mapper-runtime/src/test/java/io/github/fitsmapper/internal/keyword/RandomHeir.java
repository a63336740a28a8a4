package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.testing.Raw;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** A file whose image has its cards in its own header, in the primary one, or in both. Each pixel holds its own index. */
record RandomHeir(List<String> primary, List<String> own, List<Integer> axes, boolean packed) {
    /** The ways to give each thing. The first four make up the sky. */
    private static final List<List<String>> WAYS = List.of(
            List.of("CTYPE1='RA---TAN' CTYPE2='DEC--TAN'"),
            List.of("CRPIX1=1. CRPIX2=2.", "CRPIX1=3. CRPIX2=-1."),
            List.of("CRVAL1=10. CRVAL2=20.", "CRVAL1=30. CRVAL2=40."),
            List.of(
                    "CDELT1=-0.2 CDELT2=0.3",
                    "CDELT1=-0.4 CDELT2=0.5 CROTA2=30.",
                    "CDELT1=-0.6 CDELT2=0.7 PC1_1=0.8 PC1_2=0.6 PC2_1=-0.6 PC2_2=0.8",
                    "CD1_1=-0.1 CD2_2=0.15 CD3_3=2.",
                    "CD1_2=0.25 CD2_1=0.35 CD3_3=4."),
            List.of("CTYPE3='FREQ' CRPIX3=2. CRVAL3=100. CDELT3=5.", "CTYPE3='FREQ' CRVAL3=200."),
            List.of("CTYPE1A='X' CTYPE2A='Y' CRPIX1A=2. CDELT1A=3.", "CTYPE1A='X' CTYPE2A='Y' CRVAL2A=7."),
            List.of("RADESYS='FK5' EQUINOX=1975.", "RADESYS='FK4'", "EQUINOX=1950.", "EPOCH=1900."),
            List.of("TIMESYS='TT'", "TIMESYS='TAI'"),
            List.of("MJDREF=50000.", "MJDREF=51000.", "MJDREFI=52000 MJDREFF=0.5"),
            List.of("TIMEUNIT='d'", "TIMEZERO=10."),
            List.of("BUNIT='Jy'", "BUNIT='K'"));

    private static final int SKY = 4;

    static RandomHeir of(Random random) {
        List<String> primary = new ArrayList<>(List.of("OBJECT='M31'"));
        List<String> own = new ArrayList<>(List.of("INHERIT=T"));
        boolean sky = random.nextInt(8) > 0;
        int usual = random.nextInt(4);
        for (int thing = 0; thing < WAYS.size(); thing++) {
            if (thing < SKY ? !sky : random.nextBoolean()) {
                continue;
            }
            // The cards stand in the primary header, in the extension, in both alike, or in both in any two ways.
            int where = random.nextInt(3) > 0 ? usual : random.nextInt(4);
            String cards = pick(random, WAYS.get(thing));
            if (where != 1) {
                primary.addAll(List.of(Raw.split(cards)));
            }
            if (where != 0) {
                own.addAll(List.of(Raw.split(where == 3 ? pick(random, WAYS.get(thing)) : cards)));
            }
        }
        return new RandomHeir(
                primary,
                own,
                pick(random, List.of(List.of(4, 3, 3), List.of(4, 3, 3), List.of(4, 1, 3), List.of(4, 3, 1))),
                random.nextInt(4) == 0);
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Returns the cards that hold for the image, worked out with none of the library's code. */
    List<String> seen() {
        List<String> cards = new ArrayList<>(own);
        primary.stream()
                .filter(card -> own.stream().noneMatch(other -> hides(other, card)))
                .forEach(cards::add);
        return cards;
    }

    private static boolean hides(String own, String inherited) {
        String one = own.replaceFirst("=.*", "").replace("EPOCH", "EQUINOX");
        String other = inherited.replaceFirst("=.*", "").replace("EPOCH", "EQUINOX");
        return one.equals(other)
                || (one + " " + other).matches("PC._. CD._.|CD._. PC._.|MJDREF MJDREF.|MJDREF. MJDREF");
    }

    int[] pixels() {
        return IntStream.range(0, axes.get(0) * axes.get(1) * axes.get(2)).toArray();
    }

    Raw file() {
        String hex = IntStream.of(pixels())
                .mapToObj(pixel -> HexFormat.of().toHexDigits(pixel))
                .collect(Collectors.joining());
        Raw raw = Raw.primary(primary.toArray(String[]::new));
        if (!packed) {
            return raw.imageExtension(32, axes, hex, own.toArray(String[]::new));
        }
        byte[] tile = gzipped(Raw.bytes(hex));
        String tiling = String.format(
                Locale.ROOT,
                "TTYPE1='COMPRESSED_DATA' TFORM1='1PB' ZIMAGE=T ZCMPTYPE='GZIP_1' ZBITPIX=32 ZNAXIS=3"
                        + " ZNAXIS1=%1$d ZNAXIS2=%2$d ZNAXIS3=%3$d ZTILE1=%1$d ZTILE2=%2$d ZTILE3=%3$d ",
                axes.get(0),
                axes.get(1),
                axes.get(2));
        return raw.table(
                1,
                HexFormat.of().toHexDigits(tile.length) + "00000000",
                HexFormat.of().formatHex(tile),
                1,
                Raw.split(tiling + String.join(" ", own)));
    }

    private static byte[] gzipped(byte[] data) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
