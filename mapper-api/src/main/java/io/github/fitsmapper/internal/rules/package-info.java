/** The rules about a declaration, and what it means in a file. They are shared among the library's modules, and are not API. */
@NullMarked
package io.github.fitsmapper.internal.rules;

import org.jspecify.annotations.NullMarked;
