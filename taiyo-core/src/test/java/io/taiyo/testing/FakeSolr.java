package io.taiyo.testing;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.taiyo.SolrTemplate;
import io.taiyo.SolrTemplateBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A loopback server for the faults that a real Solr will not produce on demand. */
public final class FakeSolr implements AutoCloseable {

    public static final Answer OK = json(200, "{\"responseHeader\":{\"status\":0,\"QTime\":7},\"status\":\"OK\"}");

    /** Answers the look-up of the unique key that comes before a template's first search or write. */
    public static final Answer SCHEMA = json(200, "{\"schema\":{\"uniqueKey\":\"id\"}}");

    /** Reads the request, then closes the connection without a word. */
    public static final Answer HANG_UP = (request, exchange) -> exchange.close();

    /** Reads the request, then says nothing until the server is closed. */
    public static final Answer SILENCE = (request, exchange) -> Thread.sleep(Long.MAX_VALUE);

    static {
        // The JDK's server writes headers and body apart, so each answer would wait 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Request> requests = new CopyOnWriteArrayList<>();

    /** Starts a server that gives these answers in turn, and the last one from then on. */
    public FakeSolr(Answer... answers) {
        this(listen(0), answers);
    }

    public FakeSolr(HttpServer server, Answer... answers) {
        this.server = server;
        AtomicInteger turn = new AtomicInteger();
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                Request request = new Request(
                        exchange.getRequestMethod(),
                        exchange.getRequestURI(),
                        exchange.getRequestHeaders(),
                        exchange.getRequestBody().readAllBytes());
                requests.add(request);
                answers[Math.min(turn.getAndIncrement(), answers.length - 1)].give(request, exchange);
            } catch (InterruptedException ex) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    public static HttpServer listen(int port) {
        try {
            return HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    public static Answer json(int status, String body) {
        return answer(status, "application/json", body);
    }

    public static Answer error(int status, String message) {
        return json(status, "{\"error\":{\"msg\":\"" + message + "\",\"code\":" + status + "}}");
    }

    public static Answer answer(int status, String contentType, String body) {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        return (request, exchange) -> {
            exchange.getResponseHeaders().set("Content-Type", contentType);
            exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
        };
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port() + "/solr";
    }

    /** Returns a builder for the collection "books" on this server, with no routing and short pauses between retries. */
    public SolrTemplateBuilder builder() {
        return SolrTemplate.builder()
                .url(url())
                .collection("books")
                .routing(false)
                .backoff(Duration.ofMillis(1), Duration.ofMillis(4));
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    public record Request(String method, URI uri, Headers headers, byte[] bytes) {

        public String body() {
            return new String(bytes, StandardCharsets.UTF_8);
        }

        public String header(String name) {
            return headers.getFirst(name);
        }
    }

    @FunctionalInterface
    public interface Answer {

        void give(Request request, HttpExchange exchange) throws IOException, InterruptedException;

        default Answer withHeader(String name, String value) {
            return (request, exchange) -> {
                exchange.getResponseHeaders().set(name, value);
                give(request, exchange);
            };
        }
    }
}
