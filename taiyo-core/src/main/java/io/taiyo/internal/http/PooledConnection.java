package io.taiyo.internal.http;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLContext;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.io.Closer;
import org.jspecify.annotations.Nullable;

/** One HTTP/1.1 connection. Unlike HttpClient's own, it logs nothing, so no log level can show credentials. */
final class PooledConnection extends DefaultBHttpClientConnection {

    private static final int BUFFER = 32 * 1024;

    // With the hint, a small body shares a packet with its headers.
    private static final Http1Config HTTP = Http1Config.custom()
            .setBufferSize(BUFFER)
            .setChunkSizeHint(BUFFER)
            .setMaxLineLength(64 * 1024)
            .setMaxHeaderCount(200)
            .build();

    /** The socket beneath any TLS. */
    final Socket socket;

    /** What made the TLS session. */
    final @Nullable SSLContext certificates;

    /** The proxy that reads each request and passes it on. A tunnel is none. */
    final Proxies.@Nullable Hop forwarder;

    PooledConnection(Socket socket, @Nullable SSLContext certificates, Proxies.@Nullable Hop forwarder) {
        super(HTTP);
        this.socket = socket;
        this.certificates = certificates;
        this.forwarder = forwarder;
    }

    /** Tells whether the server has closed this idle connection, or sent something unasked, as TLS does to close. */
    boolean isClosedByServer() {
        SocketChannel channel = socket.getChannel();
        try {
            if (channel == null) {
                return isStale();
            }
            // A socket alone cannot read without waiting at least a millisecond.
            channel.configureBlocking(false);
            int read = channel.read(ByteBuffer.allocate(1));
            channel.configureBlocking(true);
            return read != 0;
        } catch (IOException ex) {
            return true;
        }
    }

    /** Closes a socket at once, with whatever it has not sent. */
    static void reset(Socket socket) {
        try {
            socket.setSoLinger(true, 0);
        } catch (IOException closedAlready) {
            // Closing it again does no harm.
        }
        Closer.closeQuietly(socket);
    }
}
