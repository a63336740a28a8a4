package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.Map;

/** The parameters PVi_m of a projection, by m. */
record Parameters(String code, Map<Integer, Double> values) {
    double get(int m, double absent) {
        return values.getOrDefault(m, absent);
    }

    /** Returns whether any parameter with a greater m is not 0. */
    boolean hasAnyAfter(int m) {
        return values.entrySet().stream().anyMatch(pv -> pv.getKey() > m && pv.getValue() != 0);
    }

    double required(int m) {
        require(values.containsKey(m), "PVi_" + m + " on the latitude axis");
        return get(m, 0);
    }

    void require(boolean holds, String need) {
        if (!holds) {
            throw new FitsException("the projection " + code + " needs " + need);
        }
    }
}
