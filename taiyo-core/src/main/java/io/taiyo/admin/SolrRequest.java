package io.taiyo.admin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.MimeTypeUtils;

/**
 * An immutable request to any Solr API that has no typed method, for {@code SolrTemplate.execute}.
 *
 * <pre>{@code
 * Map<String, Object> config = solr.execute(SolrRequest.get("config/overlay"));
 * }</pre>
 *
 * <p>A path is relative to the collection, or to the node if it starts with a slash: {@code /admin/info/system}. Only a
 * GET is repeated when its outcome is unknown, so POST whatever changes something.
 */
public final class SolrRequest {

    private final String method;
    private final String path;
    private final List<Map.Entry<String, String>> params;
    private final @Nullable Object body;
    private final @Nullable Duration timeout;

    private SolrRequest(
            String method,
            String path,
            List<Map.Entry<String, String>> params,
            @Nullable Object body,
            @Nullable Duration timeout) {
        this.method = method;
        this.path = Objects.requireNonNull(path, "path must not be null");
        this.params = params;
        this.body = body;
        this.timeout = timeout;
    }

    /** Starts a GET request. */
    public static SolrRequest get(String path) {
        return new SolrRequest("GET", path, List.of(), null, null);
    }

    /** Starts a POST request. */
    public static SolrRequest post(String path) {
        return new SolrRequest("POST", path, List.of(), null, null);
    }

    /** Starts a PUT request. */
    public static SolrRequest put(String path) {
        return new SolrRequest("PUT", path, List.of(), null, null);
    }

    /** Starts a DELETE request. */
    public static SolrRequest delete(String path) {
        return new SolrRequest("DELETE", path, List.of(), null, null);
    }

    /** Adds a parameter to the URL. Call it again for a further value. */
    public SolrRequest param(String name, Object value) {
        List<Map.Entry<String, String>> more = new ArrayList<>(params);
        more.add(Map.entry(name, value.toString()));
        return new SolrRequest(method, path, List.copyOf(more), body, timeout);
    }

    /** Sets the body: maps, lists and plain values to write as JSON, or a string that is JSON already. */
    public SolrRequest json(Object body) {
        return withBody(body);
    }

    /** Sets a body of any kind, such as {@code text/csv}, to a copy of the bytes. */
    public SolrRequest body(String contentType, byte[] content) {
        Assert.notNull(content, "content must not be null");
        Assert.isTrue(
                contentType != null && contentType.chars().allMatch(c -> c >= ' ' && c <= '~'),
                "contentType must be a media type in ASCII, on one line");
        Assert.isTrue(
                MimeTypeUtils.parseMimeType(contentType).isConcrete(),
                () -> "contentType must have no wildcard, but is " + contentType);
        return withBody(new Content(contentType, content.clone()));
    }

    private SolrRequest withBody(Object body) {
        if (method.equals("GET")) {
            throw new IllegalArgumentException("A GET request has no body. Use SolrRequest.post(\"" + path + "\").");
        }
        return new SolrRequest(method, path, params, body, timeout);
    }

    /** Limits the whole request, retries included, in place of the template's read timeout. */
    public SolrRequest timeout(Duration timeout) {
        if (timeout.toMillis() < 1) {
            throw new IllegalArgumentException("timeout must be at least 1 ms, but is " + timeout);
        }
        return new SolrRequest(method, path, params, body, timeout);
    }

    /** Returns the HTTP method. */
    public String method() {
        return method;
    }

    /** Returns the path. */
    public String path() {
        return path;
    }

    /** Returns the parameters, in the order they were added. */
    public List<Map.Entry<String, String>> params() {
        return params;
    }

    /** Returns the body, if it was set as JSON. */
    public Optional<Object> json() {
        return body instanceof Content ? Optional.empty() : Optional.ofNullable(body);
    }

    /** Returns a copy of the body, if it was set as bytes. */
    public Optional<byte[]> body() {
        return body instanceof Content content ? Optional.of(content.bytes.clone()) : Optional.empty();
    }

    /** Returns the type of the body, if it was set as bytes. */
    public Optional<String> contentType() {
        return body instanceof Content content ? Optional.of(content.type) : Optional.empty();
    }

    /** Returns the time limit, if the request has its own. */
    public Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    /** Returns the method and the path. Parameters and body may hold secrets, so they are left out. */
    @Override
    public String toString() {
        return method + " " + path;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed out.
    private record Content(String type, byte[] bytes) {}
}
