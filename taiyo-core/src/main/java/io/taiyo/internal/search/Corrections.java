package io.taiyo.internal.search;

import io.taiyo.document.SolrDocument;
import io.taiyo.internal.box.BoxField;
import io.taiyo.internal.box.Reading;
import io.taiyo.internal.box.SearchBox;
import io.taiyo.internal.box.Slips;
import io.taiyo.internal.box.Term;
import io.taiyo.internal.plan.Plan;
import io.taiyo.internal.syntax.LocalParams;
import io.taiyo.internal.syntax.LuceneSyntax;
import io.taiyo.response.Hit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;

/**
 * Finds what the mistyped words of a search box stand for. The candidates are words of the stored text of documents that
 * pass the filters and have the rest of the text, so none is a stem or a secret, and the correction has hits.
 */
final class Corrections {

    /** Each takes a request. A text with more unknown words is no slip. */
    private static final int MOST_WORDS = 3;

    private static final int SAMPLE = 40;

    private final CollectionSearcher searcher;
    private final Plan plan;
    private final SearchBox box;
    private final Sections<?> spent;

    private final Map<Term, List<String>> meant = new HashMap<>();
    private final Map<Term, String> corrected = new HashMap<>();
    private final List<Term> unknown = new ArrayList<>();
    private final Set<Term> withKnownStem = new HashSet<>();

    /** Prepares to correct the search box of a plan, and to add each request to {@code spent}. */
    Corrections(CollectionSearcher searcher, Plan plan, SearchBox box, Sections<?> spent) {
        this.searcher = searcher;
        this.plan = plan;
        this.box = box;
        this.spent = spent;
    }

    /** Looks the words up. {@code noHits} tells that the text as it was typed has found nothing at all. */
    Reading read(boolean noHits) {
        List<Term> words = box.correctable();
        if (noHits
                && box.typed().terms().size() == 1
                && box.typed().excluded().isEmpty()
                && !plan.params().containsKey("fq")) {
            unknown.addAll(words);
        } else if (!words.isEmpty()) {
            findUnknown(words);
        }
        if (unknown.size() <= MOST_WORDS) {
            List.copyOf(unknown).forEach(this::correct);
        }
        return new Reading(Map.copyOf(meant), false);
    }

    /** Returns the whole text corrected, or null if no word was, or one could not be. */
    @Nullable
    String correction() {
        boolean whole = box.typed().choices().stream()
                .noneMatch(choice ->
                        choice.stream().allMatch(term -> unknown.contains(term) && !corrected.containsKey(term)));
        return corrected.isEmpty() || !whole ? null : box.typed().with(corrected);
    }

    /** A word that any document has is spelt right, whatever the filters are. */
    private void findUnknown(List<Term> words) {
        MultiValueMap<String, String> params = lookup(LuceneSyntax.ALL, 0);
        params.set("fq", LuceneSyntax.ALL);
        params.keySet().removeIf(name -> name.startsWith("facet."));
        params.set("facet", "true");
        for (int i = 0; i < words.size(); i++) {
            params.add("facet.query", counted("spelt" + i, box.spelt(words.get(i))));
            params.add("facet.query", counted("stem" + i, box.anyForm(words.get(i))));
        }
        Sections<?> found = account(searcher.ids(plan.lookup(params, List.of())));
        Map<String, Object> counts =
                ReplyValues.map(ReplyValues.map(found.trees.get("facet_counts")).get("facet_queries"));
        for (int i = 0; i < words.size() && !found.partial; i++) {
            if (ReplyValues.count(counts.get("spelt" + i)) == 0) {
                unknown.add(words.get(i));
                if (ReplyValues.count(counts.get("stem" + i)) > 0) {
                    withKnownStem.add(words.get(i));
                }
            }
        }
    }

    private void correct(Term term) {
        MultiValueMap<String, String> params = lookup(box.alike(term), SAMPLE);
        params.set("sort", "score desc");
        String context = box.context(term, corrected, unknown);
        if (context != null) {
            // In the query, since a filter would displace a handler's default one.
            params.set(
                    "q",
                    inLucene("+" + box.alike(term) + " +(" + context + ")^=0").toString());
        }
        List<String> fields = box.fields().stream()
                .filter(BoxField::isText)
                .map(BoxField::name)
                .toList();
        Slips slips = new Slips(term.word());
        for (Hit<SolrDocument> hit :
                account(searcher.stored(plan.lookup(params, fields))).hits()) {
            List<String> texts = new ArrayList<>();
            fields.forEach(field -> texts.addAll(hit.doc().getAll(field, String.class)));
            slips.read(texts);
        }
        List<String> candidates = withKnownStem.contains(term) ? slips.candidatesBesideItsStem() : slips.candidates();
        if (candidates.isEmpty() && withKnownStem.contains(term)) {
            unknown.remove(term);
            return;
        }
        meant.put(term, candidates);
        if (!candidates.isEmpty()) {
            corrected.put(term, candidates.get(0));
        }
    }

    private MultiValueMap<String, String> lookup(String query, int rows) {
        MultiValueMap<String, String> params = CollectionSearcher.withoutComponents(plan);
        List.of("sort", "start", "group", "rq", "debug", "cursorMark", "queryUUID")
                .forEach(params::remove);
        params.set("q", inLucene(query).toString());
        params.set("rows", Integer.toString(rows));
        return params;
    }

    private <T> Sections<T> account(Sections<T> found) {
        spent.requests.addAll(found.requests);
        spent.queryTime += found.queryTime;
        return found;
    }

    private static String counted(String key, String query) {
        return inLucene(query).add("key", key).add("cache", false).toString();
    }

    static LocalParams inLucene(String query) {
        return LocalParams.around(query).add("q.op", "OR");
    }
}
