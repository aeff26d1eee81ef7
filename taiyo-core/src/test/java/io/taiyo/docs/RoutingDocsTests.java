package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.Commit;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RoutingDocsTests {

    @Test
    void aTenantsView() {
        String name = TestSolr.uniqueName("tenants");
        TestSolr.cloud().collections().create(name, c -> c.shards(2).param("router.field", "tenant_s"));
        SolrTemplate solr = TestSolr.cloud().collection(name);
        solr.add(Map.of("id", "42", "tenant_s", "acme", "n_i", 1), Commit.soft());

        SolrTemplate acme = solr.route("acme");
        acme.update(AtomicUpdate.of("42").increment("n_i", 1));
        long found = acme.count(StandardParser.of(Criteria.is("tenant_s", "acme")));

        assertThat(found).isEqualTo(1);
        assertThat(acme.get("42", SolrDocument.class).orElseThrow().get("n_i", Integer.class))
                .isEqualTo(2);
    }
}
