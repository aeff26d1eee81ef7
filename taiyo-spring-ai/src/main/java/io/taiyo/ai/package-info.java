/** Spring AI's VectorStore on Solr. */
@NullMarked
package io.taiyo.ai;

import org.jspecify.annotations.NullMarked;
