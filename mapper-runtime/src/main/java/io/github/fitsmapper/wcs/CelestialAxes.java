package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which two axes are the longitude and the latitude, and the projection that they name. */
record CelestialAxes(int longitude, int latitude, String code, boolean sip) {
    /** Returns null when no axis is celestial, and throws when those that are do not make one pair. */
    static @Nullable CelestialAxes of(Description description) {
        List<Integer> all = description.axesThat(AxisType::isCelestial);
        if (all.isEmpty()) {
            return null;
        }
        List<Integer> longitudes = description.axesThat(AxisType::isLongitude);
        if (all.size() == 2 && longitudes.size() == 1) {
            int longitude = longitudes.get(0);
            int latitude = all.get(1 - all.indexOf(longitude));
            AxisType type = description.type(longitude);
            if (type.pairsWith(description.type(latitude))) {
                return new CelestialAxes(longitude, latitude, type.code(), type.isSip());
            }
        }
        throw new FitsException("the celestial axes "
                + all.stream().map(axis -> description.type(axis).text()).toList()
                + " are not one longitude and one latitude of the same system and projection");
    }

    boolean includes(int axis) {
        return axis == longitude || axis == latitude;
    }

    /** Returns the factor that turns an axis's keywords into degrees, which is 1 for an axis that is not celestial. */
    double degreesPerUnit(Description description, int axis) {
        String unit = includes(axis) ? description.text(Term.CUNIT, axis) : "";
        return unit.isEmpty() || unit.equals("deg")
                ? 1
                : PhysicalUnit.factor(unit, "deg")
                        .orElseThrow(() -> new FitsException("the unit '" + unit + "' of the axis '"
                                + description.type(axis).text() + "' is no angle such as deg, arcsec or rad"));
    }
}
