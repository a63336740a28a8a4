/** What the command, Spark and the test kit share. Nothing else in this module uses it. */
@NullMarked
package io.github.fitsmapper.internal.tool;

import org.jspecify.annotations.NullMarked;
