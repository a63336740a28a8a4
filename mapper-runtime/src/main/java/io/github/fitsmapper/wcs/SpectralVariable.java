package io.github.fitsmapper.wcs;

/** The four basic variables of a spectrum, in SI units, under the letters that algorithm codes such as F2W give them. */
enum SpectralVariable {
    /** Frequency. */
    F,
    /** Wavelength in vacuum. */
    W,
    /** Wavelength in air. */
    A,
    /** Relativistic velocity. */
    V;

    static final double C = 299_792_458;

    /** Returns NaN for a value that no light has. The rest frequency counts only for a velocity. */
    double toFrequency(double value, double rest) {
        double frequency = switch (this) {
            case F -> value;
            case W -> C / value;
            case A -> C / (value * refraction(value));
            case V -> rest * Math.sqrt((C - value) / (C + value));
        };
        return frequency > 0 ? Scale.finite(frequency) : Double.NaN;
    }

    double fromFrequency(double frequency, double rest) {
        return switch (this) {
            case F -> frequency;
            case W -> C / frequency;
            case A -> inAir(C / frequency);
            case V -> C * (rest - frequency) * (rest + frequency) / (rest * rest + frequency * frequency);
        };
    }

    /** Returns the derivative of the frequency's logarithm by this variable. */
    double slope(double value) {
        return switch (this) {
            case F -> 1 / value;
            case W -> -1 / value;
            case A -> -1 / value - refractionSlope(value) / refraction(value);
            case V -> -C / ((C - value) * (C + value));
        };
    }

    /** Edlen's index of refraction of standard air, taken at the wavelength in air as WCSLIB takes it. */
    private static double refraction(double air) {
        double s = 1 / (air * air);
        return 1.000064328 + 2.94981e10 / (1.46e14 - s) + 2.554e8 / (0.41e14 - s);
    }

    private static double refractionSlope(double air) {
        double s = 1 / (air * air);
        return -2 * s / air * (2.94981e10 / Math.pow(1.46e14 - s, 2) + 2.554e8 / Math.pow(0.41e14 - s, 2));
    }

    /** Each round gains four digits or so. */
    private static double inAir(double vacuum) {
        double air = vacuum;
        for (int round = 0; round < 5; round++) {
            air = vacuum / refraction(air);
        }
        return air;
    }
}
