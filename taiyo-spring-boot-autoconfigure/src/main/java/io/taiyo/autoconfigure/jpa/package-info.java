/** Keeps Solr in step with the JPA entities that have an {@code IndexedEntity} bean. */
@NullMarked
package io.taiyo.autoconfigure.jpa;

import org.jspecify.annotations.NullMarked;
