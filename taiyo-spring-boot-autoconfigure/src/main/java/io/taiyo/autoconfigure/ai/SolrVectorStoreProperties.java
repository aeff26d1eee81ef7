package io.taiyo.autoconfigure.ai;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Spring AI's vector store.
 *
 * @param initializeSchema Whether to make the collection and the fields that are missing.
 * @param collectionName Collection of the store. Defaults to taiyo.solr.collection, or else to vector_store.
 * @param contentFieldName Field that holds a document's text.
 * @param embeddingFieldName Field that holds a document's vector.
 * @param hybrid Whether to also search for the query's words, and fuse both rankings.
 * @param candidates How many neighbours a shard looks for at least. More are slower, and miss fewer.
 */
@ConfigurationProperties("spring.ai.vectorstore.solr")
record SolrVectorStoreProperties(
        @DefaultValue("false") boolean initializeSchema,
        @Nullable String collectionName,
        @DefaultValue("content") String contentFieldName,
        @DefaultValue("embedding") String embeddingFieldName,
        @DefaultValue("false") boolean hybrid,
        @DefaultValue("10") int candidates) {}
