package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.QueryParser;
import io.taiyo.query.SearchBoxQueryParser;
import io.taiyo.response.SolrResponse;
import io.taiyo.update.BulkIndexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.util.Assert;

/**
 * The search box on real misspellings, against WordNet's single words. The system property {@code misspellings} names a
 * file of {@code wrong->right} lines, such as the dictionary of the codespell project.
 */
final class SearchBoxRun {

    private static final int SAMPLE = 1000;
    private static final int TIMED = 500;

    record Word(String id, String text) {}

    private record Slip(String wrong, String right) {}

    private final SolrTemplate server;
    private final Session session;
    private final List<String> rows = new ArrayList<>(List.of("measure\tvalue"));

    private SearchBoxRun(SolrTemplate server, Session session) {
        this.server = server;
        this.session = session;
    }

    static void run(Session session) throws Exception {
        String list = System.getProperty("misspellings");
        Assert.notNull(list, "Name a file of wrong->right lines with -DjvmArgs=-Dmisspellings=FILE");
        try (EmbeddedSolr solr = EmbeddedSolr.builder()
                        .standalone()
                        .jvmArgs("-Xms1g", "-Xmx1g")
                        .start();
                SolrTemplate server = Clients.template(solr.urls()).build()) {
            new SearchBoxRun(server, session).measure(Path.of(list));
        }
    }

    private void measure(Path list) throws IOException {
        List<Entry> entries = WordNet.entries();
        Set<String> words = entries.stream()
                .flatMap(entry -> entry.words().stream())
                .filter(word -> word.matches("[a-z]+"))
                .collect(Collectors.toCollection(TreeSet::new));
        List<Slip> slips = heldOut(list, words);
        SolrTemplate solr = load(
                "words",
                "add-text-field: {name: text, language: en}",
                words.stream().map(word -> new Word(word, word)).toList());
        int amongFive = 0;
        int corrected = 0;
        int touched = 0;
        for (Slip slip : slips) {
            SolrResponse<Word> found = solr.search(box(slip.wrong), Word.class);
            amongFive += found.docs().stream().limit(5).anyMatch(word -> word.id.equals(slip.right)) ? 1 : 0;
            corrected += found.correction().filter(slip.right::equals).isPresent() ? 1 : 0;
            touched += solr.search(box(slip.right), Word.class).correction().isPresent() ? 1 : 0;
        }
        add("misspellings", slips.size());
        add("right word among the first five, %", 100.0 * amongFive / slips.size());
        add("correction is the right word, %", 100.0 * corrected / slips.size());
        add("right words with a correction", touched);
        time("words", solr, slips, 8);

        List<Word> definitions = entries.stream()
                .limit(30_000)
                .map(entry -> new Word(entry.id(), entry.definition()))
                .toList();
        SolrTemplate sentences = load("sentences", "add-text-field: {name: text, language: en}", definitions);
        load("plain", "add-field: {name: text, type: text_en}", definitions);
        time("definitions", sentences, inContext(slips, definitions), 2);
        add("index size over text_en", bytes("sentences") / bytes("plain"));
        session.report("search-box.tsv", rows);
    }

    /** The costs of slips were tuned on the words with an even hash, so only the others are measured. */
    private static List<Slip> heldOut(Path list, Set<String> words) throws IOException {
        List<Slip> slips = Files.readAllLines(list).stream()
                .filter(line -> line.matches("[a-z]+->[a-z]+"))
                .map(line -> new Slip(line.substring(0, line.indexOf('-')), line.substring(line.indexOf('>') + 1)))
                .filter(slip ->
                        words.contains(slip.right) && !words.contains(slip.wrong) && (slip.right.hashCode() & 1) == 1)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(slips, new Random(1));
        return slips.subList(0, Math.min(SAMPLE, slips.size()));
    }

