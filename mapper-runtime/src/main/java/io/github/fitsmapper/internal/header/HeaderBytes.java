package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Checksum;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.CardFormatter;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Turns a header into whole records, with its checksums. */
public final class HeaderBytes {
    private static final String ZEROS = "0000000000000000";
    private static final byte[] CHECKSUM = ("CHECKSUM= '" + ZEROS).getBytes(StandardCharsets.US_ASCII);

    private HeaderBytes() {}

    /** Returns the header with a DATASUM, and a CHECKSUM that {@link #render} fills in. */
    public static Header withSums(Header header, int dataSum) {
        return withDataSum(withChecksum(header), dataSum);
    }

    public static Header withChecksum(Header header) {
        return header.with(Card.of("CHECKSUM", ZEROS).withComment("HDU checksum"));
    }

    public static Header withDataSum(Header header, int dataSum) {
        return header.with(Card.of("DATASUM", Integer.toUnsignedString(dataSum)).withComment("data unit checksum"));
    }

    /**
     * Returns the records of a header.
     *
     * @param sum what the records must add up to, if the header has a CHECKSUM to fill in
     * @param spare the least number of blank cards before END
     * @param leastSize the least number of bytes, which further blank cards make up
     */
    public static byte[] render(Header header, int sum, int spare, int leastSize, Place place) {
        return render(header, Map.of(), sum, spare, leastSize, place);
    }

    /** Returns the records of a header, some of whose cards keep the text that they have in a file. */
    public static byte[] render(
            Header header, Map<Card, String> stored, int sum, int spare, int leastSize, Place place) {
        CardFormatter formatter = new CardFormatter(new HashSet<>(header.commentary("COMMENT")));
        for (Card card : header) {
            String text = stored.get(card);
            try {
                if (text == null) {
                    formatter.add(card);
                } else {
                    formatter.addLines(text);
                }
            } catch (IllegalArgumentException e) {
                throw place.at("card " + card.keyword()).error(String.valueOf(e.getMessage()), e);
            }
        }
        if (formatter.continued() && !header.contains("LONGSTRN")) {
            formatter.add(Card.of("LONGSTRN", "OGIP 1.0").withComment("long strings go on in CONTINUE cards"));
        }
        List<String> lines = formatter.lines();
        int end = Math.max(Math.multiplyExact(lines.size() + spare, Bytes.CARD), leastSize - Bytes.RECORD);
        byte[] bytes = new byte[end + Bytes.CARD + Bytes.fill((long) end + Bytes.CARD)];
        Arrays.fill(bytes, (byte) ' ');
        int checksum = -1;
        for (int i = 0; i < lines.size(); i++) {
            int at = i * Bytes.CARD;
            put(lines.get(i), bytes, at);
            if (checksum < 0 && Arrays.equals(bytes, at, at + CHECKSUM.length, CHECKSUM, 0, CHECKSUM.length)) {
                checksum = at + CHECKSUM.length - ZEROS.length();
            }
        }
        put("END", bytes, end);
        if (checksum >= 0) {
            put(Checksum.encode(Checksum.minus(sum, Checksum.of(bytes))), bytes, checksum);
        }
        return bytes;
    }

    private static void put(String text, byte[] bytes, int at) {
        System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, at, text.length());
    }
}
