package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import io.taiyo.benchmarks.Race.Contender;
import io.taiyo.data.SolrRepository;
import io.taiyo.data.SolrRepositoryFactory;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.query.Criteria;
import io.taiyo.query.Direction;
import io.taiyo.query.StandardParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.util.Assert;

/** Derived queries beside the same searches through the template, which gives {@code repositories.tsv}. */
final class RepositoryRun {

    private static final int QUERIES = 100;

    private static final Race RACE = new Race(400, 7, 15);

    private RepositoryRun() {}

    interface Entries extends SolrRepository<Entry, String> {

        Page<Entry> findByCategoryAndOffsetGreaterThan(String category, int offset, Pageable page);

        List<Entry> findByCategoryAndOffsetBetweenOrderByOffset(String category, int from, int to);
    }

    static void run(Session session) throws Exception {
        try (EmbeddedSolr server = EmbeddedSolr.builder().standalone().start();
                Clients clients = Clients.ofNode(server.url())) {
            SolrTemplate solr = clients.taiyo().collection(clients.create("text", 1, Entry::schema));
            List<Entry> all = WordNet.entries().subList(0, 20_000);
            IndexWorkloads.load(solr, all);
            Entries entries = new SolrRepositoryFactory(solr).getRepository(Entries.class);
            Operation<Entry> first = number -> all.get(number * 150);
            Operation<Entry> tenth = number -> all.get(number * 150 + 9);

            List<String> rows =
                    new ArrayList<>(List.of("workload\trepository_us\ttemplate_us\tratio\tlowest\thighest"));
            rows.add(race(
                    "page-10",
                    session,
                    number -> entries.findByCategoryAndOffsetGreaterThan(
                                    first.run(number).category(),
                                    first.run(number).offset(),
                                    PageRequest.of(0, 10, Sort.by("offset")))
                            .getContent(),
                    number -> search(
                            solr,
                            first.run(number),
                            Criteria.greaterThan("offset", first.run(number).offset()))));
            rows.add(race(
                    "list-10",
                    session,
                    number -> entries.findByCategoryAndOffsetBetweenOrderByOffset(
                            first.run(number).category(),
                            first.run(number).offset(),
                            tenth.run(number).offset()),
                    number -> search(
                            solr,
                            first.run(number),
                            Criteria.between(
                                    "offset",
                                    first.run(number).offset(),
                                    tenth.run(number).offset()))));
            session.report("repositories.tsv", rows);
        }
    }

    private static List<Entry> search(SolrTemplate solr, Entry like, Criteria range) {
        var parser = StandardParser.of(Criteria.is("category", like.category()).and(range))
                .sortBy("offset", Direction.ASC)
                .sortBy("id", Direction.ASC)
                .rows(10);
        return solr.search(parser, Entry.class).docs();
    }

    private static String race(
            String name, Session session, Operation<List<Entry>> repository, Operation<List<Entry>> template)
            throws Exception {
        int hits = 0;
        for (int number = 0; number < QUERIES; number++) {
            List<Entry> expected = template.run(number);
            Assert.state(repository.run(number).equals(expected), "The two ways must find the same documents");
            hits += expected.size();
        }
        Assert.state(hits > 9 * QUERIES, "The searches must find about ten documents each");
        List<Contender> contenders = List.of(turn(repository), turn(template));
        List<List<Cost>> rounds = session.rough() ? RACE.runRoughly(contenders) : RACE.run(contenders);
        var ratios = Cost.timeRatios(rounds.get(0), rounds.get(1));
        double ours = Cost.median(rounds.get(0)).micros();
        double plain = Cost.median(rounds.get(1)).micros();
        return String.format(
                Locale.ROOT,
                "%s\t%.0f\t%.0f\t%.3f\t%.3f\t%.3f",
                name,
                ours,
                plain,
                ours / plain,
                ratios.getMin(),
                ratios.getMax());
    }

    private static Contender turn(Operation<List<Entry>> search) {
        return () -> Cost.of(() -> {
                    for (int number = 0; number < QUERIES; number++) {
                        search.run(number);
                    }
                })
                .per(QUERIES);
    }
}
