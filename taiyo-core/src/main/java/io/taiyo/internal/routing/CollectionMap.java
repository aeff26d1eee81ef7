package io.taiyo.internal.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One collection's router and shards, at one moment.
 *
 * @param address the name that reaches it: its own, or that of a core where an alias has taken its name
 * @param routerField the field whose value decides a document's shard
 * @param replicated whether a shard has several replicas
 */
public record CollectionMap(
        String name,
        String address,
        Kind router,
        @Nullable String routerField,
        List<Shard> shards,
        boolean replicated) {

    /** Tells whether Solr finds a document's shard from its id alone. */
    public boolean idDecides() {
        return router != Kind.IMPLICIT && routerField == null;
    }

    /** Returns the shard for an id, or for a route where the id does not decide. */
    public @Nullable Shard shardOf(String key) {
        if (router == Kind.IMPLICIT) {
            return shards.stream()
                    .filter(shard -> shard.name().equals(key))
                    .findFirst()
                    .orElse(null);
        }
        if (shards.size() == 1) {
            return shards.get(0);
        }
        int hash = router == Kind.PLAIN ? IdHash.plain(key) : IdHash.composite(key);
        for (int i = 0; i < shards.size(); i++) {
            Shard shard = shards.get(i);
            if (shard.min() <= hash && hash <= shard.max()) {
                return shard;
            }
        }
        return null;
    }

    public enum Kind {
        COMPOSITE_ID,
        PLAIN,
        /** Whoever writes a document names its shard. */
        IMPLICIT
    }
}
