package io.taiyo.data;

import static io.taiyo.data.Item.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.taiyo.document.GeoPoint;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.geo.Box;
import org.springframework.data.geo.Circle;
import org.springframework.data.geo.Distance;
import org.springframework.data.geo.Metrics;
import org.springframework.data.geo.Point;

/** The keywords and arguments that the property test does not draw. */
class KeywordTests extends OnEachTopology {

    interface Items extends SolrRepository<Item, String> {

        List<Item> findByLastName(@Nullable String name);

        List<Item> findByLastNameNot(@Nullable String name);

        List<Item> findByLastNameIn(Collection<String> names);

        List<Item> findByLastNameNotIn(Collection<String> names);

        List<Item> findByLastNameInIgnoreCase(Collection<String> names);

        List<Item> findByLastNameAndKindAllIgnoreCase(String name, Item.Kind kind);

        List<Item> findByLastNameLike(String pattern);

        List<Item> findByLastNameNotLike(String pattern);

        List<Item> findByLastNameMatchesRegex(String regex);

        List<Item> findByLastNameIsEmpty();

        List<Item> findByIdIn(Collection<String> ids);

        List<Item> findByStockLessThan(@Nullable Integer stock);

        List<Item> findByStockIsNotNullAndTitleExists();

        List<Item> findDistinctByAvailableFalse();

        List<Item> findByTagsContaining(String tag);

        List<Item> findByTagsStartingWith(String prefix);

        List<Item> findByTagsEndingWithIgnoreCase(String suffix);

        List<Item> findByTagsLike(String pattern);

        List<Item> findByTagsRegex(String regex);

        List<Item> findByTagsContainingAndKindAllIgnoreCase(String tag, Item.Kind kind);

        List<Item> findByTagsIsEmpty();

        List<Item> findByTagsIsNotEmpty();

        List<Item> findByTitle(String words);

        List<Item> findByTitleContaining(String text);

        List<Item> findByTitleAndStockIsNull(String words);

        List<Item> findTop3ByKindOrderByPriceDescLastNameAsc(Item.Kind kind);

        int countByKind(Item.Kind kind);

        boolean existsByLastName(String name);

        List<Item> findByPlaceNear(GeoPoint centre, Distance distance);

        List<Item> findTop2ByPlaceNear(Point centre);

        List<Item> findByPlaceNearOrderByIdAsc(Point centre, Distance distance);

        List<Item> findByPlaceWithin(Circle circle);

        List<Item> findByPlaceWithin(Box box);

        List<Item> findByPlaceWithinOrId(Point centre, Distance distance, String id);

        long countByPlaceNear(GeoPoint centre, Distance distance);
    }

    private Items items;

    @BeforeEach
    void connect() {
        items = shards.catalog(Items.class);
    }

