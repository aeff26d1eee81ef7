/** Spring Data repositories for Solr. */
@NullMarked
package io.taiyo.data;

import org.jspecify.annotations.NullMarked;
