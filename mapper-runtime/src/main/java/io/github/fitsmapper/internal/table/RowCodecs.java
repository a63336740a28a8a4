package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.value.Header;
import org.jspecify.annotations.Nullable;

/** Adapts a row codec to one table, where what its columns are depends on the table. */
public final class RowCodecs {
    private RowCodecs() {}

    /** Returns the codec that reads an HDU, and that writes rows for it. It is the same one for most records. */
    public static <T> TableCodec<T> forHdu(TableCodec<T> codec, StoredHdu hdu) {
        return CarriedColumns.of(codec, hdu);
    }

    /** Returns the codec that writes a new table with this first row, if there is one, and these cards. */
    public static <T> TableCodec<T> forNew(
            TableCodec<T> codec, @Nullable Object @Nullable [] firstRow, Header cards, Place place) {
        return CarriedColumns.of(codec, firstRow, cards, place);
    }
}
