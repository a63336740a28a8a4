/** The machinery of the grouping convention: the rows of a GROUPING table, back-links, and the HDUs that both lead to. */
@NullMarked
package io.github.fitsmapper.internal.grouping;

import org.jspecify.annotations.NullMarked;
