package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.CardLines;
import io.github.fitsmapper.internal.syntax.CardParser;
import io.github.fitsmapper.internal.syntax.DeferredCards;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads records up to the END card, and joins continued strings. */
final class HeaderReader {
    private static final int MAX_FAULTS = 100;

    private final Place place;
    private final List<String> faults = new ArrayList<>();
    private final CardParser parser = new CardParser(this::fault);

    private final CardLines cards = new CardLines(parser);
    private int[] lines = new int[2 * Bytes.RECORD / Bytes.CARD];
    private int starts;

    HeaderReader(Place place) {
        this.place = place;
    }

    private void fault(String message) {
        if (faults.size() < MAX_FAULTS) {
            faults.add(message);
        }
    }

    StoredHeader read(Source source, long start, int maxCards, long room) {
        byte[] record = new byte[Bytes.RECORD];
        int count = 0;
        for (int size = Bytes.RECORD; ; size += Bytes.RECORD) {
            int got = source.read(start + size - Bytes.RECORD, record, 0, Bytes.RECORD);
            for (int at = 0; at + Bytes.CARD <= got; at += Bytes.CARD) {
                if (isEnd(record, at)) {
                    checkFill(record, at + 3, got);
                    return finish(size, count);
                }
                if (++count > maxCards || size > Bytes.MAX_ARRAY - Bytes.RECORD) {
                    throw place.error("the header has more than " + maxCards
                            + " cards. ReadOptions.withMaxCards raises the limit.");
                }
                if (count > room) {
                    throw place.error("the headers up to here have more cards than this JVM's memory can hold.");
                }
                if (at == 0 && count > 1 && (isNextHeader(record) || isBinary(record, got))) {
                    throw place.error("the header has no END card: after " + (count - 1)
                            + " cards, data or another header follows.");
                }
                if (cards.add(text(record, at))) {
                    noteStart(count - 1);
                }
            }
            if (got < Bytes.RECORD) {
                throw place.error(
                        "the file is cut short: it ends in the header, after " + count + " cards and before END.");
            }
        }
    }

    private void noteStart(int line) {
        if (starts == lines.length) {
            lines = Arrays.copyOf(lines, 2 * starts);
        }
        lines[starts++] = line;
    }

    private static boolean isEnd(byte[] record, int at) {
        if (record[at] != 'E' || record[at + 1] != 'N' || record[at + 2] != 'D') {
            return false;
        }
        for (int i = at + 3; i < at + 9; i++) {
            if (record[i] != ' ' && record[i] != 0 && record[i] != '\n' && record[i] != '\r') {
                return false;
            }
        }
        return true;
    }

    private static boolean isNextHeader(byte[] record) {
        return record[0] == 'X' && new String(record, 0, 10, StandardCharsets.ISO_8859_1).equals("XTENSION= ");
    }

    /** A record is data, not cards with a stray byte, when it has no END and most keyword fields are not text. */
    private static boolean isBinary(byte[] record, int length) {
        if (Ascii.isPrintable(record[0])
                && Ascii.isPrintable(record[1])
                && Ascii.isPrintable(record[2])
                && Ascii.isPrintable(record[3])) {
            return false;
        }
        int binary = 0;
        for (int at = 0; at + Bytes.CARD <= length; at += Bytes.CARD) {
            if (isEnd(record, at)) {
                return false;
            }
            boolean text = true;
            for (int i = at; i < at + 8; i++) {
                text &= Ascii.isPrintable(record[i]);
            }
            binary += text ? 0 : 1;
        }
        return binary > Bytes.RECORD / Bytes.CARD / 2;
    }

    private void checkFill(byte[] record, int from, int to) {
        for (int i = from; i < to; i++) {
            if (record[i] != ' ') {
                parser.warn("END", "the rest of its record is not blank.");
                return;
            }
        }
    }

    /** Returns the printable text of one card: a control byte becomes a blank, and a byte past ASCII a question mark. */
    private String text(byte[] bytes, int offset) {
        int plain = Bytes.cardLength(bytes, offset);
        if (plain >= 0) {
            return Bytes.latin1(bytes, offset, plain);
        }
        int end = Bytes.CARD;
        int fault = -1;
        for (int i = offset; i < offset + end; i++) {
            if (!Ascii.isPrintable(bytes[i])) {
                fault = bytes[i] & 0xFF;
                bytes[i] = (byte) (fault < 0x80 ? ' ' : '?');
            }
        }
        while (end > 0 && bytes[offset + end - 1] == ' ') {
            end--;
        }
        String text = new String(bytes, offset, end, StandardCharsets.ISO_8859_1);
        if (fault >= 0) {
            parser.warn(
                    CardParser.field(text),
                    String.format(Locale.ROOT, "the byte %02X is not printable ASCII, and was replaced.", fault));
        }
        return text;
    }

    private StoredHeader finish(int size, int endLine) {
        noteStart(endLine);
        DeferredCards read = cards.cards();
        Header header = Header.of(read);
        for (Card card : read.repeats()) {
            if (!Keywords.mayRepeat(card.keyword())) {
                boolean named = card.keyword().equals("EXTNAME")
                        && header.card("EXTNAME").orElseThrow().text().equals(Naming.MADE_UP);
                parser.warn(
                        card.keyword(),
                        "the keyword stands more than once, and the " + (named ? "second" : "first") + " counts.");
            }
        }
        return new StoredHeader(header, size, Arrays.copyOf(lines, starts), List.copyOf(faults));
    }
}
