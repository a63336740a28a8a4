package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Checksum;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.layout.DataSize;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Where an HDU lies, found with no word about its faults. */
record Outline(long start, long dataStart, long dataEnd, KeywordLookup keywords, int faults) {
    /**
     * Returns the HDU at a position, or null if none starts there.
     *
     * @throws FitsException if its header cannot be read
     */
    static @Nullable Outline at(Source file, long start, int maxCards) {
        if (start > 0
                && !HduScanner.peek(file, start, HduScanner.XTENSION.length()).equalsIgnoreCase(HduScanner.XTENSION)) {
            return null;
        }
        Place nowhere = new Place("", warning -> {});
        StoredHeader header = StoredHeader.read(file, start, maxCards, nowhere);
        KeywordLookup keywords = new KeywordLookup(header.header(), nowhere);
        long size = DataSize.of(keywords);
        long dataStart = start + header.size();
        return new Outline(
                start, dataStart, dataStart + size, keywords, header.faults().size());
    }

    /** Returns the last HDU, or null if one is broken or its data are cut short. */
    static @Nullable Outline last(Source file, int maxCards) {
        try {
            Outline last = null;
            for (Outline hdu = at(file, 0, maxCards); hdu != null; hdu = at(file, hdu.end(), maxCards)) {
                last = hdu;
            }
            return last != null && file.reach(last.dataEnd) == last.dataEnd ? last : null;
        } catch (FitsException e) {
            return null;
        }
    }

    long end() {
        return dataEnd + Bytes.fill(dataEnd - dataStart);
    }

    /** Returns whether the header's CHECKSUM agrees with its bytes and its DATASUM. */
    boolean isBalanced(Source file) {
        OptionalInt data = HduSums.claimedDataSum(keywords);
        return data.isPresent()
                && Checksum.plus(Checksum.of(file, start, dataStart), data.getAsInt()) == Checksum.BALANCED;
    }
}
