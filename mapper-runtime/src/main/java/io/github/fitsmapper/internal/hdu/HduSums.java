package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Checksum;
import java.util.Arrays;
import java.util.OptionalInt;

/** The sums of an HDU's stored bytes, and what its CHECKSUM and DATASUM claim of them. */
public final class HduSums {
    private HduSums() {}

    public static int header(StoredHdu hdu) {
        return Checksum.of(hdu.file().source(), hdu.start(), hdu.dataStart());
    }

    public static int data(StoredHdu hdu) {
        hdu.checkComplete();
        return Checksum.plus(
                Checksum.of(hdu.file().source(), hdu.dataStart(), hdu.dataStart() + hdu.dataSize()), fill(hdu));
    }

    /** Returns what the fill adds to the sum of the data. */
    public static int fill(StoredHdu hdu) {
        byte[] fill = new byte[Bytes.fill(hdu.dataSize())];
        Arrays.fill(fill, hdu.fillByte());
        hdu.file().source().read(hdu.dataStart() + hdu.dataSize(), fill, 0, fill.length);
        Checksum sum = new Checksum(hdu.dataSize());
        sum.add(fill, 0, fill.length);
        return sum.value();
    }

    public static boolean hasChecksum(KeywordLookup keywords) {
        return !keywords.text("CHECKSUM").isBlank();
    }

    public static boolean hasDataSum(KeywordLookup keywords) {
        return !keywords.text("DATASUM").isBlank();
    }

    /** Returns the value of DATASUM, or nothing when it is absent or no sum. */
    public static OptionalInt claimedDataSum(KeywordLookup keywords) {
        try {
            return OptionalInt.of(
                    Integer.parseUnsignedInt(keywords.text("DATASUM").strip()));
        } catch (NumberFormatException e) {
            return OptionalInt.empty();
        }
    }

    public static ChecksumStatus verify(StoredHdu hdu) {
        KeywordLookup keywords = hdu.storedKeywords();
        if (!hasChecksum(keywords) && !hasDataSum(keywords)) {
            hdu.checkComplete();
            return ChecksumStatus.ABSENT;
        }
        return agree(hdu, data(hdu)) ? ChecksumStatus.VALID : ChecksumStatus.INVALID;
    }

    /** Returns whether the keywords that are present agree with the header's bytes and this sum of the data. */
    public static boolean agree(StoredHdu hdu, int dataSum) {
        KeywordLookup keywords = hdu.storedKeywords();
        OptionalInt claimed = claimedDataSum(keywords);
        return (!hasDataSum(keywords) || (claimed.isPresent() && Checksum.same(claimed.getAsInt(), dataSum)))
                && (!hasChecksum(keywords) || Checksum.plus(header(hdu), dataSum) == Checksum.BALANCED);
    }
}
