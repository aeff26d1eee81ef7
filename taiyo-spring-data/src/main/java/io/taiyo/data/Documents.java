package io.taiyo.data;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrCollection;
import io.taiyo.document.TypeMapping;
import io.taiyo.query.Criteria;
import io.taiyo.query.QueryParser;
import io.taiyo.update.Commit;
import java.util.List;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.util.Assert;

/** The documents of one type: where they are, how they are mapped, and how their writes commit. */
record Documents<T>(
        SolrTemplate solr,
        Class<T> type,
        TypeMapping mapping,
        PersistentEntity<?, ?> entity,
        SolrPaging<T> paging,
        Commit commit) {

    static <T> Documents<T> of(SolrTemplate template, Class<T> type, PersistentEntity<?, ?> entity, Commit commit) {
        SolrCollection named = AnnotatedElementUtils.findMergedAnnotation(type, SolrCollection.class);
        SolrTemplate solr = named == null || named.value().isEmpty() ? template : template.collection(named.value());
        Assert.state(
                solr.collectionName().isPresent(),
                () -> "A repository of " + type.getName() + " has no collection. Name one with @SolrCollection on "
                        + "that type, or set taiyo.solr.collection.");
        TypeMapping mapping = solr.mapping(type);
        return new Documents<>(solr, type, mapping, entity, new SolrPaging<>(solr, type, mapping), commit);
    }

    /** Leaves out children, which Solr also matches as documents of their own. */
    QueryParser<?> withoutChildren(QueryParser<?> parser) {
        return mapping.hasChildren() ? parser.filter(Criteria.topLevel()) : parser;
    }

    void delete(Criteria criteria) {
        solr.deleteByQuery(mapping.hasChildren() ? criteria.and(Criteria.topLevel()) : criteria, commit);
    }

    void deleteByKeys(List<?> entities) {
        String key = mapping.uniqueKey();
        solr.deleteById(
                entities.stream().map(each -> mapping.write(each).get(key)).toList(), commit);
    }
}
