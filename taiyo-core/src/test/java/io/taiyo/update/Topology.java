package io.taiyo.update;

import io.taiyo.SolrTemplate;
import io.taiyo.SolrTemplateBuilder;
import io.taiyo.admin.SolrRequest;
import io.taiyo.testing.LegacySolr;
import io.taiyo.testing.TestSolr;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** The collections that the tests of documents and writes share. Tests keep apart by using ids of their own. */
public enum Topology {
    STANDALONE(TestSolr::core, TestSolr::standaloneUrl),
    TWO_SHARDS(() -> TestSolr.collection(2), () -> TestSolr.cloudUrls().get(0)),
    /** Two shards on an old configset. A type's property {@code id} is mapped to its key. */
    LEGACY(
            () -> LegacySolr.configSet().collection(2),
            () -> TestSolr.cloudUrls().get(0));

    // The field "inc" would make Solr take an increment in JSON for a child document.
    private static final String FIELDS = """
            {"add-field-type": [
               {"name": "cosine3", "class": "solr.DenseVectorField", "vectorDimension": 3, "similarityFunction": "cosine"},
               {"name": "plain3", "class": "solr.DenseVectorField", "vectorDimension": 3},
               {"name": "bytes3", "class": "solr.DenseVectorField", "vectorDimension": 3, "vectorEncoding": "BYTE"}],
             "add-field": [
               {"name": "vector", "type": "cosine3"},
               {"name": "position", "type": "plain3"},
               {"name": "quantized", "type": "bytes3"},
               {"name": "title", "type": "text_general", "multiValued": false},
               {"name": "body", "type": "text_general", "multiValued": false},
               {"name": "tags", "type": "strings"},
               {"name": "views", "type": "pint"},
               {"name": "inc", "type": "string"},
               {"name": "published_date", "type": "pdate"}],
             "add-dynamic-field": {"name": "*_bin", "type": "binary"}}
            """;

    private final Supplier<SolrTemplate> solr;
    private final Supplier<String> url;

    Topology(Supplier<SolrTemplate> create, Supplier<String> url) {
        this.url = url;
        this.solr = SingletonSupplier.of(() -> {
            SolrTemplate created = create.get();
            if (key().equals(LegacySolr.KEY)) {
                return builder(created.collectionName().orElseThrow()).build();
            }
            created.execute(SolrRequest.post("schema").json(FIELDS));
            return created;
        });
    }

    public static String newId() {
        return UUID.randomUUID().toString();
    }

    /** Returns those whose schema has {@code _nest_path_}, and the key {@code id}. */
    public static List<Topology> modern() {
        return List.of(STANDALONE, TWO_SHARDS);
    }

    public String key() {
        return this == LEGACY ? LegacySolr.KEY : "id";
    }

    public SolrTemplate solr() {
        return solr.get();
    }

    public String url() {
        return url.get();
    }

    public String collection() {
        return solr().collectionName().orElseThrow();
    }

    /** Starts a template of the caller's own on this collection. */
    public SolrTemplateBuilder builder() {
        return builder(collection());
    }

    private SolrTemplateBuilder builder(String collection) {
        SolrTemplateBuilder builder = SolrTemplate.builder().url(url()).collection(collection);
        return this == LEGACY ? builder.mapper(LegacySolr::idAsKey) : builder;
    }
}
