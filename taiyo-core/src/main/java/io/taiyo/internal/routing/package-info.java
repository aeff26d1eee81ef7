/** Knows which shard holds a document and which node holds a shard. Not API. */
@NullMarked
package io.taiyo.internal.routing;

import org.jspecify.annotations.NullMarked;