    @Test
    void nullMeansNoValue() {
        assertThat(items.findByLastName(null)).isEqualTo(where(i -> i.lastName() == null));
        assertThat(items.findByLastNameIsEmpty()).isEqualTo(where(i -> i.lastName() == null));
        assertThat(items.findByLastNameNot(null)).isEqualTo(where(i -> i.lastName() != null));
        assertThat(items.findByLastNameIn(Arrays.asList("abc", null)))
                .isEqualTo(where(i -> i.lastName() == null || i.lastName().equals("abc")));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> items.findByStockLessThan(null))
                .withMessageContaining("LessThan on 'stock' must not be null");
    }

    @Test
    void inTakesNoValuesOrThousands() {
        assertThat(items.findByLastNameIn(List.of())).isEmpty();
        assertThat(items.findByLastNameNotIn(List.of())).isEqualTo(Item.CATALOG);
        assertThat(items.findByIdIn(
                        IntStream.range(100, 3000).mapToObj(String::valueOf).toList()))
                .isEqualTo(Item.CATALOG.subList(100, 120));
    }

    @Test
    void caseIsIgnoredWhereThereIsText() {
        assertThat(items.findByLastNameInIgnoreCase(List.of("sMITH", "é")))
                .isEqualTo(where(i -> i.named(n -> n.matches("(?iu)smith|é"))));
        assertThat(items.findByLastNameAndKindAllIgnoreCase("sMITH", Item.Kind.BOOK))
                .isNotEmpty()
                .isEqualTo(where(i -> i.named("smith"::equalsIgnoreCase) && i.kind() == Item.Kind.BOOK));
    }

    @Test
    void likeIsAPrefixOrAPattern() {
        assertThat(items.findByLastNameLike("smith")).isEqualTo(where(i -> i.named(n -> n.startsWith("smith"))));
        assertThat(items.findByLastNameLike("%smith%")).isEqualTo(where(i -> i.named(n -> n.contains("smith"))));
        assertThat(items.findByLastNameNotLike("s*h")).isEqualTo(where(i -> !i.named("smith"::equals)));
        assertThat(items.findByLastNameLike("a?%")).isEqualTo(where(i -> i.named("a?c"::equals)));
    }

    @Test
    void aRegexCannotLeaveItsSlashes() {
        assertThat(items.findByLastNameMatchesRegex("^[sS]mith$"))
                .isEqualTo(where(i -> i.named(n -> n.matches("[sS]mith"))));
        assertThat(items.findByLastNameMatchesRegex("/a/")).isEqualTo(where(i -> i.named("/a/"::equals)));
        assertThat(items.findByLastNameMatchesRegex("a\\\\/")).isEqualTo(where(i -> i.named("a\\/"::equals)));
        assertThat(items.findByLastNameMatchesRegex("x/ OR id:/.*")).isEmpty();
    }

    @Test
    void presenceTruthAndCollections() {
        assertThat(items.findByStockIsNotNullAndTitleExists()).isEqualTo(Item.CATALOG.subList(1, 4));
        assertThat(items.findDistinctByAvailableFalse()).isEqualTo(where(i -> Boolean.FALSE.equals(i.available())));
        assertThat(items.findByTagsContaining("red"))
                .isEqualTo(where(i -> i.tags().contains("red")));
        assertThat(items.findByTagsIsEmpty()).isEqualTo(where(i -> i.tags().isEmpty()));
        assertThat(items.findByTagsIsNotEmpty()).isEqualTo(where(i -> !i.tags().isEmpty()));
    }

    @Test
    void textKeywordsMeetEachElementOfACollection() {
        List<Item> darkRed = where(i -> i.tags().contains("dark red"));

        assertThat(items.findByTagsStartingWith("dark ")).isNotEmpty().isEqualTo(darkRed);
        assertThat(items.findByTagsEndingWithIgnoreCase("K RED")).isEqualTo(darkRed);
        assertThat(items.findByTagsLike("%ark%")).isEqualTo(darkRed);
        assertThat(items.findByTagsRegex("d.*d")).isEqualTo(darkRed);
        assertThat(items.findByTagsContainingAndKindAllIgnoreCase("RED", Item.Kind.TOY))
                .isNotEmpty()
                .isEqualTo(where(i -> i.tags().contains("red") && i.kind() == Item.Kind.TOY));
    }

    @Test
    void aTextFieldIsMatchedByItsWords() {
        assertThat(items.findByTitle("red APPLE")).extracting(Item::id).containsExactly("000");
        assertThat(items.findByTitleContaining("PPL")).extracting(Item::id).containsExactly("000", "001", "002");
        assertThat(items.findByTitleContaining("apple pie"))
                .extracting(Item::id)
                .containsExactly("000");
        assertThat(items.findByTitleContaining("wi-fi")).extracting(Item::id).containsExactly("003");
        assertThat(items.findByTitleAndStockIsNull("!!!")).isEmpty();
    }

    @Test
    void topCountAndExists() {
        List<Item> toys = where(i -> i.kind() == Item.Kind.TOY);
        assertThat(items.findTop3ByKindOrderByPriceDescLastNameAsc(Item.Kind.TOY))
                .isEqualTo(toys.stream()
                        .sorted(Comparator.comparing(Item::price)
                                .reversed()
                                .thenComparing(Item::lastName, Comparator.nullsLast(String::compareTo)))
                        .limit(3)
                        .toList());
        assertThat(items.countByKind(Item.Kind.TOY)).isEqualTo(toys.size());
        assertThat(items.existsByLastName("abc")).isTrue();
        assertThat(items.existsByLastName("ab")).isFalse();
    }

    @Test
    void nearPutsTheNearestFirstUnlessThereIsASort() {
        assertThat(items.findByPlaceNear(new GeoPoint(50, 8), new Distance(25, Metrics.KILOMETERS)))
                .extracting(Item::id)
                .containsExactly("009", "008", "007");
        assertThat(items.findTop2ByPlaceNear(new Point(-40, 8)))
                .extracting(Item::id)
                .containsExactly("009", "008");
        assertThat(items.findByPlaceNearOrderByIdAsc(new Point(50, 8), new Distance(25, Metrics.MILES)))
                .extracting(Item::id)
                .containsExactly("006", "007", "008", "009");
        assertThat(items.countByPlaceNear(new GeoPoint(50, 8), new Distance(25)))
                .isEqualTo(3);
    }

    @Test
    void withinTakesACircleOrABox() {
        assertThat(items.findByPlaceWithin(new Circle(50, 8, 12)))
                .extracting(Item::id)
                .containsExactly("008", "009");
        assertThat(items.findByPlaceWithin(new Box(new Point(50.25, 7), new Point(50.05, 9))))
                .extracting(Item::id)
                .containsExactly("007", "008");
        assertThat(items.findByPlaceWithinOrId(new Point(50, 8), new Distance(1), "050"))
                .extracting(Item::id)
                .containsExactly("009", "050");
    }
}
