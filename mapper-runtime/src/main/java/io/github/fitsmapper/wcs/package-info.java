/** World coordinates and time: the keywords that tie numbers to the sky, to other physical axes and to instants. */
@NullMarked
package io.github.fitsmapper.wcs;

import org.jspecify.annotations.NullMarked;
