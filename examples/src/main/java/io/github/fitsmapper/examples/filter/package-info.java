/** A tool that picks rows and columns of any table, with no record. */
@NullMarked
package io.github.fitsmapper.examples.filter;

import org.jspecify.annotations.NullMarked;
