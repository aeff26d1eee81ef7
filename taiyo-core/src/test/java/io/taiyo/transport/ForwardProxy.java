package io.taiyo.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP proxy that joins each connection to one loopback port, whatever host is asked for. */
final class ForwardProxy implements AutoCloseable {

    private final ServerSocket server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> heads = new CopyOnWriteArrayList<>();
    private final int target;
    private final String credentials;

    /** Demands {@code user:password}, unless that is null. */
    ForwardProxy(int target, String credentials) {
        this.target = target;
        this.credentials = credentials;
        try {
            this.server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        threads.submit(() -> {
            while (true) {
                Socket client = server.accept();
                threads.submit(() -> serve(client));
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** Returns the line and headers of each connection's first request. */
    List<String> heads() {
        return List.copyOf(heads);
    }

    private long serve(Socket client) throws IOException {
        try (client;
                Socket solr = new Socket(InetAddress.getLoopbackAddress(), target)) {
            String head = readHead(client.getInputStream());
            heads.add(head);
            if (credentials != null
                    && !head.contains("Proxy-Authorization: Basic " + CredentialsTests.base64(credentials))) {
                write(client, "HTTP/1.1 407 No\r\nContent-Length: " + head.length() + "\r\n\r\n" + head);
                return 0;
            }
            if (head.startsWith("CONNECT")) {
                write(client, "HTTP/1.1 200 Connected\r\n\r\n");
            } else {
                write(solr, head);
            }
            threads.submit(() -> solr.getInputStream().transferTo(client.getOutputStream()));
            return client.getInputStream().transferTo(solr.getOutputStream());
        }
    }

    private static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        for (int c = in.read(); c >= 0; c = head.toString().endsWith("\r\n\r\n") ? -1 : in.read()) {
            head.append((char) c);
        }
        return head.toString();
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Override
    public void close() {
        threads.shutdownNow();
        try {
            server.close();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
