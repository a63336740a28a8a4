/** The arithmetic of a time frame: its cards, its scale and the leap seconds. */
@NullMarked
package io.github.fitsmapper.internal.time;

import org.jspecify.annotations.NullMarked;
