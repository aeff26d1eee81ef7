package io.taiyo.routing;

import io.taiyo.SolrTemplate;
import io.taiyo.SolrTemplateBuilder;
import io.taiyo.admin.CollectionOptions;
import io.taiyo.admin.SolrRequest;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.TestSolr;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The shared cloud as another process sees it, whose changes no template under test hears of. */
final class Cloud {

    private Cloud() {}

    record Item(String id, String tenant_s, Integer n_i, Long _version_) {

        Item(String id, String tenant) {
            this(id, tenant, 0, null);
        }
    }

    static List<Item> items(String prefix, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Item(prefix + i, "t" + i))
                .toList();
    }

    static List<String> ids(List<Item> items) {
        return items.stream().map(Item::id).toList();
    }

    static String create(UnaryOperator<CollectionOptions> options) {
        String name = TestSolr.uniqueName("routed");
        TestSolr.cloud().collections().create(name, options);
        return name;
    }

    static SolrTemplateBuilder builder(String collection) {
        return SolrTemplate.builder()
                .url(TestSolr.cloudUrls().toArray(String[]::new))
                .collection(collection);
    }

    static SolrRequest admin(String action) {
        return SolrRequest.post("/admin/collections").param("action", action);
    }

    /** Commits, and returns what a search finds, copies of an id on several shards included. */
    static List<String> stored(String collection, String prefix) {
        SolrTemplate solr = TestSolr.cloud().collection(collection);
        solr.commit();
        var query = StandardParser.of("id:" + prefix + "*")
                .facet(f -> f.fields("id").limit(-1).minCount(1));
        return solr.search(query.rows(0)).facets().field("id").buckets().stream()
                .flatMap(bucket -> IntStream.range(0, (int) bucket.count()).mapToObj(i -> bucket.value()))
                .toList();
    }
}
