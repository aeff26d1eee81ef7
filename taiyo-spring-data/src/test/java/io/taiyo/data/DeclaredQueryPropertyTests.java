package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Puts a placeholder in each place of Solr's syntax. */
class DeclaredQueryPropertyTests {

    interface Items extends SolrRepository<Item, String> {

        @Query("last_name_s:?0")
        List<Item> term(String text, String other);

        @Query("last_name_s::text OR last_name_s:(:other)")
        List<Item> named(String text, String other);

        @Query("last_name_s:\"?0\" AND -last_name_s:\"?1\"")
        List<Item> quoted(String text, String other);

        @Query("-last_name_s:?0")
        List<Item> negated(String text, String other);

        @Query("last_name_s:?0?1")
        List<Item> joined(String text, String other);

        @Query("last_name_s:?0* OR last_name_s:*:other*")
        List<Item> prefix(String text, String other);

        @Query("last_name_s:[?0 TO ?1}")
        List<Item> range(String text, String other);

        @Query("last_name_s:/?0.*/ OR last_name_s:/.*?1/")
        List<Item> regex(String text, String other);

        @Query("{!term f=last_name_s}?0")
        List<Item> body(String text, String other);

        @Query("{!lucene df=last_name_s v='?0 OR ?1'}")
        List<Item> local(String text, String other);

        @Query("({!term f=last_name_s v=?0}) OR {!term f=last_name_s v='?1'}")
        List<Item> embedded(String text, String other);
    }

    private final Map<Shards, Items> repositories = new EnumMap<>(Shards.class);

    @Provide
    Arbitrary<String> texts() {
        return Texts.hostile();
    }

    @Property(tries = 80, seed = "17", shrinking = ShrinkingMode.OFF)
    void anArgumentIsDataWhereverItStands(
            @ForAll Shards shards, @ForAll("texts") String text, @ForAll("texts") String other) {
        Items items = repositories.computeIfAbsent(shards, each -> each.catalog(Items.class));

        matches(items.term(text, other), i -> i.named(text::equals));
        matches(items.named(text, other), i -> i.named(text::equals) || i.named(other::equals));
        matches(items.quoted(text, other), i -> i.named(text::equals) && !i.named(other::equals));
        matches(items.negated(text, other), i -> !i.named(text::equals));
        matches(items.joined(text, other), i -> i.named((text + other)::equals));
        matches(items.prefix(text, other), i -> i.named(n -> n.startsWith(text) || n.contains(other)));
        matches(items.range(text, other), i -> i.named(n -> n.compareTo(text) >= 0 && n.compareTo(other) < 0));
        matches(items.regex(text, other), i -> i.named(n -> n.startsWith(text) || n.endsWith(other)));
        matches(items.body(text, other), i -> i.named(text::equals));
        matches(items.local(text, other), i -> i.named(text::equals) || i.named(other::equals));
        matches(items.embedded(text, other), i -> i.named(text::equals) || i.named(other::equals));
    }

    private static void matches(List<Item> found, Predicate<Item> predicate) {
        assertThat(found).containsExactlyInAnyOrderElementsOf(Item.where(predicate));
    }
}
