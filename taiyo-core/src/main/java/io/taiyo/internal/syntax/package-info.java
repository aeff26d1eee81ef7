/** Solr's syntaxes, written so that a name or a value is never read as one of them. Not API. */
@NullMarked
package io.taiyo.internal.syntax;

import org.jspecify.annotations.NullMarked;
