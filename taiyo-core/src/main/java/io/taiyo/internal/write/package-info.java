/** Checks and sends writes. Not API. */
@NullMarked
package io.taiyo.internal.write;

import org.jspecify.annotations.NullMarked;
