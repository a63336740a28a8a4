/** Images to and from records, whole or in part. */
@NullMarked
package io.github.fitsmapper.internal.image;

import org.jspecify.annotations.NullMarked;