    /** Puts before each word the one that stands before it in a definition. */
    private static List<Slip> inContext(List<Slip> slips, List<Word> definitions) {
        Map<String, String> wrong =
                slips.stream().collect(Collectors.toMap(Slip::right, Slip::wrong, (first, second) -> first));
        List<Slip> pairs = new ArrayList<>();
        for (Word definition : definitions) {
            String[] words = definition.text.split(" ", -1);
            for (int i = 1; i < words.length; i++) {
                if (words[i - 1].matches("[a-z]+") && wrong.containsKey(words[i])) {
                    pairs.add(new Slip(words[i - 1] + " " + wrong.remove(words[i]), words[i - 1] + " " + words[i]));
                }
            }
        }
        return pairs;
    }

    /** The contenders take turns on each text, in an order that rotates. The first half of the rounds warms the JVMs up. */
    private void time(String corpus, SolrTemplate solr, List<Slip> slips, int rounds) {
        List<String> names = List.of("ofText", "right text", "text with a typo", "unfinished text");
        List<Function<Slip, QueryParser<?>>> contenders = List.of(
                slip -> ExtendedDisMaxQueryParser.ofText(slip.right).queryField("text"),
                slip -> box(slip.right),
                slip -> box(slip.wrong),
                slip -> box(slip.right.substring(0, slip.right.length() - 2)).asYouType(true));
        int count = Math.min(TIMED, slips.size());
        int samples = count * rounds / 2;
        long[][] nanos = new long[contenders.size()][samples];
        for (int turn = 0; turn < count * rounds; turn++) {
            for (int place = 0; place < contenders.size(); place++) {
                int c = (place + turn + turn / count) % contenders.size();
                long start = System.nanoTime();
                solr.search(contenders.get(c).apply(slips.get(turn % count)), Word.class);
                nanos[c][turn % samples] = System.nanoTime() - start;
            }
        }
        Arrays.stream(nanos).forEach(Arrays::sort);
        add(corpus + ": ofText, median ms", nanos[0][samples / 2] / 1e6);
        for (int c = 1; c < contenders.size(); c++) {
            String measure = corpus + ": " + names.get(c) + " over ofText, ";
            add(measure + "medians", (double) nanos[c][samples / 2] / nanos[0][samples / 2]);
            add(
                    measure + "means",
                    (double) Arrays.stream(nanos[c]).sum()
                            / Arrays.stream(nanos[0]).sum());
        }
    }

    private SolrTemplate load(String name, String change, List<Word> documents) throws IOException {
        Path folder = Files.createDirectories(session.folder().resolve("search-box-" + name));
        Files.writeString(folder.resolve("V1__text.yml"), "create: {}\nchanges:\n  - " + change + "\n");
        SolrTemplate solr = server.collection(name);
        SolrMigrator.of(solr, folder.toUri().toString()).migrate();
        solr.execute(SolrRequest.post("config").json("{\"set-property\": {\"query.queryResultCache.size\": 0}}"));
        try (BulkIndexer indexer = solr.bulk(options -> options)) {
            indexer.addAll(documents.stream());
        }
        solr.commit();
        return solr;
    }

    /** Merges the index first, since its size otherwise depends on when segments were flushed. */
    private double bytes(String core) {
        SolrTemplate solr = server.collection(core);
        solr.execute(SolrRequest.post("update").json("{\"optimize\": {\"maxSegments\": 1}}"));
        return solr.execute(SolrRequest.get("admin/segments")).get("segments") instanceof Map<?, ?> segments
                ? segments.values().stream()
                        .mapToDouble(segment ->
                                segment instanceof Map<?, ?> facts && facts.get("sizeInBytes") instanceof Number size
                                        ? size.doubleValue()
                                        : Double.NaN)
                        .sum()
                : Double.NaN;
    }

    private void add(String measure, double value) {
        rows.add(String.format(Locale.ROOT, "%s\t%.2f", measure, value));
    }

    private static SearchBoxQueryParser box(String text) {
        return SearchBoxQueryParser.of(text).queryField("text");
    }
}
