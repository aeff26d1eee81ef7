package io.taiyo.internal.http;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.apache.hc.core5.net.URIAuthority;

/**
 * A server that connections are pooled for.
 *
 * @param authority the host and port as the URL gives them
 * @param solr whether it is a Solr node, and so behind the proxy that is set for Solr
 */
record Origin(boolean secure, String host, int port, String authority, boolean solr) {

    static Origin of(URI uri, boolean solr) {
        try {
            // URI itself finds no host in a name with an underscore, as Docker Compose makes them.
            URIAuthority parts = URIAuthority.create(uri.getRawAuthority());
            boolean secure = uri.getScheme().equalsIgnoreCase("https");
            int port = parts.getPort() >= 0 ? parts.getPort() : secure ? 443 : 80;
            String authority = new URIAuthority(parts.getHostName(), parts.getPort()).toString();
            return new Origin(secure, parts.getHostName(), port, authority.toLowerCase(Locale.ROOT), solr);
        } catch (URISyntaxException ex) {
            throw new IllegalArgumentException("A URL has no valid host: " + ex.getReason());
        }
    }

    /** Returns the path and query of a URI, as a request line has them. */
    static String target(URI uri) {
        String path = uri.getRawPath().isEmpty() ? "/" : uri.getRawPath();
        return uri.getRawQuery() == null ? path : path + "?" + uri.getRawQuery();
    }

    String scheme() {
        return secure ? "https" : "http";
    }

    String url() {
        return scheme() + "://" + authority;
    }

    String hostAndPort() {
        return new URIAuthority(host, port).toString();
    }
}
