package io.taiyo.internal.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An active shard. Its nodes are the URLs of those that the template may use.
 *
 * @param min the lowest hash that it takes
 * @param max the highest, which is less than {@code min} under a router that hashes nothing
 * @param leaderNode the node of its leader, or none
 * @param leaderCore the leader's core
 * @param sharesNode whether that node leads other shards of the collection too
 * @param currentNodes the nodes whose replicas have every write, and so can answer a get
 * @param activeNodes the nodes whose replicas can answer a search
 */
public record Shard(
        String name,
        int min,
        int max,
        List<String> leaderNode,
        @Nullable String leaderCore,
        boolean sharesNode,
        List<String> currentNodes,
        List<String> activeNodes) {}
