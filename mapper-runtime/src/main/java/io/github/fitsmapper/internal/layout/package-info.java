/** Where the values of an HDU lie, as its header tells. */
@NullMarked
package io.github.fitsmapper.internal.layout;

import org.jspecify.annotations.NullMarked;
