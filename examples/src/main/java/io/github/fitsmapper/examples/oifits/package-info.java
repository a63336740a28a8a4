/** A writer of OIFITS 1, the exchange format of optical interferometry, whose arrays have one length for each file. */
@NullMarked
package io.github.fitsmapper.examples.oifits;

import org.jspecify.annotations.NullMarked;
