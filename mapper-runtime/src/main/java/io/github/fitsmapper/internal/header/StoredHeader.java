package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.value.Header;
import java.util.List;

/**
 * A header as a file holds it.
 *
 * @param header its cards, without the blank ones before END, which are spare room
 * @param size the bytes of its records
 * @param lines the line on which each card starts, and then the one after the last card
 * @param faults what was tolerated, each starting with the card that it concerns
 */
public record StoredHeader(Header header, int size, int[] lines, List<String> faults) {
    /** Reads the header that starts at a position. */
    public static StoredHeader read(Source source, long start, int maxCards, Place place) {
        return read(source, start, maxCards, Long.MAX_VALUE, place);
    }

    /** Reads a header, unless it has more cards than memory has room for. */
    public static StoredHeader read(Source source, long start, int maxCards, long room, Place place) {
        return new HeaderReader(place).read(source, start, maxCards, room);
    }
}
