package io.taiyo.internal.search;

import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.internal.plan.Plan;
import java.util.List;
import java.util.Objects;
import org.springframework.util.MultiValueMap;

/** Refuses a reply in which Solr silently left out something that was asked for. */
final class IgnoredComponents {

    private IgnoredComponents() {}

    static void check(Sections<?> found, Plan plan, CollectionSearcher searcher) {
        MultiValueMap<String, String> params = plan.params();
        if (found.partial) {
            return;
        }
        if (params.containsKey("group.func")
                && !CollectionSearcher.isOn(params, "group.main")
                && !found.groups.keySet().containsAll(params.getOrDefault("group.func", List.of()))) {
            throw new SolrBadRequestException("group func works only on one shard, and Solr ignored it on this "
                    + "collection. Index the function's value in a field and group by that, or use group queries");
        }
        if (CollectionSearcher.isOn(params, "suggest")
                && params.containsKey("suggest.q")
                && !found.trees.containsKey("suggest")) {
            throw missing("suggest", "solr.SuggestComponent", params);
        }
        if (CollectionSearcher.isOn(params, "spellcheck")
                && !found.trees.containsKey("spellcheck")
                && !checksSpelling(plan, searcher)) {
            throw missing("spellcheck", "solr.SpellCheckComponent", params);
        }
    }

    // The component is also silent about a text that has no words, so ask it about one that has.
    private static boolean checksSpelling(Plan plan, CollectionSearcher searcher) {
        MultiValueMap<String, String> probe = CollectionSearcher.withoutComponents(plan);
        probe.set("spellcheck", "true");
        probe.set("spellcheck.q", "spelling");
        probe.set("rows", "0");
        probe.remove("spellcheck.build");
        return searcher.ids(plan.with(probe)).trees.containsKey("spellcheck");
    }

    private static SolrException missing(String option, String component, MultiValueMap<String, String> params) {
        return new SolrBadRequestException("Solr ignored " + option + ", because the handler "
                + Objects.requireNonNullElse(params.getFirst(Plan.HANDLER), "/select") + " has no " + component
                + ". Add one to it in solrconfig, or name a handler that has one with handler(path)");
    }
}
