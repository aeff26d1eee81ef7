package io.taiyo.internal.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;

/** Passes exchanges through a {@link RestClient}, so that the user's interceptors and default headers apply. */
final class CustomizedClient {

    private static final String ATTEMPT = Attempt.class.getName();

    private final RestClient rest;

    CustomizedClient(List<Consumer<RestClient.Builder>> customizers, Http.Wire wire) {
        RestClient.Builder builder = RestClient.builder()
                .configureMessageConverters(c -> c.addCustomConverter(new ByteArrayHttpMessageConverter()));
        customizers.forEach(customizer -> customizer.accept(builder));
        this.rest = builder.requestFactory((uri, method) -> new Outgoing(wire, method, uri))
                .build();
    }

    Http.Response send(Attempt attempt, Http.Request request) throws IOException {
        RestClient.RequestBodySpec spec = rest.method(request.method())
                .uri(URI.create(request.origin().url() + request.target()))
                .attribute(ATTEMPT, attempt);
        request.headers().forEach(spec::header);
        Call.Body body = request.body();
        if (body != null) {
            spec.header(HttpHeaders.CONTENT_TYPE, body.contentType())
                    .contentLength(body.length())
                    .body(out -> out.write(body.bytes(), 0, body.length()));
        }
        try {
            return spec.exchangeForRequiredValue((sent, response) -> new Intercepted(response), false);
        } catch (ResourceAccessException ex) {
            // An interceptor may have dropped the request's attributes, and then nobody knows how far it got.
            attempt.sent |= !attempt.tracked;
            throw ex.getCause() instanceof IOException cause ? cause : new IOException(ex);
        }
    }

    /** The request as the last interceptor has left it. */
    private static final class Outgoing extends AbstractClientHttpRequest implements StreamingHttpOutputMessage {

        private final Http.Wire wire;
        private final HttpMethod method;
        private final URI uri;
        private final ByteArrayOutputStream buffer = new ByteArrayOutputStream(0);
        private @Nullable Body streamed;

        Outgoing(Http.Wire wire, HttpMethod method, URI uri) {
            this.wire = wire;
            this.method = method;
            this.uri = uri;
        }

        @Override
        public HttpMethod getMethod() {
            return method;
        }

        @Override
        public URI getURI() {
            return uri;
        }

        @Override
        public void setBody(Body body) {
            streamed = body;
        }

        @Override
        protected OutputStream getBodyInternal(HttpHeaders headers) {
            return buffer;
        }

        @Override
        protected ClientHttpResponse executeInternal(HttpHeaders headers) throws IOException {
            var head = new BasicClassicHttpRequest(method.name(), null, null, Origin.target(uri));
            headers.forEach((name, values) -> {
                if (name.equalsIgnoreCase(HttpHeaders.COOKIE)) {
                    head.addHeader(name, String.join("; ", values));
                } else if (!name.equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH)
                        && !name.equalsIgnoreCase(HttpHeaders.TRANSFER_ENCODING)) {
                    values.forEach(value -> head.addHeader(name, value));
                }
            });
            Attempt attempt = getAttributes().get(ATTEMPT) instanceof Attempt own ? own : new Attempt(false, null);
            return new Incoming(wire.send(attempt, Origin.of(uri, true), head, content(headers.getContentLength())));
        }

        private Http.@Nullable Content content(long length) throws IOException {
            if (streamed != null) {
                if (length >= 0) {
                    return new Http.Content(length, streamed::writeTo);
                }
                streamed.writeTo(buffer);
            }
            return buffer.size() == 0 ? null : new Http.Content(buffer.size(), buffer::writeTo);
        }
    }

    /** The response as the last interceptor gets it. */
    private static final class Incoming implements ClientHttpResponse {

        private final Connections.Exchanged response;
        private final HttpHeaders headers = new HttpHeaders();

        Incoming(Connections.Exchanged response) {
            this.response = response;
            for (Header header : response.head.getHeaders()) {
                headers.add(header.getName(), header.getValue());
            }
        }

        @Override
        public HttpStatusCode getStatusCode() {
            return HttpStatusCode.valueOf(response.status());
        }

        @Override
        public String getStatusText() {
            return Objects.requireNonNullElse(response.head.getReasonPhrase(), "");
        }

        @Override
        public HttpHeaders getHeaders() {
            return headers;
        }

        @Override
        public InputStream getBody() {
            return response;
        }

        @Override
        public void close() {
            response.close();
        }
    }

    /** The response as the first interceptor has left it. */
    private record Intercepted(ClientHttpResponse response) implements Http.Response {

        @Override
        public int status() throws IOException {
            return response.getStatusCode().value();
        }

        @Override
        public @Nullable String header(String name) {
            return response.getHeaders().getFirst(name);
        }

        @Override
        public InputStream body() throws IOException {
            return response.getBody();
        }

        @Override
        public void close() {
            response.close();
        }
    }
}
