package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks the array of an image or a random group: nested arrays, slowest axis first, or a flat PixelArray. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Pixels {
    /** BITPIX; 0 follows from the type. */
    int bitpix() default 0;

    /** BSCALE: physical = zero + scale × stored. */
    double scale() default 1;

    /** BZERO. */
    double zero() default 0;

    /** BLANK, with the meaning of {@link Column#nullValue()}. */
    long[] nullValue() default {};

    /** Whether to compute DATAMIN and DATAMAX from the pixels. */
    boolean dataRange() default false;

    /** BUNIT. A file with another unit gives a warning, unless {@link #convert()} is set. */
    String unit() default "";

    /** Whether real pixels are converted from the file's unit to {@link #unit()}. */
    boolean convert() default false;
}
