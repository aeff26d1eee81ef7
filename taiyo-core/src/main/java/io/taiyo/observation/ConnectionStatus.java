package io.taiyo.observation;

import java.util.List;

/**
 * A template's nodes and connection pool at one moment, as the client sees them.
 *
 * @param nodes the URLs of all nodes, configured or discovered
 * @param skippedNodes those of them whose last request failed
 * @param active the connections in use
 * @param idle the open connections that wait in the pool
 * @param pending the requests that wait for a connection
 * @param max the most connections that the pool opens, over all nodes
 * @param routing whether requests for the template's collection go straight to its nodes, and if not, why
 * @param unansweredWrites how many attempts to write have so far got no answer, retried or not. Each may yet reach Solr
 */
public record ConnectionStatus(
        List<String> nodes,
        List<String> skippedNodes,
        int active,
        int idle,
        int pending,
        int max,
        RoutingStatus routing,
        long unansweredWrites) {

    /** Copies the lists. */
    public ConnectionStatus {
        nodes = List.copyOf(nodes);
        skippedNodes = List.copyOf(skippedNodes);
    }

    /** Creates a status without routing. */
    public ConnectionStatus(List<String> nodes, List<String> skippedNodes, int active, int idle, int pending, int max) {
        this(nodes, skippedNodes, active, idle, pending, max, new RoutingStatus(false, "It is turned off"), 0);
    }
}
