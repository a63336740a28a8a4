package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Place;

/** A decoder met bytes that no encoder writes. Whoever knows the tile's number turns this into the user's error. */
final class CorruptTile extends Exception {
    private static final long serialVersionUID = 1L;

    CorruptTile(String fault) {
        super(fault, null, false, false);
    }

    static CorruptTile endsEarly(String algorithm) {
        return new CorruptTile("its " + algorithm + " data end too soon");
    }

    /** Returns the error for a tile counted from 0. Users count from 1, as with the rows that store the tiles. */
    FitsException at(Place place, long tile) {
        return place.at("tile " + (tile + 1)).error("cannot be uncompressed: " + getMessage() + ".");
    }
}
