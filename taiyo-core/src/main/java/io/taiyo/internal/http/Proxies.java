package io.taiyo.internal.http;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Chooses the proxy for a new connection: the one that is set for Solr, or else the JVM's. */
public final class Proxies {

    private final @Nullable Hop forSolr;

    Proxies(@Nullable Hop forSolr) {
        this.forSolr = forSolr;
    }

    /** Returns null for a direct connection. */
    @Nullable
    Hop select(Origin origin) {
        if (forSolr != null && origin.solr()) {
            return forSolr;
        }
        ProxySelector selector = ProxySelector.getDefault();
        List<Proxy> chosen = selector == null ? List.of() : selector.select(URI.create(origin.url()));
        if (chosen.isEmpty() || !(chosen.get(0).address() instanceof InetSocketAddress address)) {
            return null;
        }
        boolean socks = chosen.get(0).type() == Proxy.Type.SOCKS;
        return new Hop(socks, address.getHostString(), address.getPort(), systemCredentials(origin.scheme()));
    }

    private static @Nullable Credentials systemCredentials(String scheme) {
        String user = System.getProperty(scheme + ".proxyUser", "");
        return user.isEmpty() ? null : Credentials.basic(user, System.getProperty(scheme + ".proxyPassword", ""));
    }

    /** Returns what a proxy's error page may echo, and no message may. */
    List<String> secrets() {
        List<String> secrets = new ArrayList<>();
        addSecrets(forSolr == null ? null : forSolr.credentials(), secrets);
        addSecrets(systemCredentials("http"), secrets);
        addSecrets(systemCredentials("https"), secrets);
        return secrets;
    }

    private static void addSecrets(@Nullable Credentials credentials, List<String> secrets) {
        if (credentials != null) {
            secrets.addAll(credentials.secrets());
            secrets.add(credentials.authorization().substring("Basic ".length()));
        }
    }

    /** A proxy, and the Basic credentials that it gets without a challenge. */
    public record Hop(
            boolean socks, String host, int port, @Nullable Credentials credentials) {

        public static Hop http(String host, int port, @Nullable Credentials credentials) {
            // Not quoted, as a pasted URL may hold a password.
            Assert.isTrue(
                    host.matches("[A-Za-z0-9_.-]+|\\[?[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*]?"),
                    "The proxy's host must be a name or an address alone, such as proxy.example.com");
            Assert.isTrue(port > 0 && port <= 65535, () -> "The proxy's port must be from 1 to 65535, but is " + port);
            return new Hop(false, host, port, credentials);
        }

        @Override
        public String toString() {
            return host + ":" + port;
        }
    }
}
