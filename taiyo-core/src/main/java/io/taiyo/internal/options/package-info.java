/** What parsers and their options are made of: the immutable map, argument checks, and values as text. Not API. */
@NullMarked
package io.taiyo.internal.options;

import org.jspecify.annotations.NullMarked;
