/** Components to and from cards. */
@NullMarked
package io.github.fitsmapper.internal.keyword;

import org.jspecify.annotations.NullMarked;
