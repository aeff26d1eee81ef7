/** A program that uses only what the first release had. */
@NullMarked
package io.taiyo.compatibility;

import org.jspecify.annotations.NullMarked;
