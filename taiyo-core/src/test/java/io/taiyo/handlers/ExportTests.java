package io.taiyo.handlers;

import static io.taiyo.handlers.Library.ALL_BOOKS;
import static io.taiyo.handlers.Library.BOOKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.micrometer.observation.tck.TestObservationRegistry;
import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.handlers.Library.Book;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.HybridQueryParser;
import io.taiyo.query.QueryParser;
import io.taiyo.query.StandardParser;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.util.unit.DataSize;

@ParameterizedClass
@EnumSource(Library.class)
class ExportTests {

    @Parameter
    Library library;

    record Id(String id) {}

    private <T> List<T> export(QueryParser<?> parser, Class<T> type) {
        try (Stream<T> all = library.solr().export(parser, type)) {
            return all.toList();
        }
    }

    private List<String> ids(QueryParser<?> parser) {
        return export(parser, Id.class).stream().map(Id::id).toList();
    }

    @Test
    void givesEveryHitWhateverTheLimitOnAResponse() {
        TestObservationRegistry registry = TestObservationRegistry.create();
        try (SolrTemplate solr = library.client()
                .maxResponseSize(DataSize.ofKilobytes(100))
                .observationRegistry(registry)
                .build()) {
            List<Book> books = solr.export(ALL_BOOKS.rows(5), Book.class)
                    .sorted(Comparator.comparing(Book::n))
                    .toList();

            assertThat(books).isEqualTo(BOOKS);
            assertThat(solr.connections().active()).isZero();
            assertThat(registry).hasAnObservationWithAKeyValue("operation", "export");
            assertThat(registry).hasAnObservationWithAKeyValue("collection", library.collection());
            assertThatExceptionOfType(SolrException.class).isThrownBy(() -> solr.search(ALL_BOOKS.rows(1200)));
        }
    }

    @Test
    void keepsTheOrderAcrossShards() {
        List<String> upwards = BOOKS.stream().map(Book::id).toList();

        for (String field : List.of("n_i", "big_l", "price_f", "at_dt")) {
            assertThat(ids(ALL_BOOKS.sort(field + " asc"))).as(field).isEqualTo(upwards);
        }
        assertThat(ids(ALL_BOOKS.sort("author_s desc", "n_i asc").start(1))).startsWith("b15", "b23", "b31");
        QueryParser<?> odd = StandardParser.of("kind_s:odd").sort("text_s asc").rows(20);
        assertThat(String.join(" ", ids(odd))).isEqualTo(library.ids(odd));
    }

    @Test
    void aMissingValueSortsAsZeroOrAsTheLowestText() {
        var some = StandardParser.of("id:(a1 a2 a3 b1 b2 b3)");

        assertThat(ids(some.sort("n_i desc", "id asc"))).containsExactly("b3", "b2", "b1", "a1", "a2", "a3");
        assertThat(ids(some.sort("country_s asc", "id asc"))).containsExactly("b1", "b2", "b3", "a1", "a2", "a3");
    }

    @Test
    void takesAnyParserAndAnyText() {
        assertThat(ids(ExtendedDisMaxQueryParser.ofText("novels ${q}").queryField("bio_t")))
                .containsExactlyInAnyOrder("a0", "a1", "a2");
        assertThat(export(
                        StandardParser.of(Criteria.in("text_s", Library.ODD)).fieldList("text_s"), SolrDocument.class))
                .extracting(document -> document.get("text_s"))
                .containsExactlyInAnyOrderElementsOf(Library.ODD);
        assertThat(export(StandardParser.of("id:a3").fieldList("2024_sales_i"), SolrDocument.class))
                .containsExactly(new SolrDocument().set("2024_sales_i", 3));
        assertThat(ids(StandardParser.of(Criteria.none()))).isEmpty();
    }

    @Test
    void closingEarlyGivesTheConnectionsBack() {
        try (SolrTemplate solr = library.client().build()) {
            try (Stream<Book> books = solr.export(ALL_BOOKS.sort("n_i asc"), Book.class)) {
                assertThat(books.findFirst()).contains(BOOKS.get(0));
                assertThat(solr.connections().active()).isPositive();
            }
            assertThat(solr.connections().active()).isZero();
        }
    }

    @Test
    void whatSolrCannotExportIsAnError() {
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> ids(StandardParser.of("unknown:1")))
                .withMessageContaining("undefined field");
        assertThatExceptionOfType(SolrException.class).isThrownBy(() -> ids(ALL_BOOKS.sort("tags_ss asc")));
        for (QueryParser<?> parser : List.of(
                ALL_BOOKS.sort("score desc"),
                ALL_BOOKS.sort("sum(n_i,1) asc"),
                ALL_BOOKS.fieldList("twice:sum(n_i,n_i)"),
                ALL_BOOKS.timeAllowed(Duration.ofMillis(1)),
                ALL_BOOKS.group(group -> group.by("author_s")),
                ALL_BOOKS.pin("a1"),
                HybridQueryParser.of(ALL_BOOKS, ALL_BOOKS))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> library.solr().export(parser, Id.class))
                    .withMessageStartingWith("export ");
        }
    }
}
