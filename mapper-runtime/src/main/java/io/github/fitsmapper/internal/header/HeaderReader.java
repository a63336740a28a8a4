package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads records up to the END card, and joins continued strings. */
final class HeaderReader {
    private static final int MAX_FAULTS = 100;

    private final Place place;
    private final List<String> faults = new ArrayList<>();
    private final CardParser parser = new CardParser(this::fault);
    private final List<Card> cards = new ArrayList<>();
    private final IntStream.Builder lines = IntStream.builder();
    /** The parts so far of a string that ends in an ampersand, which is the last of the cards. */
    private final StringBuilder value = new StringBuilder();

    private final StringBuilder comment = new StringBuilder();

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
                add(parser.text(record, at), count - 1);
            }
            if (got < Bytes.RECORD) {
                throw place.error(
                        "the file is cut short: it ends in the header, after " + count + " cards and before END.");
            }
        }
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

    private void add(String text, int line) {
        Card part = value.isEmpty() ? null : parser.continuation(text);
        if (part == null) {
            join();
            part = parser.parse(text);
            cards.add(part);
            lines.add(line);
            if (part.kind() != Card.Kind.STRING || !part.text().endsWith("&")) {
                return;
            }
        } else {
            value.setLength(value.length() - 1);
        }
        value.append(part.text());
        comment.append(comment.isEmpty() || part.comment().isEmpty() ? "" : " ").append(part.comment());
        if (!part.text().endsWith("&")) {
            join();
        }
    }

    private void join() {
        if (!value.isEmpty() || !comment.isEmpty()) {
            int last = cards.size() - 1;
            cards.set(last, Card.of(cards.get(last).keyword(), value.toString()).withComment(comment.toString()));
            value.setLength(0);
            comment.setLength(0);
        }
    }

    private StoredHeader finish(int size, int endLine) {
        join();
        lines.add(endLine);
        int end = cards.size();
        while (end > 0
                && cards.get(end - 1).keyword().isEmpty()
                && cards.get(end - 1).text().isEmpty()) {
            end--;
        }
        Header header = Header.of(cards.subList(0, end));
        for (Card card : header.cards()) {
            if (card.kind() != Card.Kind.COMMENTARY && isRepeat(header, card) && !Keywords.mayRepeat(card.keyword())) {
                parser.warn(card.keyword(), "the keyword stands more than once, and the first counts.");
            }
        }
        return new StoredHeader(header, size, lines.build().toArray(), List.copyOf(faults));
    }

    @SuppressWarnings("ReferenceEquality") // A repeated card may equal the first.
    private static boolean isRepeat(Header header, Card card) {
        return header.card(card.keyword()).orElseThrow() != card;
    }
}
