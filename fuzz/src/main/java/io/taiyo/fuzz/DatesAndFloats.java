package io.taiyo.fuzz;

import io.taiyo.query.KnnQueryParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.util.Assert;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.json.JsonMapper;

/** Taiyo's own readers and writers of dates and floats, against the JDK's. */
public final class DatesAndFloats {

    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,40})(\\.\\d{1,60})?([eE][+-]?\\d{1,3})?");
    private static final List<Class<?>> OTHER_TYPES =
            List.of(Day.class, Local.class, Offset.class, Zoned.class, Legacy.class);
    private static final SingletonSupplier<Playback> SOLR = SingletonSupplier.of(Playback::new);

    private DatesAndFloats() {}

    static void seed(Path corpus) throws IOException {
        String[] seeds = """
                2024-02-29T23:59:59Z 1969-12-31T23:59:59.999Z 0000-01-01T00:00:00.123456789Z 2016-12-31T23:59:60Z
                2025-01-01T24:00:00Z -0001-01-01T00:00:00Z +292278994-08-17T07:12:55.807Z 2025-01-01T01:00:00+01:00
                +1000000000-12-31T23:59:59Z -1000000000-01-01T00:00:00Z 2025-01-01 1700000000 0.1 -0.000123456789
                1.17549435E-38 3.4028235e38 7.038531e-26 1.00000017881393421514957253748434595763683319091796875
                16777217 9223372036854775807 Infinity NaN""".split("\\s+", -1);
        for (int i = 0; i < seeds.length; i++) {
            Files.writeString(corpus.resolve("seed-" + i), seeds[i]);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, 0, Math.min(input.length, 120), StandardCharsets.UTF_8);
        if (NUMBER.matcher(text).matches()) {
            readsANumber(text);
        }
        readsADate(text);
        writesFloats(ByteBuffer.wrap(input, 0, Math.min(input.length, 120)));
    }

    private static void readsADate(String text) {
        String json = JsonMapper.shared().writeValueAsString(text);
        Optional<Instant> read = read(json, Moment.class).map(Moment::value);
        Optional<Instant> expected = parse(text);
        // Jackson takes more forms than the JDK, but a date in Solr's own form has one meaning.
        if (expected.isPresent() || text.matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?Z")) {
            Assert.state(read.equals(expected), () -> "Read " + text + " as " + read);
        }
        read(json, OTHER_TYPES.get(text.length() % OTHER_TYPES.size()));
    }

    private static Optional<Instant> parse(String text) {
        try {
            return text.endsWith("Z") ? Optional.of(Instant.parse(text)) : Optional.empty();
        } catch (DateTimeException ex) {
            return Optional.empty();
        }
    }

    private static void readsANumber(String text) {
        float expected = Float.parseFloat(text);
        if (Float.isFinite(expected)) {
            float single = read(text, Single.class).orElseThrow().value();
            float element = read("[" + text + "]", Vector.class).orElseThrow().value()[0];
            Assert.state(
                    single == expected && element == expected,
                    () -> "Read " + text + " as " + single + " and " + element);
            double precise = read(text, Precise.class).orElseThrow().value();
            Assert.state(precise == Double.parseDouble(text), () -> "Read " + text + " as " + precise);
        }
    }

    private static void writesFloats(ByteBuffer bytes) {
        float[] vector = new float[bytes.remaining() / Float.BYTES + 1];
        bytes.asFloatBuffer().get(vector, 1, vector.length - 1);
        vector[0] = 1;
        if (IntStream.range(0, vector.length).allMatch(i -> Float.isFinite(vector[i]))) {
            String query = KnnQueryParser.of("vector", vector).build().toString();
            int start = query.indexOf("[1" + (vector.length > 1 ? "," : "]")) + 1;
            String[] written = query.substring(start, query.indexOf(']', start)).split(",", -1);
            Assert.state(
                    written.length == vector.length
                            && IntStream.range(0, vector.length)
                                    .allMatch(i -> Float.parseFloat(written[i]) == vector[i]),
                    () -> "Wrote " + Arrays.toString(vector) + " as " + query);
        }
    }

    private static <T> Optional<T> read(String json, Class<T> type) {
        String body = "{\"response\": {\"numFound\": 1, \"docs\": [{\"id\": \"1\", \"value\": " + json + "}]}}";
        var reply = new Reply(200, body.getBytes(StandardCharsets.UTF_8));
        List<T> found = new ArrayList<>();
        SOLR.obtain()
                .succeeds(
                        Map.of("select", reply),
                        solr -> found.addAll(solr.search("*:*", type).docs()));
        return found.stream().findFirst();
    }

    record Moment(Instant value) {}

    record Day(LocalDate value) {}

    record Local(LocalDateTime value) {}

    record Offset(OffsetDateTime value) {}

    record Zoned(ZonedDateTime value) {}

    record Legacy(Date value) {}

    record Single(float value) {}

    record Precise(double value) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Vector(float[] value) {}
}
