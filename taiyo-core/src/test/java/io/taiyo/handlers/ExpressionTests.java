package io.taiyo.handlers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.exception.SolrServerException;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(
        value = Library.class,
        names = {"ONE_SHARD", "TWO_SHARDS"})
class ExpressionTests {

    @Parameter
    Library library;

    record Count(
            @JsonProperty("country_s") String country,
            @JsonProperty("count(*)") long authors) {}

    private List<Object> column(String field, String expression, Object... values) {
        return library.solr()
                .streamExpression(expression, values)
                .map(tuple -> tuple.get(field))
                .toList();
    }

    @Test
    void mapsTuples() {
        String expression = """
                # What's the count, by country?
                rollup(
                  search(?, q = ?, fl="country_s", sort="country_s asc", qt="/export"),
                  over="country_s", count(*))""";

        assertThat(library.solr()
                        .streamExpression(
                                expression, Count.class, library.collection(), Criteria.is("kind_s", "author")))
                .containsExactly(new Count("NO", 6), new Count("SE", 2));
        assertThat(library.solr().streamExpression("add(?, ?)", 1, 2.5).map(SolrDocument::asMap))
                .containsExactly(Map.of("return-value", 3.5));
    }

    @Test
    void aQueryCarriesAnyText() {
        for (String text : Library.ODD) {
            Criteria criteria = Criteria.is("text_s", text);
            assertThat(column(
                            "id", "search(?, q=?, fl=id, sort=\"id asc\", qt=/export)", library.collection(), criteria))
                    .containsExactly(text);
            assertThat(column("count(*)", "stats(?, q=\"kind_s:od?\", fq=?, count(*))", library.collection(), criteria))
                    .containsExactly(1);
        }
        var words = ExtendedDisMaxQueryParser.ofText("novels\" {!")
                .queryField("bio_t")
                .filter("-id:a1");
        assertThat(column("id", "search(?, q=?, fl=id, sort=\"id asc\")", library.collection(), words))
                .containsExactly("a0", "a2");
    }

    @Test
    void aTextArrivesUnchangedOrIsRefused() {
        List<String> pieces =
                List.of("a", "a", " ", "\"", "'", "`", "\\", ",", "(", ")", "=", "?", "\n", "#", "$", "{", "1");
        Random random = new Random(19);
        int carried = 0;
        for (int i = 0; i < 60; i++) {
            String text = random.ints(random.nextInt(5), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            for (String expression : List.of("tuple(x=?, y=1)", "tuple(x=if(true, ?, 0), y=1)")) {
                try {
                    assertThat(column("x", expression, text)).as(expression).containsExactly(text);
                    carried++;
                } catch (IllegalArgumentException refused) {
                    assertThat(refused).hasMessageContaining("Criteria");
                }
            }
        }
        assertThat(carried).isGreaterThan(60);
        assertThat(column(
                        "id",
                        "having(search(?, q=kind_s:odd, fl=\"id,text_s\", rows=20), eq(text_s, ?))",
                        library.collection(),
                        "a,b)"))
                .containsExactly("a,b)");
    }

    @Test
    void refusesValuesThatWouldNotBeData() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> column("id", "search(c, q=?)", "*:*"))
                .withMessageContaining("Criteria");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> column("id", "search(c, q=\"id:?\")", "a"))
                .withMessageContaining("0 placeholders, but there are 1 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> column("id", "eq(a, val(?))", "a"))
                .withMessageContaining("val()");
    }

    @Test
    void aFailureAfterManyTuplesIsThrown() {
        List<SolrDocument> seen = new ArrayList<>();
        String expression =
                "select(search(?, q=kind_s:book, fl=n_i, sort=\"n_i asc\", qt=/export), div(1, sub(n_i, 700)) as x)";

        assertThatExceptionOfType(SolrServerException.class)
                .isThrownBy(() -> library.solr()
                        .streamExpression(expression, library.collection())
                        .forEach(seen::add))
                .withMessageContainingAll("after 700 tuples", "0 denominator");
        assertThat(seen).hasSize(700);
    }

    @Test
    void aBadExpressionNamesItsFault() {
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> column("id", "nothing(1)"))
                .withMessageContaining("'nothing' is unknown");
        assertThatExceptionOfType(SolrServerException.class)
                .isThrownBy(() -> column(
                        "id", "search(?, q=*:*, fl=\"id,bio_t\", sort=\"id asc\", qt=/export)", library.collection()))
                .withMessageContainingAll("'bio_t'", "add-copy-field");
        assertThatExceptionOfType(SolrException.class)
                .isThrownBy(() -> Library.STANDALONE
                        .solr()
                        .streamExpression("search(?, q=*:*)", Library.STANDALONE.collection())
                        .toList())
                .withMessageContaining("only on SolrCloud");
    }
}
