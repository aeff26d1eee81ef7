package io.taiyo.internal.http;

import io.micrometer.observation.ObservationRegistry;
import io.taiyo.observation.SolrObservationConvention;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;
import org.springframework.web.client.RestClient;

/** What the template's builder collects for the transport, with the defaults. A transport copies what it needs. */
public final class HttpSettings {

    /** The template's collection, which tells how to read a URL that goes on after {@code /solr}. */
    public @Nullable String collection;

    public Duration connectTimeout = Duration.ofSeconds(2);
    public Duration readTimeout = Duration.ofSeconds(30);
    public Duration poolTimeout = Duration.ofSeconds(5);
    public int maxConnectionsPerNode = 64;

    public int maxAttempts = 5;
    public Duration initialBackoff = Duration.ofMillis(50);
    public Duration maxBackoff = Duration.ofSeconds(2);
    public Duration retryDeadline = Duration.ofSeconds(10);
    public @Nullable Duration discoveryInterval;
    public boolean routing = true;

    public long maxResponseBytes = 100L * 1024 * 1024;
    public int maxResponseDepth = 200;

    public @Nullable Function<Http, Credentials> credentials;
    public final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    public boolean compression;
    public Proxies.@Nullable Hop proxy;
    public @Nullable Supplier<SSLContext> sslContext;
    public @Nullable SSLParameters sslParameters;

    public final List<Consumer<RestClient.Builder>> restClientCustomizers = new ArrayList<>();
    public ObservationRegistry observationRegistry = ObservationRegistry.NOOP;
    public @Nullable SolrObservationConvention observationConvention;
}
