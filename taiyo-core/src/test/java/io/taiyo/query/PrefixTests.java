package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrException;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixTests {

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void inATextFieldTheWordsAreNextToEachOtherAndTheLastIsUnfinished(int shards) {
        SolrTemplate solr = TunedCollections.withShards(shards);
        Map.of(
                        "wi-f",
                        "d1",
                        "Wi-Fi rou",
                        "d1",
                        "wi-",
                        "d1",
                        "red app",
                        "d0 d4",
                        "big red app",
                        "d4",
                        "red ",
                        "d0 d2 d3 d4",
                        "o'brien 3.5 i",
                        "d6",
                        "(red ca",
                        "d2",
                        "wi rou",
                        "",
                        "!! ?",
                        "")
                .forEach((prefix, ids) -> assertThat(ids(solr, Criteria.startsWith("title_t", prefix)))
                        .as(prefix)
                        .isEqualTo(ids));
        assertThat(ids(
                        solr,
                        Criteria.not(Criteria.startsWith("title_t", "red app")).and(Criteria.is("title_t", "apple"))))
                .isEqualTo("d2 d3");
    }

    @Test
    void aStringFieldIsMatchedFromItsStartHoweverManyValuesBeginLikeTheLastWord() {
        SolrTemplate solr = Topology.ONE_SHARD.scratch();
        List<String> words = IntStream.range(0, 1500).mapToObj(n -> "app" + n).toList();
        solr.add(
                List.of(
                        new SolrDocument()
                                .set("id", "words")
                                .set("many_ss", words)
                                .set("many_txt", words),
                        new SolrDocument()
                                .set("id", "apart")
                                .set("many_ss", List.of("red", "apple"))
                                .set("many_txt", "red"),
                        new SolrDocument().set("id", "whole").set("many_ss", "red apple")),
                Commit.soft());
        assertThat(ids(solr, Criteria.startsWith("many_ss", "red app"))).isEqualTo("whole");
        assertThat(solr.search(StandardParser.all().filter(Criteria.startsWith("many_ss", "red app")))
                        .numFound())
                .isOne();
        assertThatExceptionOfType(SolrException.class)
                .isThrownBy(() -> ids(solr, Criteria.startsWith("many_txt", "red app")))
                .withMessageContaining("Give more letters");
    }

    @Test
    void stopWordsAndOtherTokenizersAreMetToo() {
        SolrTemplate solr = Topology.ONE_SHARD.scratch();
        String king = "The kings of wi-fi pop";
        solr.add(
                new SolrDocument()
                        .set("id", "king")
                        .set("king_txt_en", king)
                        .set("king_ws", king)
                        .set("king_s_lower", king),
                Commit.soft());
        assertThat(ids(solr, Criteria.startsWith("king_txt_en", "the king of w")))
                .isEqualTo("king");
        assertThat(ids(solr, Criteria.startsWith("king_txt_en", "king of pap"))).isEmpty();
        assertThat(ids(solr, Criteria.startsWith("king_ws", "of wi-f"))).isEqualTo("king");
        assertThat(ids(solr, Criteria.startsWith("king_s_lower", "the KINGS o")))
                .isEqualTo("king");
        assertThat(ids(solr, Criteria.startsWith("king_s_lower", "kings o"))).isEmpty();
    }

    private static String ids(SolrTemplate solr, Criteria criteria) {
        return OnEachTopology.ids(
                solr.search(StandardParser.of(criteria).sort("id asc")).hits());
    }
}
