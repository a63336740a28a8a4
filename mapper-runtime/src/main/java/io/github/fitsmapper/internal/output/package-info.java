/** A file being written, one HDU after another, with its checksums summed on the way. */
@NullMarked
package io.github.fitsmapper.internal.output;

import org.jspecify.annotations.NullMarked;
