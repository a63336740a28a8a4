/** An X-ray spectrum and its response, as the OGIP memos OGIP/92-007 and CAL/GEN/92-002 lay them out. */
@NullMarked
package io.github.fitsmapper.examples.ogip;

import org.jspecify.annotations.NullMarked;
