/** Chooses what to show of a file, and draws it as a grey picture or a plot. */
@NullMarked
package io.github.fitsmapper.cli.preview;

import org.jspecify.annotations.NullMarked;
