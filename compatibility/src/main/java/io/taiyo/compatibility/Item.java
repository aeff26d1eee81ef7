package io.taiyo.compatibility;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.document.DynamicFields;
import io.taiyo.document.GeoPoint;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A document with a value of every kind that the mapping supports. */
@SuppressWarnings("ArrayRecordComponent") // Compared field by field.
record Item(
        String id,
        String title,
        @JsonProperty("stock_i") int stock,
        @JsonProperty("serial_l") long serial,
        @JsonProperty("weight_f") float weight,
        @JsonProperty("ratio_d") double ratio,
        @JsonProperty("sold_b") boolean sold,
        @JsonProperty("day_s") DayOfWeek day,
        @JsonProperty("note_s") Optional<String> note,
        @JsonProperty("uuid_s") UUID uuid,
        @JsonProperty("price_s") BigDecimal price,
        @JsonProperty("atoms_s") BigInteger atoms,
        byte[] blob,
        float[] position,
        byte[] quantized,
        @JsonProperty("place_p") GeoPoint place,
        @JsonProperty("instant_dt") Instant instant,
        @JsonProperty("offset_dt") OffsetDateTime offset,
        @JsonProperty("zoned_dt") ZonedDateTime zoned,
        @JsonProperty("local_dt") LocalDateTime local,
        @JsonProperty("date_dt") LocalDate date,
        @JsonProperty("legacy_dt") Date legacy,
        @JsonProperty("sizes_is") List<Integer> sizes,
        @DynamicFields("*_ss") Map<String, List<String>> attributes,
        List<Part> parts) {

    /** Returns an item whose values follow from a number. */
    static Item of(String id, int n) {
        Instant instant = Instant.parse("1969-07-20T20:17:40.123Z").plusSeconds(n * 100_000_000L);
        return new Item(
                id,
                "Running café 太陽 😀 ${rows} \"" + n + "\"",
                n,
                9_007_199_254_740_993L + n,
                0.1f * n,
                n == 0 ? Double.POSITIVE_INFINITY : 1.0 / n,
                n % 2 == 0,
                DayOfWeek.of(1 + n % 7),
                n % 2 == 0 ? Optional.empty() : Optional.of("a,b\\c"),
                new UUID(n, -n),
                new BigDecimal("1234567890123456789.10").add(BigDecimal.valueOf(n)),
                BigInteger.TEN.pow(30 + n),
                new byte[] {0, -1, (byte) n},
                new float[] {1, 0.1f * n, -0.3f},
                new byte[] {-128, 127, (byte) n},
                new GeoPoint(52.5, -13.25 + n),
                instant,
                instant.atOffset(ZoneOffset.UTC),
                instant.atZone(ZoneOffset.UTC),
                LocalDateTime.ofInstant(instant, ZoneOffset.UTC),
                LocalDate.ofInstant(instant, ZoneOffset.UTC),
                Date.from(instant),
                List.of(3, 1, n),
                Map.of("colour_ss", List.of("red", "dark blue")),
                List.of(new Part(id + "-lid", "lid", List.of(new Part(id + "-hinge", "hinge", List.of())))));
    }

    record Part(String id, @JsonProperty("name_s") String name, List<Part> parts) {}
}
