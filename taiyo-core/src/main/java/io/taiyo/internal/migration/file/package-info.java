/** Finds migration files, reads them and checks what can be checked without Solr. Not API. */
@NullMarked
package io.taiyo.internal.migration.file;

import org.jspecify.annotations.NullMarked;
