package io.taiyo.internal.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.security.NoSuchAlgorithmException;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.HttpsSupport;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.reactor.ssl.SSLBufferMode;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Opens connections: the socket, the way through a proxy, and TLS. */
final class Connector {

    private final int timeoutMillis;
    private final Proxies proxies;
    private final @Nullable Supplier<SSLContext> certificates;
    private final SSLParameters parameters;

    Connector(HttpSettings settings) {
        this.timeoutMillis = (int) Math.min(Integer.MAX_VALUE, settings.connectTimeout.toMillis());
        this.proxies = new Proxies(settings.proxy);
        this.certificates = settings.sslContext;
        this.parameters = settings.sslParameters != null
                ? settings.sslParameters
                : new SSLParameters(HttpsSupport.getSystemCipherSuits(), HttpsSupport.getSystemProtocols());
    }

    /** Tells whether a connection presents and trusts what a new one would. */
    @SuppressWarnings("ReferenceEquality") // Renewed certificates come as another context.
    boolean isCurrent(PooledConnection connection) {
        return certificates == null || connection.certificates == null || connection.certificates == certificates.get();
    }

    PooledConnection open(Origin origin, Attempt attempt) throws IOException, HttpException {
        Proxies.Hop proxy = proxies.select(origin);
        attempt.proxy = proxy == null ? null : proxy.toString();
        Proxies.Hop http = proxy == null || proxy.socks() ? null : proxy;
        Socket socket = proxy == null
                ? connect(origin.host(), origin.port(), attempt)
                : http != null ? connect(http.host(), http.port(), attempt) : connectBySocks(proxy, origin, attempt);
        try {
            if (!origin.secure()) {
                return plain(socket, http);
            }
            if (http != null) {
                tunnel(plain(socket, null), http, origin);
            }
            return encrypted(socket, origin);
        } catch (IOException | HttpException | RuntimeException ex) {
            PooledConnection.reset(socket);
            throw ex;
        }
    }

    private Socket connect(String host, int port, Attempt attempt) throws IOException {
        InetAddress[] addresses = InetAddress.getAllByName(host);
        for (int i = 0; ; i++) {
            try {
                return connect(SocketChannel.open().socket(), new InetSocketAddress(addresses[i], port), attempt);
            } catch (IOException ex) {
                if (i + 1 == addresses.length) {
                    throw ex;
                }
            }
        }
    }

    private Socket connectBySocks(Proxies.Hop proxy, Origin origin, Attempt attempt) throws IOException {
        var socket = new Socket(new Proxy(Proxy.Type.SOCKS, new InetSocketAddress(proxy.host(), proxy.port())));
        return connect(socket, InetSocketAddress.createUnresolved(origin.host(), origin.port()), attempt);
    }

    private Socket connect(Socket socket, InetSocketAddress address, Attempt attempt) throws IOException {
        try {
            attempt.hold(socket);
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.setSoTimeout(timeoutMillis);
            socket.connect(address, timeoutMillis);
            return socket;
        } catch (IOException | RuntimeException ex) {
            PooledConnection.reset(socket);
            throw ex;
        }
    }

    private static PooledConnection plain(Socket socket, Proxies.@Nullable Hop forwarder) throws IOException {
        var connection = new PooledConnection(socket, null, forwarder);
        connection.open();
        return connection;
    }

    private static void tunnel(PooledConnection toProxy, Proxies.Hop proxy, Origin origin)
            throws IOException, HttpException {
        var request = new BasicClassicHttpRequest(Method.CONNECT.name(), null, null, origin.hostAndPort());
        request.addHeader(HttpHeaders.HOST, origin.hostAndPort());
        if (proxy.credentials() != null) {
            request.addHeader(
                    HttpHeaders.PROXY_AUTHORIZATION, proxy.credentials().authorization());
        }
        toProxy.sendRequestHeader(request);
        toProxy.flush();
        int status = toProxy.receiveResponseHeader().getCode();
        if (status / 100 != 2) {
            throw new TunnelRefusedException(status);
        }
    }

    private PooledConnection encrypted(Socket socket, Origin origin) throws IOException {
        SSLContext context = certificates == null ? jvmCertificates() : certificates.get();
        SSLSocket tls = new DefaultClientTlsStrategy(
                        context,
                        parameters.getProtocols(),
                        parameters.getCipherSuites(),
                        SSLBufferMode.STATIC,
                        HttpsSupport.getDefaultHostnameVerifier())
                .upgrade(socket, origin.host(), origin.port(), null, HttpClientContext.create());
        var connection = new PooledConnection(socket, context, null);
        connection.open(tls);
        return connection;
    }

    // Only the JVM's default context reads javax.net.ssl.keyStore. One made with no key managers presents nothing.
    private static SSLContext jvmCertificates() throws SSLException {
        try {
            return SSLContext.getDefault();
        } catch (NoSuchAlgorithmException ex) {
            throw new SSLException(
                    "the stores named by javax.net.ssl.* cannot be read: "
                            + NestedExceptionUtils.getMostSpecificCause(ex).getMessage(),
                    ex);
        }
    }

    static final class TunnelRefusedException extends IOException {

        final int status;

        TunnelRefusedException(int status) {
            super("it answered CONNECT with HTTP " + status);
            this.status = status;
        }
    }
}
