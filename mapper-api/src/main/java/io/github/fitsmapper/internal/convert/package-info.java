/** The converters that need no annotation. Each refuses a value that would not come back equal. */
@NullMarked
package io.github.fitsmapper.internal.convert;

import org.jspecify.annotations.NullMarked;
