/** Responses of any length that are read as they arrive: exports and streaming expressions. */
@NullMarked
package io.taiyo.internal.stream;

import org.jspecify.annotations.NullMarked;
