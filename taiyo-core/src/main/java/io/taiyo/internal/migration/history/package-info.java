/** Reads a collection's schema with its history, and writes a migration to both at once. Not API. */
@NullMarked
package io.taiyo.internal.migration.history;

import org.jspecify.annotations.NullMarked;
