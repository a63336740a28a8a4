/** The programs of the how-to guides. Each makes up its own input, below the folder {@code target}. */
@NullMarked
package io.github.fitsmapper.examples.howto;

import org.jspecify.annotations.NullMarked;
