/** Which HDU a record, or each component of a product or group, stands for. */
@NullMarked
package io.github.fitsmapper.internal.mapping;

import org.jspecify.annotations.NullMarked;
