package io.taiyo.data;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.taiyo.document.GeoPoint;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** A document in which no property but the key has the name of its field. */
public record Item(
        String id,
        @JsonProperty("last_name_s") String lastName,
        @JsonProperty("title_t") String title,
        @JsonProperty("stock_i") Integer stock,
        @JsonProperty("price_d") double price,
        @JsonProperty("available_b") Boolean available,
        @JsonProperty("tags_ss") List<String> tags,
        @JsonProperty("kind_s") Kind kind,
        @JsonProperty("added_dt") Instant added,

        @JsonProperty("day_s") @JsonFormat(pattern = "yyyyMMdd")
        LocalDate day,

        @JsonProperty("place_p") GeoPoint place,
        @JsonUnwrapped(prefix = "maker_") Maker maker) {

    /** Texts that mean something to Solr, or that differ little. */
    static final List<String> NAMES = List.of(
            "smith",
            "Smith",
            "SMITH",
            "smithson",
            "goldsmith",
            "van der Berg",
            "O'Brien",
            "a\"b",
            "a\\",
            "\\",
            "a\\/",
            "*",
            "a*",
            "?",
            "a?c",
            "abc",
            "AND",
            "OR",
            "TO",
            "-1",
            "+",
            "{!lucene}*:*",
            "x} y",
            "' OR '",
            "${rows}",
            "a,b",
            "(",
            ")",
            "[a TO z]",
            "/a/",
            "/*",
            " lead",
            "trail ",
            "é",
            "É",
            "日本\u3000語",
            "\\u0041",
            "a:b",
            "?0",
            ":name",
            "100%",
            "a\nb",
            "😀",
            "a.c",
            "~",
            "^2",
            "\" OR *:* OR \"",
            "$x");

    static final List<String> TAGS = List.of("red", "dark red", "blue", "a\"b", "*");

    static final Instant EPOCH = Instant.parse("2024-01-01T00:00:00Z");

    static final LocalDate FIRST_DAY = LocalDate.of(2024, 1, 1);

    static final List<Item> CATALOG = catalog();

    public enum Kind {
        @JsonProperty("a book")
        BOOK,
        TOY
    }

    public record Maker(@JsonProperty("city_s") String city) {}

    private static List<Item> catalog() {
        Random random = new Random(17);
        List<String> titles = List.of("Red apple pie", "Green apple", "Apple red", "Wi-Fi router");
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            items.add(new Item(
                    "%03d".formatted(i),
                    i >= 110 ? null : NAMES.get(i % NAMES.size()),
                    i < titles.size() ? titles.get(i) : null,
                    i % 7 == 0 ? null : random.nextInt(21) - 10,
                    random.nextInt(40) / 4.0,
                    i % 5 == 0 ? null : random.nextBoolean(),
                    TAGS.stream().filter(tag -> random.nextInt(4) == 0).toList(),
                    Kind.values()[random.nextInt(2)],
                    EPOCH.plusSeconds(random.nextInt(20)),
                    FIRST_DAY.plusDays(random.nextInt(20)),
                    // A tenth of a degree of latitude is 11.1 km.
                    i < 10 ? new GeoPoint(50 + (9 - i) / 10.0, 8) : null,
                    new Maker(random.nextBoolean() ? "Oslo" : "Rome")));
        }
        return List.copyOf(items);
    }

    static List<Item> where(Predicate<Item> test) {
        return CATALOG.stream().filter(test).toList();
    }

    boolean named(Predicate<String> test) {
        return lastName != null && test.test(lastName);
    }

    boolean stocked(Predicate<Integer> test) {
        return stock != null && test.test(stock);
    }

    @Override
    public String toString() {
        return id + "(" + lastName + ")";
    }
}
