/** The spelling of FITS: keywords, numbers, forms and sort keys. It is shared among the library's modules, and is not API. */
@NullMarked
package io.github.fitsmapper.internal.syntax;

import org.jspecify.annotations.NullMarked;
