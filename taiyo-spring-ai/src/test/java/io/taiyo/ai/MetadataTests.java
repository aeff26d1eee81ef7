package io.taiyo.ai;

import static io.taiyo.ai.Stores.everything;
import static io.taiyo.ai.Stores.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;

@ParameterizedClass
@EnumSource(Stores.class)
class MetadataTests {

    private static final List<Object> TYPED = List.of(
            "",
            "2024",
            true,
            5,
            5L,
            9007199254740993L,
            (short) 5,
            (byte) 5,
            5.0,
            0.1f,
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            new BigDecimal("1.10"),
            BigInteger.TEN.pow(30),
            'c',
            new UUID(1, 2),
            URI.create("urn:isbn:1"),
            Instant.parse("2024-05-01T10:00:00.123456789Z"),
            Date.from(Instant.parse("2024-05-01T10:00:00.123Z")),
            LocalDate.parse("2024-05-01"),
            LocalDateTime.parse("2024-05-01T10:00"),
            OffsetDateTime.parse("2024-05-01T10:00+02:00"),
            ZonedDateTime.parse("2024-05-01T10:00+02:00[Europe/Paris]"),
            List.of(),
            Arrays.asList(1L, null, "x"),
            Set.of(1L),
            Map.of("long", "5", "map", Map.of("set", List.of(2L))),
            "long ".repeat(10_000));

    private final FilterExpressionBuilder where = new FilterExpressionBuilder();

    @Parameter
    Stores stores;

    VectorStore store;

    record Author(String name) {}

    @BeforeEach
    void empty() {
        store = stores.empty();
    }

    /** Adds a document for each value of the key {@code k}, with the value's index as its id and its angle. */
    private void addValues(Object... values) {
        store.add(IntStream.range(0, values.length)
                .mapToObj(i -> new Document("" + i, "" + i, Map.of("k", values[i])))
                .toList());
    }

    private String found(FilterExpressionBuilder.Op filter) {
        return found(SearchRequest.builder().filterExpression(filter.build()));
    }

    private String found(String filter) {
        return found(SearchRequest.builder().filterExpression(filter));
    }

    private String found(SearchRequest.Builder request) {
        return String.join(
                " ", ids(store.similaritySearch(request.query("0").topK(50).build())));
    }

    @Test
    void comesBackWithItsTypes() {
        Map<String, Object> metadata = new HashMap<>();
        TYPED.forEach(value -> metadata.put("k" + metadata.size(), value));
        store.add(List.of(new Document("a", "0", metadata)));

        assertThat(everything(store).get(0).getMetadata())
                .containsAllEntriesOf(metadata)
                .hasSize(metadata.size() + 1);
    }

    @Test
    void otherTypesComeBackAsTheirJson() {
        addValues(DayOfWeek.MONDAY, new Author("Ada"), new long[] {1, 2});

        assertThat(everything(store))
                .extracting(found -> found.getMetadata().get("k"))
                .containsExactly("MONDAY", Map.of("name", "Ada"), List.of(1L, 2L));
        assertThat(found(where.eq("k", DayOfWeek.MONDAY))).isEqualTo("0");
    }

    @Test
    void numbersOfAllTypesCompareExactly() {
        addValues(
                Double.NEGATIVE_INFINITY,
                Long.MIN_VALUE,
                -10,
                -9.5f,
                -9,
                -0.0,
                1e-300,
                9,
                10.0,
                9007199254740992L,
                9007199254740993L,
                new BigDecimal("1e400"),
                "10",
                Double.NaN);

        assertThat(found(where.eq("k", 9007199254740993L))).isEqualTo("10");
        assertThat(found(where.gt("k", 9007199254740992L))).isEqualTo("10 11");
        assertThat(found("k == 10")).isEqualTo("8");
        assertThat(found("k == '10'")).isEqualTo("12");
        assertThat(found("k == 0")).isEqualTo("5");
        assertThat(found("k < -9")).isEqualTo("0 1 2 3");
        assertThat(found("k > -9.5 && k <= 9")).isEqualTo("4 5 6 7");
    }

    @Test
    void keysAndValuesAreDataInSearchAndInDelete() {
        List<String> texts = List.of(
                "a_b",
                "a-b",
                "a.b",
                "a b",
                "A_B",
                "id",
                "content",
                "*",
                "",
                " ",
                "a\"b\\",
                "${q}",
                "{!x}",
                "a:s:b",
                "a",
                "a\0",
                "x OR y",
                "ü😀",
                "x".repeat(40_000) + 1,
                "x".repeat(40_000) + 2);
        List<Document> documents = new ArrayList<>();
        for (String text : texts) {
            documents.add(new Document("key" + texts.indexOf(text), "1", Map.of(text, 1)));
            documents.add(new Document("value" + texts.indexOf(text), "2", Map.of("k", text)));
        }
        store.add(documents);

        for (String text : texts) {
            int i = texts.indexOf(text);
            assertThat(found(where.or(where.eq(text, 1), where.in("k", text, "other"))))
                    .isEqualTo("key" + i + " value" + i);
        }
        store.delete(where.or(where.eq("a b", 1), where.eq("k", "a\"b\\")).build());
        store.delete(where.and(where.in("k", "*", "${q}"), where.isNull("a.b")).build());
        store.delete("'a-b' == 1 || a.b == 1");
        assertThat(ids(documents))
                .filteredOn(Set.copyOf(ids(everything(store)))::contains)
                .hasSize(documents.size() - 6)
                .doesNotContain("key1", "key2", "key3", "value7", "value10", "value11");
    }

    @Test
    void aListMatchesByAnyOfItsValues() {
        addValues(List.of("red", "blue"), List.of(1, 5), "red", List.of());

        assertThat(found("k == 'red'")).isEqualTo("0 2");
        assertThat(found("k nin ['blue', 5]")).isEqualTo("2 3");
        assertThat(found("k < 5")).isEqualTo("1");
        assertThat(found(where.in("k", List.of()))).isEmpty();
        assertThat(found(where.in(
                        "k", IntStream.range(5, 3000).<Object>mapToObj(i -> i).toList())))
                .isEqualTo("1");
    }

    @Test
    void timesCompareWithEachOtherAndWithTheirText() {
        Instant ten = Instant.parse("2024-05-01T10:00:00Z");
        addValues(
                LocalDate.parse("2024-05-01"),
                ten,
                "2024-05-01T10:00:00Z",
                ten.plusMillis(500),
                OffsetDateTime.parse("2024-05-01T09:00-02:00"));

        assertThat(found(where.eq("k", Date.from(ten)))).isEqualTo("1 2");
        assertThat(found(where.gt("k", ten))).isEqualTo("3 4");
        assertThat(found("k > '2024-05-01T10:00:00Z'")).isEqualTo("3 4");
        assertThat(found("k <= '2024-05-01'")).isEqualTo("0");
    }

    @Test
    void refusesAFilterThatItCannotAnswer() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> found(where.gt("k", "x".repeat(257))))
                .withMessageContainingAll("'k'", "256");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> store.delete(where.ne("k", List.of(1)).build()))
                .withMessageContainingAll("'k'", "[1]");
    }
}
