package io.taiyo.data;

import static io.taiyo.data.Item.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Sort;
import org.springframework.data.geo.Distance;
import org.springframework.data.geo.Point;
import org.springframework.data.repository.query.Param;

class DeclaredQueryTests extends OnEachTopology {

    interface Items extends SolrRepository<Item, String> {

        @Query("id:?10 OR id:?1")
        List<Item> eleventh(
                String a,
                String b,
                String c,
                String d,
                String e,
                String f,
                String g,
                String h,
                String i,
                String j,
                String k);

        @Query(value = "kind_s::kind", filters = "added_dt:{:since TO *] AND stock_i:?2")
        List<Item> filtered(Sort sort, @Param("kind") Item.Kind what, Instant since, int stock);

        @Query(filters = "available_b:true")
        List<Item> findByKind(Item.Kind kind);

        @Query("id:?0")
        List<Item> anyOf(Collection<String> ids);

        @Query("{!terms f=id}?0")
        List<Item> terms(String... ids);

        @Query("title_t:?0 AND id:00*")
        List<Item> titled(String text);

        @Query("title_t:\"?0 pie\"~?1 OR title_t:?2~1^?3")
        List<Item> tuned(String word, int slop, String misspelt, Object boost);

        @Query("{!edismax qf=title_t mm=100%}?0")
        List<Item> words(String text);

        @Query("{!geofilt sfield=place_p pt=?0 d=?1}")
        long around(Point centre, Distance distance);

        @Query("last_name_s:a\\?c OR last_name_s:\\?0 OR last_name_s:\":name\" OR last_name_s:\\:name")
        List<Item> escaped(String name);

        @Query("last_name_s:?0")
        boolean has(@Nullable String name);
    }

    private Items items;

    @BeforeEach
    void connect() {
        items = shards.catalog(Items.class);
    }

    @Test
    void tenIsTheEleventhArgument() {
        assertThat(items.eleventh("", "001", "", "", "", "", "", "", "", "", "050"))
                .extracting(Item::id)
                .containsExactlyInAnyOrder("001", "050");
    }

    @Test
    void filtersAloneNarrowWhatTheNameSays() {
        assertThat(items.findByKind(Item.Kind.TOY))
                .isEqualTo(where(i -> i.kind() == Item.Kind.TOY && Boolean.TRUE.equals(i.available())));
    }

    @Test
    void argumentsAreWrittenAsDocumentsHoldThem() {
        Item one =
                where(i -> i.kind() == Item.Kind.BOOK && i.stocked(n -> n < 0)).get(0);
        Instant since = one.added().minusMillis(1);

        assertThat(items.filtered(Sort.by("id"), one.kind(), since, one.stock()))
                .isEqualTo(where(
                        i -> i.kind() == one.kind() && i.added().isAfter(since) && i.stocked(one.stock()::equals)));
        assertThat(items.around(new Point(50, 8), new Distance(25))).isEqualTo(3);
    }

    @Test
    void aCollectionIsAnyOfItsValues() {
        assertThat(items.anyOf(List.of("001", "002 OR 003")))
                .extracting(Item::id)
                .containsExactly("001");
        assertThat(items.anyOf(List.of())).isEmpty();
        assertThat(items.anyOf(
                        IntStream.range(100, 3000).mapToObj(String::valueOf).toList()))
                .hasSize(20);
        assertThat(items.terms("001", "002")).hasSize(2);
        assertThat(items.terms()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> items.terms("001,002"))
                .withMessageContaining("separator");
    }

    @Test
    void textWithNoWordsDoesNotWidenTheQuery() {
        assertThat(items.titled("apple")).hasSize(3);
        assertThat(items.titled("!!!")).isEmpty();
        assertThat(items.titled("")).isEmpty();
    }

    @Test
    void theBestMatchComesFirst() {
        assertThat(items.tuned("red", 1, "routr", 100)).extracting(Item::id).containsExactly("003", "000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> items.tuned("red", 1, "x", "1 OR *:*"))
                .withMessageContaining("must be a number");
    }

    @Test
    void edismaxGetsOnlyWords() {
        assertThat(items.words("apple -red")).extracting(Item::id).containsExactlyInAnyOrder("000", "002");
        assertThat(items.words("id:050")).isEmpty();
        assertThat(items.words("*:*")).isEmpty();
        assertThat(items.words(" ")).isEmpty();
    }

    @Test
    void anEscapedPlaceholderIsText() {
        assertThat(items.escaped("abc"))
                .containsExactlyInAnyOrderElementsOf(
                        where(i -> i.named(List.of("a?c", "?0", "abc", ":name")::contains)));
    }

    @Test
    void nullIsRefused() {
        assertThat(items.has("abc")).isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> items.has(null))
                .withMessageContaining("argument '0' of last_name_s:?0 must not be null");
    }
}
