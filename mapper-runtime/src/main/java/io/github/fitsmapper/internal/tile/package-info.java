/** Tile compression (FITS 4.0, section 10): shows a compressed HDU as the header and bytes it has uncompressed. */
@NullMarked
package io.github.fitsmapper.internal.tile;

import org.jspecify.annotations.NullMarked;
