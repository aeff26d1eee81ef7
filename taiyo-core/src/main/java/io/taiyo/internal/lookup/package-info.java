/** Questions about a collection that are no search: its shards, and the definition, terms and analysis of a field. */
@NullMarked
package io.taiyo.internal.lookup;

import org.jspecify.annotations.NullMarked;
