package io.taiyo.query;

import io.taiyo.SolrTemplate;
import io.taiyo.document.TextEncoder;
import io.taiyo.testing.LegacySolr;
import io.taiyo.testing.TestSolr;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** The collections that the search tests share: a catalog that stays as it is, and a scratch one to add to. */
public enum Topology {
    ONE_SHARD(() -> Catalog.fill(TestSolr.collection(1)), () -> TestSolr.collection(1)),
    TWO_SHARDS(() -> Catalog.fill(TestSolr.collection(2)), () -> TestSolr.collection(2)),
    /** Two shards of an old installation. Only its catalog has the key {@code sku}. */
    LEGACY(
            () -> Catalog.addProducts(LegacySolr.configSet().collection(2), LegacySolr.KEY),
            () -> LegacySolr.configSet()
                    .schema("<uniqueKey>sku", "<uniqueKey>id")
                    .schema(" required=\"true\"", "")
                    .collection(2));

    /** Puts texts about searching, music and cameras on an axis each. */
    public static final TextEncoder ENCODER = text -> new float[] {
        text.contains("search") ? 1 : 0.01f, text.contains("music") ? 1 : 0, text.contains("camera") ? 1 : 0, 0
    };

    private static final Supplier<SolrTemplate> CLIENT = SingletonSupplier.of(() -> SolrTemplate.builder()
            .url(TestSolr.cloudUrls().toArray(String[]::new))
            .textEncoder(ENCODER)
            .build());

    private final Supplier<SolrTemplate> catalog;

    private final Supplier<SolrTemplate> scratch;

    Topology(Supplier<SolrTemplate> catalog, Supplier<SolrTemplate> scratch) {
        this.catalog = SingletonSupplier.of(() -> withEncoder(catalog.get()));
        this.scratch = SingletonSupplier.of(() -> withEncoder(scratch.get()));
    }

    public SolrTemplate catalog() {
        return catalog.get();
    }

    public SolrTemplate scratch() {
        return scratch.get();
    }

    private static SolrTemplate withEncoder(SolrTemplate solr) {
        return CLIENT.get().collection(solr.collectionName().orElseThrow());
    }
}
