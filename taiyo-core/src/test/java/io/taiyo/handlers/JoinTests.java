package io.taiyo.handlers;

import static io.taiyo.handlers.Library.ALL_BOOKS;
import static io.taiyo.handlers.Library.document;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.JoinQueryParser;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Library.class)
class JoinTests {

    private static final JoinQueryParser BY_SWEDES =
            JoinQueryParser.of("id", "author_s", Criteria.is("country_s", "SE"));

    @Parameter
    Library library;

    @Test
    void findsThePairsOnEveryShard() {
        assertThat(library.solr().count(BY_SWEDES)).isEqualTo(300);
        assertThat(library.ids(ALL_BOOKS.filter(BY_SWEDES).sort("n_i asc").rows(4)))
                .isEqualTo("b6 b7 b14 b15");
        assertThat(library.ids(JoinQueryParser.of("rank_i", "n_i", Criteria.is("country_s", "SE"))
                        .sort("n_i asc")))
                .isEqualTo("b6 b7");
        assertThat(library.solr().export(BY_SWEDES, Library.Book.class)).hasSize(300);
    }

    @Test
    void takesAnyParserAndGoesWhereverOneDoes() {
        var novelists =
                ExtendedDisMaxQueryParser.ofText("novels").queryField("bio_t").filter("-id:a1");
        var back = JoinQueryParser.of("author_s", "id", BY_SWEDES);

        assertThat(library.solr().count(JoinQueryParser.of("id", "author_s", novelists)))
                .isEqualTo(300);
        assertThat(library.ids(back.sort("id asc"))).isEqualTo("a6 a7");
        assertThat(library.ids(
                        KnnQueryParser.of("place", new float[] {0, 1}).topK(1).filter(back)))
                .isEqualTo("a6");
        assertThat(library.solr()
                        .search(ALL_BOOKS
                                .filter(BY_SWEDES.tagged("who"))
                                .facet(f -> f.field("author_s", o -> o.excludeTags("who"))))
                        .facets()
                        .field("author_s")
                        .buckets())
                .hasSize(8)
                .allMatch(bucket -> bucket.count() == 150);
    }

    @Test
    void valuesAreData() {
        for (String text : Library.ODD) {
            assertThat(library.ids(JoinQueryParser.of("id", "text_s", Criteria.is("text_s", text))))
                    .isEqualTo(text);
        }
    }

    @Test
    void readsAnotherCollectionAsItIsNow() {
        SolrTemplate other = switch (library) {
            case ONE_SHARD -> Library.TWO_SHARDS.solr();
            case TWO_SHARDS -> Library.ONE_SHARD.solr();
            case STANDALONE -> TestSolr.core();
        };
        String kind = "wish_" + library;
        var wished = ALL_BOOKS
                .filter(JoinQueryParser.of("book_s", "id", Criteria.is("kind_s", kind))
                        .fromCollection(other.collectionName().orElseThrow()))
                .sort("n_i asc");

        other.add(
                List.of(
                        document(kind, "w1").set("book_s", "b1"),
                        document(kind, "w2").set("book_s", "b2")),
                Commit.soft());
        assertThat(library.ids(wished)).isEqualTo("b1 b2");
        other.add(document(kind, "w2").set("book_s", "b3"), Commit.soft());
        assertThat(library.ids(wished)).isEqualTo("b1 b3");
        assertThatExceptionOfType(SolrException.class)
                .isThrownBy(() -> library.ids(BY_SWEDES.fromCollection("nowhere")))
                .withMessageContaining("nowhere");
    }

    @Test
    void aListOfKeysNeedsOneShard() {
        var liked =
                JoinQueryParser.of("likes_ss", "id", Criteria.is("id", "a1")).sort("n_i asc");

        if (library == Library.TWO_SHARDS) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> library.ids(liked))
                    .withMessageContainingAll("'likes_ss'", "multi-valued", "sameShard()");
            assertThat(library.solr().count(BY_SWEDES.sameShard())).isBetween(1L, 299L);
        } else {
            assertThat(library.ids(liked)).isEqualTo("b1 b101");
        }
    }
}
