package io.taiyo.admin;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Manages collections, aliases and configsets. On a standalone server, a collection is a core.
 *
 * <pre>{@code
 * solr.collections().create("articles", c -> c.shards(2).replicas(2));
 * }</pre>
 */
public interface CollectionOperations {

    /** Creates a collection on its own copy of {@code _default}, and waits until it answers. */
    default void create(String name) {
        create(name, UnaryOperator.identity());
    }

    /** Creates a collection and waits until it answers. Fails if the name is taken. */
    void create(String name, UnaryOperator<CollectionOptions> options);

    /**
     * Creates a collection unless a collection or alias has the name, and either way waits until it answers. Any number
     * of clients may call this at once.
     *
     * @return whether this call created it
     */
    boolean createIfMissing(String name, UnaryOperator<CollectionOptions> options);

    /** Returns the names of all collections, sorted, without aliases. */
    List<String> list();

    /** Returns whether a collection or an alias has this name. */
    boolean exists(String name);

    /** Reloads a collection, so that it reads its configset again. */
    void reload(String name);

    /**
     * Deletes a collection with its documents and its own copy of a configset.
     *
     * @return whether there was one
     */
    boolean delete(String name);

    /** Returns whether the server runs as SolrCloud, as opposed to standalone. */
    boolean isCloud();

    /** Points an alias at collections, in one step if it already points elsewhere. Needs SolrCloud. */
    void createAlias(String alias, String... collections);

    /** Returns every alias with the names it points at. A standalone server has none. */
    Map<String, List<String>> aliases();

    /** Returns the collections behind an alias, through any further aliases. Any other name stands for itself. */
    List<String> resolve(String name);

    /**
     * Deletes an alias and leaves its collections.
     *
     * @return whether there was one
     */
    boolean deleteAlias(String alias);

    /**
     * Uploads a folder as a new configset. Fails if the name is taken.
     *
     * @param location a path, {@code file:} URL or {@code classpath:} location of the folder that holds {@code
     *     solrconfig.xml} or {@code conf/solrconfig.xml}
     */
    void uploadConfigSet(String name, String location);

    /**
     * Uploads a folder in place of a configset, or as a new one. Collections that {@linkplain
     * CollectionOptions#sharedConfigSet share} it lose the schema changes made since the last upload.
     */
    void replaceConfigSet(String name, String location);

    /** Saves what a collection runs on, with its schema and its changes by the Config API, as a new configset. */
    default void copyConfigSet(String collection, String name) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot copy a configset");
    }

    /**
     * Adds a file, such as a list of synonyms, to the configset of a collection. A file of that name stays as it is.
     * Without authentication, Solr 9 takes files only into a configset that was uploaded.
     */
    default void addFile(String collection, String name, byte[] content) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot add a file");
    }

    /** Returns the names of all configsets, sorted. */
    List<String> configSets();

    /** Deletes a configset that no collection uses. Needs SolrCloud. */
    void deleteConfigSet(String name);
}
