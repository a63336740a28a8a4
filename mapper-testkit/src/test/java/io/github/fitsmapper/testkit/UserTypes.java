package io.github.fitsmapper.testkit;

/** Types of a mission's own, which the planted bugs and the right declarations both convert. */
final class UserTypes {
    private UserTypes() {}

    enum Mode {
        DARK,
        FLAT,
        SCIENCE
    }

    enum Resolution {
        LOW,
        MEDIUM,
        HIGH
    }

    /** More constants than a run has files. */
    enum Chip {
        A1,
        A2,
        A3,
        A4,
        A5,
        A6,
        A7,
        A8,
        B1,
        B2,
        B3,
        B4,
        B5,
        B6,
        B7,
        B8,
        C1,
        C2,
        C3,
        C4,
        C5,
        C6,
        C7,
        C8,
        D1,
        D2,
        D3,
        D4,
        D5,
        D6,
        D7,
        D8,
        E1,
        E2,
        E3,
        E4,
        E5,
        E6,
        E7,
        E8
    }

    record Quaternion(double[] q) {
        Quaternion {
            if (q.length != 4) {
                throw new IllegalArgumentException("a quaternion has four parts");
            }
        }
    }

    record Angle(double degrees) {}

    record Celsius(double value) {}

    record Sky(double ra, double dec) {}

    record Pixel(short x, short y) {}

    /** A class with no equals. */
    static final class Gain {
        final int stage;
        final double factor;

        Gain(int stage, double factor) {
            this.stage = stage;
            this.factor = factor;
        }
    }

    /** A class that only its own parser can make. */
    static final class Serial {
        final String text;

        private Serial(String text) {
            this.text = text;
        }

        static Serial parse(String text) {
            if (!text.matches("SN-\\d{5}")) {
                throw new IllegalArgumentException("not a serial number");
            }
            return new Serial(text);
        }
    }
}
