package io.taiyo.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SolrResponseTests {

    @Test
    void isMadeFromAList() {
        SolrResponse<CharSequence> found = SolrResponse.of(List.of("a", "b"));
        assertThat(found.docs()).containsExactly("a", "b");
        assertThat(found.hits()).extracting(Hit::doc, Hit::score).containsExactly(tuple("a", 1f), tuple("b", 1f));
        assertThat(found.numFound()).isEqualTo(2);
        assertThat(found.facets().field("any").buckets()).isEmpty();
        assertThat(found).isEqualTo(SolrResponse.of(List.of("a", "b")));
    }

    @Test
    void mayBeOnePageOfMore() {
        var hit = new Hit<>("a", "1", 2, OptionalDouble.empty(), Map.of("title", List.of("<em>a</em>")));
        var found = SolrResponse.ofHits(List.of(hit), 10, 40);
        assertThat(List.of(found.start(), found.numFound())).containsExactly(10L, 40L);
        assertThat(found.highlighting()).containsExactly(entry("1", hit.highlights()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolrResponse.of(List.of("a"), 10, 10))
                .withMessageContaining("at least 11");
    }
}
