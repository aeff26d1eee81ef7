package io.taiyo.compatibility;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.autoconfigure.migration.SolrMigrationsEndpoint;
import io.taiyo.document.SolrDocument;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.exception.SolrException;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.query.TermsQueryParser;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.BulkIndexer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.registry.HealthContributorRegistry;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The names that configuration files, dashboards and alerts hold. */
final class Names {

    private static final String METADATA = "META-INF/spring-configuration-metadata.json";

    private final ApplicationContext context;
    private final Set<String> facts;
    private final SolrTemplate solr;

    Names(ApplicationContext context, Set<String> facts) {
        this.context = context;
        this.facts = facts;
        this.solr = context.getBean(SolrTemplate.class);
    }

    void read() throws IOException {
        properties();
        health();
        meters(this::work);
        String id = SolrMigrationsEndpoint.class.getAnnotation(Endpoint.class).id();
        shape("endpoint " + id, context.getBean(SolrMigrationsEndpoint.class).migrations());
    }

    /** Kills a standalone server, whose data the next run then finds as a crash left it. A cloud stops cleanly. */
    void readWithSolrDown() {
        if (!solr.collections().isCloud()) {
            context.getBean(EmbeddedSolr.class).kill(0);
            meters(() -> assertThatExceptionOfType(SolrException.class)
                    .isThrownBy(() -> solr.execute(SolrRequest.get("select"))));
            health();
        }
    }

    private void properties() throws IOException {
        for (URL metadata : Collections.list(Names.class.getClassLoader().getResources(METADATA))) {
            if (metadata.getPath().matches(".*/taiyo-[^/]*\\.jar!.*")) {
                try (InputStream in = metadata.openStream()) {
                    for (JsonNode property : JsonMapper.shared().readTree(in).path("properties")) {
                        facts.add("property " + property.path("name").asString());
                    }
                }
            }
        }
    }

    private void health() {
        var contributor = context.getBean(HealthContributorRegistry.class).getContributor("solr");
        var indicator = (HealthIndicator) Objects.requireNonNull(contributor, "No health contributor is named solr");
        Health health = Objects.requireNonNull(indicator.health());
        shape("health " + health.getStatus(), health.getDetails());
        facts.add("health " + health.getStatus() + " has the mode "
                + health.getDetails().get("mode"));
    }

    private void work() {
        solr.add(new SolrDocument().set("id", "scratch"));
        solr.update(AtomicUpdate.of("scratch").set("stock_i", 1));
        solr.get("scratch", SolrDocument.class);
        try (BulkIndexer indexer = solr.bulk()) {
            indexer.add(new SolrDocument().set("id", "scratch"));
        }
        solr.deleteById("scratch");
        solr.deleteByQuery("id:scratch");
        solr.commit();
        solr.ping();
        solr.schema().read();
        solr.count(StandardParser.all());
        solr.search(ExtendedDisMaxQueryParser.ofText("run").queryField("title"));
        solr.search(TermsQueryParser.of("id", List.of("item1")));
        solr.search(KnnQueryParser.of("position", new float[] {1, 0, 0}));
        assertThatExceptionOfType(SolrException.class).isThrownBy(() -> solr.search("no_such_field:1"));
    }

    // Only what the work moves, since start-up has more to do in an empty folder than in a filled one.
    private void meters(Runnable work) {
        MeterRegistry registry = context.getBean(MeterRegistry.class);
        Map<Meter.Id, Double> before = new HashMap<>();
        registry.forEachMeter(meter -> before.put(meter.getId(), count(meter)));
        work.run();
        for (Meter meter : registry.getMeters()) {
            Meter.Id id = meter.getId();
            boolean moved = meter instanceof Gauge || count(meter) > before.getOrDefault(id, 0.0);
            if (moved && id.getName().startsWith("taiyo.")) {
                facts.add("meter " + id.getName() + " is a " + id.getType());
                id.getTags()
                        .forEach(
                                tag -> facts.add("tag " + tag.getKey() + "=" + tag.getValue() + " of " + id.getName()));
            }
        }
    }

    private static double count(Meter meter) {
        if (meter instanceof Timer timer) {
            return (double) timer.count();
        }
        return meter instanceof Counter counter ? counter.count() : 0;
    }

    private void shape(String name, Object value) {
        paths(name, JsonMapper.shared().valueToTree(value));
    }

    private void paths(String path, JsonNode node) {
        facts.add(path + " is " + node.getNodeType());
        if (node.isArray()) {
            node.forEach(element -> paths(path + "/*", element));
        }
        node.properties().forEach(property -> paths(path + "/" + property.getKey(), property.getValue()));
    }
}
