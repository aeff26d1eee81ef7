package io.taiyo.internal.facts;

import io.taiyo.exception.SolrException;
import io.taiyo.internal.codec.FieldNames;
import io.taiyo.internal.http.Sender;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** Learns how deep a collection's documents nest, from what the template writes and from what a search finds. */
public final class Nesting {

    /** Allowed for without a sign of it, as others' writes show only after a commit. */
    private static final int USUAL_DEPTH = 4;

    private static final int GREATEST_DEPTH = 128;

    private final Sender sender;
    private final Remembered<Integer> found;
    private final Map<String, Integer> written = new ConcurrentHashMap<>();

    Nesting(Sender sender, LongSupplier nanoTime) {
        this.sender = sender;
        this.found = new Remembered<>(nanoTime, depth -> Duration.ofMinutes(10));
    }

    /** Returns the query for documents that are at least this many levels below the top. */
    public static String atLeast(int depth) {
        return FieldNames.NEST_PATH + ":" + (depth == 1 ? "*" : "\\/*".repeat(depth));
    }

    public void note(String collection, int depth) {
        if (depth > 0) {
            written.merge(collection, depth, Math::max);
        }
    }

    /** Returns a depth that no document is known to exceed. Needs {@code _nest_path_}. */
    public int depth(String collection) {
        return Math.max(written.getOrDefault(collection, 0), found.get(collection, () -> measure(collection)));
    }

    /** Tells whether children are known of, or a search finds any below the documents that match. */
    public boolean hasChildren(String collection, String uniqueKey, String matches, String others) {
        if (written.containsKey(collection)) {
            return true;
        }
        String join = "{!join from=$key to=" + FieldNames.ROOT + " v=$matches}";
        boolean any = finds(collection, join, "key", uniqueKey, "matches", matches, "fq", others, "rows", "0");
        note(collection, any ? 1 : 0);
        return any;
    }

    void invalidateAll() {
        found.forgetAll();
    }

    private int measure(String collection) {
        int depth = USUAL_DEPTH;
        while (depth < GREATEST_DEPTH && finds(collection, atLeast(depth + 1), "rows", "0")) {
            depth *= 2;
        }
        return depth;
    }

    private boolean finds(String collection, String query, String... params) {
        try {
            Object response =
                    sender.send(KeyProbe.select(collection, query, params)).get("response");
            return Replies.object(response).get("numFound") instanceof Number count && count.longValue() > 0;
        } catch (SolrException ex) {
            if (Refusals.isRefusal(ex)) {
                return false;
            }
            throw ex.withMessage("The request was not sent, because a search for children failed: " + ex.getMessage());
        }
    }
}
