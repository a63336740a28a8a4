/**
 * The annotations that map a record or a class to FITS.
 *
 * <p>The components of a class are its fields that are neither static nor transient, a superclass's first. A codec sets
 * them through a constructor whose parameters match them, and the rest through setters or accessible fields.
 */
@NullMarked
package io.github.fitsmapper.annotation;

import org.jspecify.annotations.NullMarked;
