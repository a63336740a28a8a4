package io.github.fitsmapper.testkit;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks the bytes that complete the last record of a header and of its data, which a reader passes over. */
final class Fill {
    private static final int CARD = 80;
    private static final int RECORD = 2880;

    private Fill() {}

    static void check(Path path, FitsFile file, Differences faults) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            in.mark(CARD);
            // A plain file is not held in memory, as the HDUs of a compressed one have to be.
            boolean plain = text(in, CARD).startsWith("SIMPLE");
            in.reset();
            for (Hdu hdu : file.hdus()) {
                check(hdu, plain ? in : new ByteArrayInputStream(bytes(hdu)), faults);
            }
        } catch (EOFException e) {
            faults.add("the file ends inside an HDU");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns an HDU as it is stored. */
    static byte[] bytes(Hdu hdu) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            hdu.raw().writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void check(Hdu hdu, InputStream in, Differences faults) throws IOException {
        long header = 0;
        String card;
        do {
            card = text(in, CARD);
            header += CARD;
            if (card.length() < CARD) {
                throw new EOFException();
            }
        } while (!card.startsWith("END     "));
        if (!isAll(card.substring(3) + text(in, Math.floorMod(-header, RECORD)), ' ')) {
            faults.add(Differences.place(hdu), "the fill after END is not all blanks");
        }
        long size = dataSize(hdu);
        in.skipNBytes(size);
        boolean ascii = hdu.type() == HduType.ASCII_TABLE;
        if (!isAll(text(in, Math.floorMod(-size, RECORD)), ascii ? ' ' : '\0') && hdu.type() != HduType.OTHER) {
            faults.add(Differences.place(hdu), "the fill after the data is not all " + (ascii ? "blanks" : "zeros"));
        }
    }

    private static long dataSize(Hdu hdu) {
        Header header = hdu.storedHeader();
        long axes = number(header, "NAXIS", 0);
        boolean groups = hdu.type() == HduType.RANDOM_GROUPS;
        long values = axes == 0 ? 0 : 1;
        for (int axis = groups ? 2 : 1; axis <= axes; axis++) {
            values *= number(header, "NAXIS" + axis, 0);
        }
        if (groups || hdu.index() > 0) {
            values = number(header, "GCOUNT", 1) * (number(header, "PCOUNT", 0) + values);
        }
        return Math.abs(number(header, "BITPIX", 8)) / 8 * values;
    }

    private static long number(Header header, String keyword, long absent) {
        return header.card(keyword)
                .flatMap(Card::decimal)
                .map(BigDecimal::longValue)
                .orElse(absent);
    }

    private static String text(InputStream in, int length) throws IOException {
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }

    private static boolean isAll(String text, char fill) {
        return text.chars().allMatch(c -> c == fill);
    }
}
