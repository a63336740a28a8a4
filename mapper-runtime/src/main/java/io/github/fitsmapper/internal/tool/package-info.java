/** What the command and Spark share. It stands on the exported classes, and nothing else in this module uses it. */
@NullMarked
package io.github.fitsmapper.internal.tool;

import org.jspecify.annotations.NullMarked;
