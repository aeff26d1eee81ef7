package io.taiyo.internal.http;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.io.entity.EntityTemplate;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.io.IOCallback;
import org.apache.hc.core5.pool.PoolStats;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;

/** Single HTTP exchanges, with a time limit on every wait. */
public final class Http implements AutoCloseable {

    private static final int WRITE_CHUNK = 256 * 1024;

    /** A body this small fits the socket's send buffer, so writing it cannot block. */
    private static final int NEVER_BLOCKS = 8 * 1024;

    private final Duration readTimeout;
    private final Connections connections;
    private final @Nullable CustomizedClient customized;
    private final ScheduledThreadPoolExecutor watchdog = daemonScheduler("taiyo-timeouts");

    Http(HttpSettings settings) {
        this.readTimeout = settings.readTimeout;
        this.connections = new Connections(settings, watchdog);
        this.customized = settings.restClientCustomizers.isEmpty()
                ? null
                : new CustomizedClient(settings.restClientCustomizers, this::send);
    }

    static ScheduledThreadPoolExecutor daemonScheduler(String name) {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
        executor.setRemoveOnCancelPolicy(true);
        return executor;
    }

    /**
     * Runs one exchange. A handler that returns must close the response, now or later. Unless the body has been read to
     * its end by then, that closes the connection.
     */
    <T> T exchange(Attempt attempt, Request request, Handler<T> handler) throws IOException {
        Future<?> alarm = attempt.timeLimit == null ? null : alarm(attempt, attempt.timeLimit);
        try {
            // A server that is not Solr must not get what the user's customizers add.
            Response response = customized != null && request.origin().solr()
                    ? customized.send(attempt, request)
                    : sendDirectly(attempt, request);
            return handle(attempt, response, handler);
        } catch (RuntimeException ex) {
            // A closed socket surfaces as one of several unchecked exceptions, depending on who was reading.
            if (attempt.timedOut) {
                throw new IOException("Aborted", ex);
            }
            throw ex;
        } finally {
            if (alarm != null) {
                alarm.cancel(false);
            }
        }
    }

    private static <T> T handle(Attempt attempt, Response response, Handler<T> handler) throws IOException {
        boolean handled = false;
        try {
            attempt.status = response.status();
            T result = handler.handle(response);
            handled = true;
            return result;
        } finally {
            if (!handled) {
                response.close();
            }
        }
    }

    private Response sendDirectly(Attempt attempt, Request request) throws IOException {
        var head = new BasicClassicHttpRequest(request.method().name(), null, null, request.target());
        request.headers().forEach(head::addHeader);
        Call.Body body = request.body();
        Content content = null;
        if (body != null) {
            head.addHeader(HttpHeaders.CONTENT_TYPE, body.contentType());
            content = new Content(body.length(), out -> out.write(body.bytes(), 0, body.length()));
        }
        return send(attempt, request.origin(), head, content);
    }

    private Connections.Exchanged send(
            Attempt attempt, Origin origin, ClassicHttpRequest head, @Nullable Content content) throws IOException {
        if (content != null) {
            boolean guarded = content.length() > NEVER_BLOCKS && attempt.timeLimit == null;
            IOCallback<OutputStream> writer =
                    guarded ? out -> content.writer().execute(new GuardedOutput(attempt, out)) : content.writer();
            head.addHeader(HttpHeaders.CONTENT_LENGTH, Long.toString(content.length()));
            head.setEntity(new EntityTemplate(content.length(), null, null, writer));
        } else if (!Method.isSafe(head.getMethod())) {
            head.addHeader(HttpHeaders.CONTENT_LENGTH, "0");
        }
        return connections.send(attempt, origin, head);
    }

    private Future<?> alarm(Attempt attempt, Duration after) {
        return watchdog.schedule(attempt::timeOut, TimeUnit.NANOSECONDS.convert(after), TimeUnit.NANOSECONDS);
    }

    void closeIdleConnections() {
        connections.closeIdle();
    }

    PoolStats poolStats() {
        return connections.stats();
    }

    int maxConnectionsPerNode() {
        return connections.maxPerNode();
    }

    @Override
    public void close() {
        watchdog.shutdownNow();
        connections.close();
    }

    /** A socket's timeout covers reads alone: a write to a server that has stopped reading would block for good. */
    private final class GuardedOutput extends OutputStream {

        private final Attempt attempt;
        private final OutputStream out;

        GuardedOutput(Attempt attempt, OutputStream out) {
            this.attempt = attempt;
            this.out = out;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += WRITE_CHUNK) {
                Future<?> alarm = alarm(attempt, readTimeout);
                try {
                    out.write(bytes, offset + done, Math.min(WRITE_CHUNK, length - done));
                    out.flush();
                } finally {
                    alarm.cancel(false);
                }
            }
        }
    }

    /** A request, whose target is the encoded path and query. */
    record Request(
            HttpMethod method, Origin origin, String target, Map<String, String> headers, Call.@Nullable Body body) {

        @Override
        public String toString() {
            return method + " " + origin.url();
        }
    }

    record Content(long length, IOCallback<OutputStream> writer) {}

    interface Response extends Closeable {

        int status() throws IOException;

        @Nullable
        String header(String name);

        InputStream body() throws IOException;
    }

    @FunctionalInterface
    interface Handler<T> {

        T handle(Response response) throws IOException;
    }

    @FunctionalInterface
    interface Wire {

        Connections.Exchanged send(Attempt attempt, Origin origin, ClassicHttpRequest head, @Nullable Content content)
                throws IOException;
    }
}
