package io.taiyo.sample;

import io.taiyo.SolrTemplate;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.HighlightOptions.Encoder;
import io.taiyo.query.HybridQueryParser;
import io.taiyo.query.KnnTextToVectorQueryParser;
import io.taiyo.query.QueryParser;
import io.taiyo.query.SearchBoxQueryParser;
import io.taiyo.response.SearchPage;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@RequestMapping("/api")
class SearchController {

    private final SolrTemplate solr;
    private final DictionaryLoader loader;

    SearchController(SolrTemplate solr, DictionaryLoader loader) {
        this.solr = solr;
        this.loader = loader;
    }

    @GetMapping("/search")
    Answer search(
            @RequestParam String q,
            @RequestParam(defaultValue = "keyword") String mode,
            @RequestParam(defaultValue = "") String partOfSpeech,
            @RequestParam(defaultValue = "") String category,
            @RequestParam(defaultValue = "1") int page) {
        Assert.hasText(q, "q must not be blank");
        Assert.isTrue(page >= 1 && page <= Answer.LAST_PAGE, "page must be from 1 to " + Answer.LAST_PAGE);
        QueryParser<?> query = parser(mode, q)
                .facet(f -> f.fields("partOfSpeech", "category").minCount(1).limit(10))
                .highlight(h -> h.fields("definition")
                        .fragmentSize(0)
                        .encoder(Encoder.NONE)
                        .tagBefore(Answer.MARK)
                        .tagAfter(Answer.MARK))
                .start((page - 1) * Answer.PAGE_SIZE)
                .rows(Answer.PAGE_SIZE);
        if (!partOfSpeech.isEmpty()) {
            query = query.filter(Criteria.is("partOfSpeech", partOfSpeech));
        }
        if (!category.isEmpty()) {
            query = query.filter(Criteria.is("category", category));
        }
        return Answer.of(solr.search(query, Sense.class), page);
    }

    private static QueryParser<?> parser(String mode, String text) {
        var keyword = ExtendedDisMaxQueryParser.ofText(text)
                .queryField("definition")
                .queryField("words")
                .phraseFields("definition", 2)
                .minMatch("2<75%");
        var semantic = KnnTextToVectorQueryParser.of("meaning", text).topK(100);
        return switch (mode) {
            case "keyword" -> keyword;
            case "semantic" -> semantic;
            // People describe a word in other words than the dictionary does, so meaning counts double.
            // A low k lets the best of one leg beat a sense that is middling in both.
            case "hybrid" ->
                HybridQueryParser.of(keyword, semantic).weights(1, 2).k(5);
            default -> throw new IllegalArgumentException("mode must be keyword, semantic or hybrid");
        };
    }

    @GetMapping("/words")
    SearchPage<Sense> words(@RequestParam String q) {
        var query = SearchBoxQueryParser.of(q)
                .queryField("spelling", 3)
                .queryField("definition")
                .asYouType(true)
                .rows(8);
        return solr.search(query, Sense.class).toPage();
    }

    @GetMapping("/similar/{id}")
    List<Sense> similar(@PathVariable String id) {
        Sense sense = solr.get(id, Sense.class).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
        var neighbours = KnnTextToVectorQueryParser.of("meaning", sense.definition())
                .topK(50)
                .filter(Criteria.not(Criteria.is("id", id)))
                .rows(8);
        return solr.search(neighbours, Sense.class).docs();
    }

    @GetMapping("/status")
    DictionaryLoader.Status status() {
        return loader.status();
    }

    @ExceptionHandler
    ProblemDetail badInput(IllegalArgumentException ex) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, ex.getMessage());
    }
}
