/** An open file as a lazy list of HDUs. */
@NullMarked
package io.github.fitsmapper.internal.hdu;

import org.jspecify.annotations.NullMarked;
