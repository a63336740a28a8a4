/** Changing an existing file: in place behind a journal where that is cheap, and otherwise through a new file. */
@NullMarked
package io.github.fitsmapper.internal.edit;

import org.jspecify.annotations.NullMarked;
