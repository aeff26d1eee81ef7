/** Fills a new collection under traffic and moves the name over to it. docs/reindexing.md gives the steps. Not API. */
@NullMarked
package io.taiyo.internal.migration.reindex;

import org.jspecify.annotations.NullMarked;
