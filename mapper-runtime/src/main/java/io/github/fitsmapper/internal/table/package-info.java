/** Rows to and from batches of columns. A schema is bound to a file's layout once, and then fills or drains batches. */
@NullMarked
package io.github.fitsmapper.internal.table;

import org.jspecify.annotations.NullMarked;
