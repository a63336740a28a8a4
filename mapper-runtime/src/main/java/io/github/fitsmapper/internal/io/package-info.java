/** Bytes: where they come from, on this machine or over HTTP, where they go, and their checksum. */
@NullMarked
package io.github.fitsmapper.internal.io;

import org.jspecify.annotations.NullMarked;
