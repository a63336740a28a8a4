package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.value.Card;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds where the next HDU starts, and says what stands there when it is none. */
final class HduScanner {
    static final String XTENSION = "XTENSION";

    /** How far past the last HDU the scanner looks, since a stream may go on without end. */
    private static final long MAX_TRAILER = 1000L * Bytes.RECORD;

    private HduScanner() {}

    static StoredHdu first(OpenFile file) {
        Source bytes = file.sourceOfHeader();
        String start = peek(bytes, 0, Bytes.CARD);
        if (!start.startsWith("SIMPLE  =") && !start.toUpperCase(Locale.ROOT).matches("(?s)SIMPLE *=.*")) {
            throw file.place().error("it is not a FITS file: " + whatItIs(start));
        }
        StoredHdu hdu = read(file, bytes, 0, 0);
        if (!hdu.storedKeywords().isTrue("SIMPLE")) {
            hdu.place().at("card SIMPLE").warn("the file says that it does not conform to the standard.");
        }
        return hdu;
    }

    private static String whatItIs(String start) {
        if (start.isEmpty()) {
            return "it is empty.";
        }
        if (start.strip().toLowerCase(Locale.ROOT).matches("(?s).{0,3}<(!doctype html|html|head|body).*")) {
            return "it is an HTML page, perhaps the error page of a failed download.";
        }
        return "it starts with " + Ascii.quote(start.substring(0, Math.min(30, start.length()))) + ", not with SIMPLE.";
    }

    static @Nullable StoredHdu after(StoredHdu last) {
        OpenFile file = last.file();
        last.checkComplete();
        long start = last.end();
        Source bytes = file.sourceOfHeader();
        String next = peek(bytes, start, XTENSION.length());
        if (next.equalsIgnoreCase(XTENSION)) {
            if (last.index() + 1 >= file.options().maxHdus()) {
                throw file.place()
                        .error("it has more than " + file.options().maxHdus()
                                + " HDUs. ReadOptions.withMaxHdus raises the limit.");
            }
            return read(file, bytes, last.index() + 1, start);
        }
        if (!next.isEmpty() && XTENSION.startsWith(next)) {
            throw file.place().hdu(last.index() + 1, "").error("the file is cut short: it ends in the first card.");
        }
        if (!next.isEmpty()) {
            checkTrailer(last, next);
        }
        return null;
    }

    /** Special records may follow the last HDU. They are whole records, and do not start as an HDU does. */
    private static void checkTrailer(StoredHdu last, String start) {
        OpenFile file = last.file();
        long size = 0;
        for (long asked = 0; size == asked && size <= MAX_TRAILER; ) {
            asked += Bytes.CHUNK / 2;
            size = file.source().reach(last.end() + asked) - last.end();
        }
        if (size > MAX_TRAILER) {
            file.place()
                    .warn("more than " + MAX_TRAILER + " bytes after HDU " + last.index()
                            + " start as no extension does, and were ignored.");
            return;
        }
        if (Journal.ends(file.source(), last.end() + size)) {
            file.place().warn(UnfinishedEdit.lateWarning());
            return;
        }
        if (size % Bytes.RECORD != 0 || start.startsWith("SIMPLE")) {
            file.place()
                    .warn(size + " bytes after HDU " + last.index() + " are "
                            + (start.startsWith("SIMPLE") ? "a second primary HDU" : "not whole records")
                            + ", and were ignored.");
            return;
        }
        // An extension further on means that a header told the wrong size, and that HDUs would be lost.
        for (long at = last.end(); at < last.end() + size; at += Bytes.RECORD) {
            if (peek(file, at, 10)
                    .matches(
                            "(?s)XTENSION= |.TENSION= |X.ENSION= |XT.NSION= |XTE.SION= |XTEN.ION= |XTENS.ON= |XTENSI.N= |XTENSIO.= ")) {
                file.place()
                        .warn("the records after HDU " + last.index() + " hold an extension at byte " + at
                                + " that is damaged or out of place, and were ignored.");
                return;
            }
        }
    }

    private static String peek(OpenFile file, long position, int length) {
        return peek(file.source(), position, length);
    }

    static String peek(Source source, long position, int length) {
        return new String(Journal.bytes(source, position, length), StandardCharsets.ISO_8859_1);
    }

    private static StoredHdu read(OpenFile file, Source bytes, int index, long start) {
        StoredHeader header = StoredHeader.read(
                bytes,
                start,
                file.options().maxCards(),
                file.roomForCards(),
                file.place().hdu(index, ""));
        StoredHdu hdu = new StoredHdu(file, index, start, header);
        for (String fault : header.faults()) {
            hdu.place().warnings().accept(hdu.place().text() + ", " + fault);
        }
        if (index > 0 && !(header.header().contains("PCOUNT") && header.header().contains("GCOUNT"))) {
            hdu.place().warn("the extension lacks PCOUNT or GCOUNT, which were taken as 0 and 1.");
        }
        if (index > 0
                && !hdu.isPacked()
                && hdu.hasPixels()
                && (hdu.keywords().integer("GCOUNT", 1) != 1 || hdu.keywords().integer("PCOUNT", 0) != 0)) {
            hdu.place().warn("an image must have PCOUNT = 0 and GCOUNT = 1.");
        }
        for (String keyword : List.of("BITPIX", "NAXIS", "NAXIS1", "NAXIS2", "PCOUNT", "GCOUNT")) {
            Card card = header.header().card(keyword).orElse(null);
            if (card != null && card.kind() == Card.Kind.REAL) {
                hdu.place().at("card " + keyword).warn("the value is a real, and was read as an integer.");
            }
        }
        return hdu;
    }
}
