package io.taiyo.internal.http;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads node URLs as people paste them, and keeps the credentials in them out of every message. */
public final class SolrUrls {

    private static final Pattern URL = Pattern.compile("(?:(?<scheme>[A-Za-z][A-Za-z0-9+.-]*)://)?"
            + "(?:(?<user>[^/?#]*)@)?"
            + "(?<host>[A-Za-z0-9_.-]+|\\[[0-9A-Fa-f:.]+])(?::(?<port>[0-9]{1,5}))?"
            + "(?<path>/[A-Za-z0-9._~%/-]*)?(?:[?#][^@]*)?");
    private static final Set<Integer> ZOOKEEPER_PORTS = Set.of(2181, 9983);
    private static final Set<String> NOT_COLLECTIONS = Set.of("admin", "index.html");
    private static final Set<String> HANDLERS = Set.of("select", "query", "get", "update");

    /** Each base URL, and the segments that followed it if they may be part of it. */
    private final Map<String, List<String>> nodes = new LinkedHashMap<>();

    private final boolean quotable;
    private @Nullable String userInfo;
    private @Nullable String collection;

    /** Reads the given values, each of which may be a comma-separated list. */
    public SolrUrls(String... values) {
        // A list may have been split at a comma inside a password, so one '@' makes every part a secret.
        this.quotable = Arrays.stream(values).noneMatch(value -> value.contains("@") || value.contains("?"));
        List<String> urls = new ArrayList<>();
        for (String value : values) {
            urls.addAll(split(unquote(value)));
        }
        if (urls.isEmpty()) {
            throw new IllegalArgumentException("No Solr URL is given. The form is http://localhost:8983/solr");
        }
        urls.forEach(this::add);
    }

    private static List<String> split(String value) {
        // After '?' or '#' a comma belongs to the query, unless a whole URL follows it.
        String separator = value.contains("?") || value.contains("#") ? "[,\\s]+(?=(?i:https?)://)" : "[,\\s]+";
        return Arrays.stream(value.split(separator))
                .map(SolrUrls::unquote)
                .filter(url -> !url.isEmpty())
                .toList();
    }

    private static String unquote(String text) {
        return text.strip().replaceAll("^[\"'<]+|[\"'>]+$", "");
    }

    private void add(String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw invalid(
                    url, "is not a URL" + (quotable ? "" : " (percent-encode any , / ? # or space in a password)"));
        }
        String scheme =
                parts.group("scheme") == null ? null : parts.group("scheme").toLowerCase(Locale.ROOT);
        String host = parts.group("host").toLowerCase(Locale.ROOT);
        int port = parts.group("port") == null ? -1 : Integer.parseInt(parts.group("port"));
        if (scheme == null && ZOOKEEPER_PORTS.contains(port)) {
            throw invalid(url, "looks like a ZooKeeper address, but Taiyo talks to the Solr nodes themselves");
        }
        if (scheme == null ? host.matches("https?") : !scheme.matches("https?")) {
            throw invalid(url, "must start with http:// or https://");
        }
        if (port == 0 || port > 65535) {
            throw invalid(url, "has a port outside 1 to 65535");
        }
        List<String> segments = List.of(StringUtils.tokenizeToStringArray(parts.group("path"), "/"));
        int base = baseLength(url, segments);
        String node = (scheme == null ? "http" : scheme) + "://" + host + (port < 0 ? "" : ":" + port)
                + (segments.isEmpty() ? "/solr" : "/" + String.join("/", segments.subList(0, base)));
        List<String> rest = segments.subList(base, segments.size());
        boolean pasted = !rest.isEmpty()
                && (NOT_COLLECTIONS.contains(rest.get(0)) || HANDLERS.contains(rest.get(rest.size() - 1)));
        try {
            Origin.of(URI.create(node), true);
            nodes.putIfAbsent(node, pasted ? List.of() : rest);
        } catch (IllegalArgumentException ex) {
            throw invalid(url, "is not a URL");
        }
        String user = parts.group("user");
        if (user != null) {
            if (!user.contains(":") || (userInfo != null && !userInfo.equals(user))) {
                throw invalid(url, "must give user:password@, the same for every node, with any comma as %2C");
            }
            userInfo = user;
        }
    }

    /** Counts the segments up to {@code /solr}, and notes a collection behind them. Any other path is a proxy's own. */
    private int baseLength(String url, List<String> segments) {
        int solr = segments.indexOf("solr");
        if (solr >= 0 && solr + 1 < segments.size() && !NOT_COLLECTIONS.contains(segments.get(solr + 1))) {
            String named = segments.get(solr + 1);
            if (collection != null && !collection.equals(named)) {
                throw invalid(url, "names another collection than the URL before it");
            }
            collection = CollectionName.check(named);
        }
        return solr < 0 ? segments.size() : solr + 1;
    }

    private IllegalArgumentException invalid(String url, String problem) {
        String subject = quotable ? "The Solr URL '" + MessageText.excerpt(url) + "' " : "A Solr URL ";
        return new IllegalArgumentException(subject + problem + ". The form is http://localhost:8983/solr");
    }

    /** Returns the nodes of a template with this collection. */
    List<Node> nodes(@Nullable String wanted) {
        List<Node> all = new ArrayList<>();
        nodes.forEach((url, rest) -> {
            boolean endsInWanted = !rest.isEmpty() && rest.get(rest.size() - 1).equals(wanted);
            List<String> more = endsInWanted ? rest.subList(0, rest.size() - 1) : rest;
            String whole = URI.create(url).getRawPath() + "/" + String.join("/", more);
            all.add(new Node(url, more.isEmpty() ? null : whole, collection, wanted));
        });
        return List.copyOf(all);
    }

    /** Turns a node name such as {@code solr_1:8983_solr} into a URL. The host may hold underscores too. */
    public static String ofNodeName(String scheme, String name) {
        int split = name.indexOf('_', name.lastIndexOf(':'));
        if (split < 0) {
            throw new IllegalArgumentException("'" + MessageText.excerpt(name) + "' is not the name of a Solr node");
        }
        String path = URLDecoder.decode(name.substring(split + 1), StandardCharsets.UTF_8);
        return new SolrUrls(scheme + "://" + name.substring(0, split) + "/" + path)
                .nodes
                .keySet()
                .iterator()
                .next();
    }

    /** Returns the collection that followed {@code /solr/}, if any. */
    public @Nullable String collection() {
        return collection;
    }

    /** Returns the Basic credentials that stood before the host, if any. */
    public @Nullable Credentials credentials() {
        if (userInfo == null) {
            return null;
        }
        int colon = userInfo.indexOf(':');
        return Credentials.basic(decode(userInfo.substring(0, colon)), decode(userInfo.substring(colon + 1)));
    }

    private static String decode(String text) {
        try {
            return StringUtils.uriDecode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }
}
