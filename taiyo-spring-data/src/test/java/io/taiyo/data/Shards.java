package io.taiyo.data;

import io.taiyo.SolrTemplate;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.query.Criteria;
import io.taiyo.schema.SolrField;
import io.taiyo.update.Commit;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** The collections that all tests share, on one Solr that ends with the JVM. */
public enum Shards {
    ONE(1),
    TWO(2);

    private static final Supplier<EmbeddedSolr> SERVER = SingletonSupplier.of(
            () -> EmbeddedSolr.builder().jvmArgs("-XX:TieredStopAtLevel=1").start());

    private static final Supplier<SolrTemplate> SOLR =
            SingletonSupplier.of(() -> SolrTemplate.builder().url(url()).build());

    private static final Supplier<SolrTemplate> BY_SKU = SingletonSupplier.of(() -> {
        solr().collections().create("by_sku", c -> c.shards(2).configSetFrom("classpath:configset"));
        return solr().collection("by_sku");
    });

    private final Supplier<SolrTemplate> catalog;
    private final Supplier<SolrTemplate> scratch;

    Shards(int shards) {
        this.catalog = SingletonSupplier.of(() -> {
            SolrTemplate solr = create("catalog" + shards, shards);
            solr.add(Item.CATALOG, Commit.soft());
            return solr;
        });
        this.scratch = SingletonSupplier.of(() -> {
            SolrTemplate solr = create(shards == 1 ? "products" : "scratch", shards);
            solr.schema()
                    .apply(changes -> changes.add(
                                    SolrField.of("name", "text_general").multiValued(false))
                            .add(SolrField.of("brand", "string"))
                            .add(SolrField.of("price", "pdouble"))
                            .add(SolrField.of("stock", "pint"))
                            .add(SolrField.of("unstored", "string")
                                    .stored(false)
                                    .docValues(false))
                            .add(SolrField.of("rank", "pint").stored(false).docValues(false))
                            .add(SolrField.of("sorted", "strings").stored(false).docValues(true)));
            return solr;
        });
    }

    private static SolrTemplate create(String name, int shards) {
        solr().collections().create(name, collection -> collection.shards(shards));
        return solr().collection(name);
    }

    static String url() {
        return SERVER.get().url();
    }

    /** Returns an emptied collection with the key sku, no nesting, and a search handler with settings of its own. */
    static SolrTemplate bySku() {
        BY_SKU.get().deleteByQuery(Criteria.all(), Commit.soft());
        return BY_SKU.get();
    }

    /** Returns a template with no collection. */
    public static SolrTemplate solr() {
        return SOLR.get();
    }

    /** Returns the collection of {@link Item#CATALOG}, which no test changes. */
    public SolrTemplate catalog() {
        return catalog.get();
    }

    <R> R catalog(Class<R> repository) {
        return new SolrRepositoryFactory(catalog()).getRepository(repository);
    }

    /** Returns a collection that has just been emptied. */
    public SolrTemplate scratch() {
        scratch.get().deleteByQuery(Criteria.all(), Commit.soft());
        return scratch.get();
    }

    <R> R scratch(Class<R> repository) {
        return new SolrRepositoryFactory(scratch()).getRepository(repository);
    }
}
