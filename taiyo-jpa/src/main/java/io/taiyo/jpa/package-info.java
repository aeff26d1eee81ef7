/** Keeps a Solr collection in step with JPA entities. */
@NullMarked
package io.taiyo.jpa;

import org.jspecify.annotations.NullMarked;
