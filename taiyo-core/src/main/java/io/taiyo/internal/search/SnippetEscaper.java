package io.taiyo.internal.search;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;
import org.springframework.web.util.HtmlUtils;

/**
 * Escapes snippets for the two older highlighters, whose HTML encoder exists only where solrconfig registers it. Solr
 * is given markers for tags, which are put back after escaping.
 */
final class SnippetEscaper {

    /** Random, so that no stored text can pass for a marker. */
    private static final String MARKER =
            "\uFDD0" + Long.toHexString(UUID.randomUUID().getLeastSignificantBits());

    private final Map<String, String> tagsByMarker = new LinkedHashMap<>();

    private SnippetEscaper() {}

    static @Nullable SnippetEscaper takeOver(MultiValueMap<String, String> params) {
        String method = params.getFirst("hl.method");
        // A named formatter has tags of its own, and shows that solrconfig sets up highlighting.
        if (!("original".equals(method) || "fastVector".equals(method))
                || !"html".equals(params.getFirst("hl.encoder"))
                || params.containsKey("hl.formatter")
                || params.containsKey("hl.fragmentsBuilder")) {
            return null;
        }
        SnippetEscaper escaper = new SnippetEscaper();
        params.set("hl.encoder", "");
        escaper.replace(params, "pre", "<em>");
        escaper.replace(params, "post", "</em>");
        return escaper;
    }

    private void replace(MultiValueMap<String, String> params, String side, String fallback) {
        String simple = Objects.requireNonNullElse(params.getFirst("hl.simple." + side), fallback);
        String tags = Objects.requireNonNullElse(params.getFirst("hl.tag." + side), simple);
        params.set("hl.simple." + side, marker(simple));
        // The fast highlighter takes a comma list, and gives each term the next tag.
        params.set(
                "hl.tag." + side,
                Arrays.stream(tags.split(",", -1))
                        .map(String::strip)
                        .map(this::marker)
                        .collect(Collectors.joining(",")));
    }

    private String marker(String tag) {
        String marker = MARKER + tagsByMarker.size() + "\uFDD1";
        tagsByMarker.put(marker, tag);
        return marker;
    }

    Map<String, Map<String, List<String>>> escape(Map<String, Map<String, List<String>>> highlighting) {
        return ReplyValues.named(
                highlighting,
                fields -> ReplyValues.named(
                        fields, snippets -> ReplyValues.each(snippets, snippet -> escape(ReplyValues.text(snippet)))));
    }

    private String escape(String snippet) {
        String html = HtmlUtils.htmlEscape(snippet, "UTF-8");
        for (Map.Entry<String, String> tag : tagsByMarker.entrySet()) {
            html = html.replace(tag.getKey(), tag.getValue());
        }
        return html;
    }
}
