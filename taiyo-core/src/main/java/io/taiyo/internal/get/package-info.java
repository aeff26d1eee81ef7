/** Reads by id. */
@NullMarked
package io.taiyo.internal.get;

import org.jspecify.annotations.NullMarked;
