package io.taiyo.observation;

/**
 * Whether a collection's requests go straight to the nodes that hold it.
 *
 * @param active whether they do
 * @param reason why they do not, or empty
 */
public record RoutingStatus(boolean active, String reason) {}
