package io.taiyo.data;

import io.taiyo.query.QueryParser;
import org.springframework.data.domain.Pageable;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.data.repository.ListPagingAndSortingRepository;
import org.springframework.data.repository.NoRepositoryBean;

/**
 * A Spring Data repository of the documents in one collection.
 *
 * <pre>{@code
 * interface Products extends SolrRepository<Product, String> {
 *     List<Product> findByBrandAndPriceLessThanOrderByPrice(String brand, double price);
 * }
 * }</pre>
 *
 * <p>The collection is the one that the type's {@link io.taiyo.document.SolrCollection} names, or else the template's.
 * A failure is a {@link org.springframework.dao.DataAccessException}.
 *
 * @param <T> the type of the documents
 * @param <ID> the type of their unique key
 */
@NoRepositoryBean
public interface SolrRepository<T, ID> extends ListCrudRepository<T, ID>, ListPagingAndSortingRepository<T, ID> {

    /** Returns a page of any search. The pageable's sort, if it has one, replaces the parser's. */
    SolrPage<T> search(QueryParser<?> parser, Pageable pageable);
}
