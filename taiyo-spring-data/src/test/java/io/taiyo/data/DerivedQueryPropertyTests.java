package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.data.Item.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Compares derived queries with the same predicates in plain Java. */
class DerivedQueryPropertyTests {

    interface Items extends SolrRepository<Item, String> {

        List<Item> findByLastName(String first);

        List<Item> findByLastNameNot(String first);

        List<Item> findByLastNameIgnoreCase(String first);

        List<Item> findByLastNameStartingWith(String first);

        List<Item> findByLastNameStartingWithIgnoreCase(String first);

        List<Item> findByLastNameEndingWith(String first);

        List<Item> findByLastNameContaining(String first);

        List<Item> findByLastNameNotContaining(String first);

        List<Item> findByLastNameContainingIgnoreCase(String first);

        List<Item> findByLastNameGreaterThan(String first);

        List<Item> findByLastNameIn(Collection<String> first);

        List<Item> findByLastNameNotIn(String... first);

        List<Item> findByLastNameEndingWithOrLastNameIgnoreCaseAndStockLessThan(String first, String second, int third);

        List<Item> findByLastNameNotOrAvailableTrueAndKind(String first, Kind second);

        List<Item> findByStockBetween(int first, int second);

        List<Item> findByStockLessThanEqualOrStockGreaterThanEqual(int first, int second);

        List<Item> findByStockGreaterThanAndPriceLessThan(int first, double second);

        List<Item> findByStockIsNullOrStockIn(int[] first);

        List<Item> findByAddedAfterAndAddedBefore(Instant first, Instant second);

        List<Item> findByDayGreaterThanEqualAndMakerCity(LocalDate first, String second);
    }

    private final Map<Shards, Items> repositories = new EnumMap<>(Shards.class);

    @Provide
    Arbitrary<String> texts() {
        return Texts.hostile();
    }

    @Property(tries = 50, seed = "17", shrinking = ShrinkingMode.OFF)
    void aDerivedQueryFindsWhatItsPredicateDoes(
            @ForAll Shards shards,
            @ForAll("texts") String text,
            @ForAll("texts") String other,
            @ForAll @IntRange(min = -11, max = 11) int low,
            @ForAll @IntRange(min = -11, max = 11) int high) {
        Items items = repositories.computeIfAbsent(shards, each -> each.catalog(Items.class));
        Instant from = Item.EPOCH.plusSeconds(low);
        Instant to = Item.EPOCH.plusSeconds(high + 10);
        LocalDate day = Item.FIRST_DAY.plusDays(high + 10);

        matches(items.findByLastName(text), i -> text.equals(i.lastName()));
        matches(items.findByLastNameNot(text), i -> !text.equals(i.lastName()));
        matches(items.findByLastNameIgnoreCase(text), i -> text.equalsIgnoreCase(i.lastName()));
        matches(items.findByLastNameStartingWith(text), i -> i.named(n -> n.startsWith(text)));
        matches(items.findByLastNameStartingWithIgnoreCase(text), i -> i.named(n -> lower(n).startsWith(lower(text))));
        matches(items.findByLastNameEndingWith(text), i -> i.named(n -> n.endsWith(text)));
        matches(items.findByLastNameContaining(text), i -> i.named(n -> n.contains(text)));
        matches(items.findByLastNameNotContaining(text), i -> !i.named(n -> n.contains(text)));
        matches(items.findByLastNameContainingIgnoreCase(text), i -> i.named(n -> lower(n).contains(lower(text))));
        matches(items.findByLastNameGreaterThan(text), i -> i.named(n -> n.compareTo(text) > 0));
        matches(items.findByLastNameIn(List.of(text, other)), i -> i.named(List.of(text, other)::contains));
        matches(items.findByLastNameNotIn(text, other), i -> !i.named(List.of(text, other)::contains));
        matches(
                items.findByLastNameEndingWithOrLastNameIgnoreCaseAndStockLessThan(text, other, low),
                i -> i.named(n -> n.endsWith(text))
                        || (other.equalsIgnoreCase(i.lastName()) && i.stocked(n -> n < low)));
        matches(
                items.findByLastNameNotOrAvailableTrueAndKind(text, Kind.BOOK),
                i -> !text.equals(i.lastName()) || (Boolean.TRUE.equals(i.available()) && i.kind() == Kind.BOOK));
        matches(items.findByStockBetween(low, high), i -> i.stocked(n -> n >= low && n <= high));
        matches(
                items.findByStockLessThanEqualOrStockGreaterThanEqual(low, high),
                i -> i.stocked(n -> n <= low || n >= high));
        matches(
                items.findByStockGreaterThanAndPriceLessThan(low, high),
                i -> i.stocked(n -> n > low) && i.price() < high);
        matches(
                items.findByStockIsNullOrStockIn(new int[] {low, high}),
                i -> i.stock() == null || i.stock() == low || i.stock() == high);
        matches(
                items.findByAddedAfterAndAddedBefore(from, to),
                i -> i.added().isAfter(from) && i.added().isBefore(to));
        matches(
                items.findByDayGreaterThanEqualAndMakerCity(day, "Oslo"),
                i -> !i.day().isBefore(day) && i.maker().city().equals("Oslo"));
    }

    private static void matches(List<Item> found, Predicate<Item> predicate) {
        assertThat(found).isEqualTo(Item.where(predicate));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
