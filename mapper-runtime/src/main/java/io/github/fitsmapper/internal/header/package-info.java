/** Cards to and from their 80 bytes. */
@NullMarked
package io.github.fitsmapper.internal.header;

import org.jspecify.annotations.NullMarked;
