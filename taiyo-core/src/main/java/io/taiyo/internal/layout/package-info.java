/** Works out from plain maps what a change to a schema does to the values in an index. Not API. */
@NullMarked
package io.taiyo.internal.layout;

import org.jspecify.annotations.NullMarked;
