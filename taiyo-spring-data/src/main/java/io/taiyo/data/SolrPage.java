package io.taiyo.data;

import io.taiyo.response.Facets;
import io.taiyo.response.Hit;
import io.taiyo.response.SolrResponse;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Page;

/**
 * A page of a search, with all else that Solr said.
 *
 * @param <T> the type of the documents
 */
public interface SolrPage<T> extends Page<T> {

    /** Returns the whole response, which also has the groups and statistics, and tells of partial results. */
    SolrResponse<T> response();

    /** Returns the documents of this page with their scores, distances and highlights. */
    default List<Hit<T>> hits() {
        return response().hits();
    }

    /** Returns the facets, which cover all pages. */
    default Facets facets() {
        return response().facets();
    }

    /** Returns what the user may have meant, if the text seems misspelt. */
    default Optional<String> correction() {
        return response().correction();
    }
}
