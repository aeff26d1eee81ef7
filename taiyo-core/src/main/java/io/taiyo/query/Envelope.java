package io.taiyo.query;

import io.taiyo.document.GeoPoint;
import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Values;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A rectangle, in the order of Solr's {@code ENVELOPE}: left, right, top, bottom.
 *
 * @param minX the western edge, which is greater than the eastern where the box crosses the date line
 * @param maxX the eastern edge
 * @param maxY the northern edge
 * @param minY the southern edge
 */
public record Envelope(double minX, double maxX, double maxY, double minY) {

    /** Creates an envelope, refusing one whose top is below its bottom. */
    public Envelope {
        Arguments.finite("minX", minX);
        Arguments.finite("maxX", maxX);
        Arguments.require(
                Arguments.finite("maxY", maxY) >= Arguments.finite("minY", minY),
                "maxY " + maxY + " is below minY " + minY + ". The order is minX, maxX, maxY, minY");
    }

    /** Creates the envelope between two corners. */
    public static Envelope of(GeoPoint southWest, GeoPoint northEast) {
        return new Envelope(southWest.lon(), northEast.lon(), northEast.lat(), southWest.lat());
    }

    /** Returns the form that a {@code BBoxField} stores. */
    @Override
    public String toString() {
        return Stream.of(minX, maxX, maxY, minY).map(Values::text).collect(Collectors.joining(",", "ENVELOPE(", ")"));
    }
}
