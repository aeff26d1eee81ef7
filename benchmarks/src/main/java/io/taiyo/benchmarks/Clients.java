package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import io.taiyo.SolrTemplateBuilder;
import io.taiyo.admin.SolrRequest;
import io.taiyo.schema.SchemaChanges;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.impl.CloudHttp2SolrClient;
import org.apache.solr.client.solrj.impl.CloudLegacySolrClient;
import org.apache.solr.client.solrj.impl.CloudSolrClient;
import org.apache.solr.client.solrj.impl.Http2SolrClient;
import org.apache.solr.client.solrj.impl.HttpSolrClient;
import org.apache.solr.common.cloud.Replica;
import org.springframework.util.Assert;

/** The contenders' clients, each with its defaults. */
@SuppressWarnings("deprecation") // SolrJ's Apache clients are deprecated, but often the faster ones.
record Clients(
        List<String> urls,
        SolrTemplate taiyo,
        SolrClient jetty,
        SolrClient apache,
        Floor floor,
        ExecutorService threads)
        implements Closeable {

    static final int THREADS = 16;

    static Clients ofNode(String url) {
        return of(List.of(url), new Http2SolrClient.Builder(url).build(), new HttpSolrClient.Builder(url).build());
    }

    /** Gives Taiyo the nodes' URLs, and SolrJ ZooKeeper, which spares it every request for the cluster's state. */
    static Clients ofCloud(List<String> urls) {
        List<String> zooKeeper;
        try (SolrTemplate solr = template(urls).build()) {
            zooKeeper = List.of(String.valueOf(
                    solr.execute(SolrRequest.get("/admin/info/system")).get("zkHost")));
        }
        return of(
                urls,
                new CloudHttp2SolrClient.Builder(zooKeeper, Optional.empty()).build(),
                new CloudLegacySolrClient.Builder(zooKeeper, Optional.empty()).build());
    }

    private static Clients of(List<String> urls, SolrClient jetty, SolrClient apache) {
        return new Clients(
                urls, template(urls).build(), jetty, apache, new Floor(), Executors.newFixedThreadPool(THREADS));
    }

    static SolrTemplateBuilder template(List<String> urls) {
        return SolrTemplate.builder().url(urls.toArray(String[]::new));
    }

    /** Creates a collection or core, and returns its name. In a cloud each shard has a node of its own. */
    String create(String name, int shards, UnaryOperator<SchemaChanges> schema) {
        taiyo.collections().create(name, c -> c.shards(shards).fieldGuessing(false));
        taiyo.collection(name).schema().apply(schema);
        if (jetty instanceof CloudSolrClient cloud) {
            long nodes = cloud.getClusterState().getCollection(name).getReplicas().stream()
                    .map(Replica::getNodeName)
                    .distinct()
                    .count();
            Assert.state(nodes == shards, () -> "Solr put " + shards + " shards on " + nodes + " node(s)");
        }
        return name;
    }

    /** Runs tasks side by side, and throws if one does. */
    void runAll(List<Callable<Boolean>> tasks) throws Exception {
        for (Future<Boolean> task : threads.invokeAll(tasks)) {
            task.get();
        }
    }

    @Override
    public void close() throws IOException {
        threads.shutdown();
        taiyo.close();
        jetty.close();
        apache.close();
        floor.close();
    }
}
