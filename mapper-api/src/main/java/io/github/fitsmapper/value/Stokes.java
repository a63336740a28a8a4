package io.github.fitsmapper.value;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;

/** The conventional codes of a STOKES axis. A component of this type is stored as its code. */
@Convert(Stokes.Code.class)
public enum Stokes {
    I(1),
    Q(2),
    U(3),
    V(4),
    RR(-1),
    LL(-2),
    RL(-3),
    LR(-4),
    XX(-5),
    YY(-6),
    XY(-7),
    YX(-8);

    private final int code;

    Stokes(int code) {
        this.code = code;
    }

    /** Returns the coordinate value that stands for this polarisation. */
    public int code() {
        return code;
    }

    /**
     * Returns the polarisation with a code.
     *
     * @throws IllegalArgumentException unless the code is -8 to -1, or 1 to 4
     */
    public static Stokes of(int code) {
        for (Stokes stokes : values()) {
            if (stokes.code == code) {
                return stokes;
            }
        }
        throw new IllegalArgumentException(code + " is not a Stokes code: they run from -8 to -1 and from 1 to 4");
    }

    /** Stores a polarisation as its code. */
    public static final class Code implements Converter<Stokes, Integer> {
        /** Called by generated codecs. */
        public Code() {}

        @Override
        public Integer toFits(Stokes value) {
            return value.code();
        }

        @Override
        public Stokes fromFits(Integer stored) {
            return of(stored);
        }
    }
}
