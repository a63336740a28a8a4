/** Stored values to and from Java values, a tight loop at a time. The same loops serve fixed cells, heap cells and pixels. */
@NullMarked
package io.github.fitsmapper.internal.cell;

import org.jspecify.annotations.NullMarked;
