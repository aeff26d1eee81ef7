package io.taiyo.benchmarks;

import io.taiyo.benchmarks.Race.Contender;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One row of the results: the same work, done by Taiyo, by SolrJ on each of its HTTP clients, and by the floor. */
record Workload(Race race, Contender taiyo, Contender solrjJetty, Contender solrjApache, Contender floor) {

    static final String HEADER =
            "workload\ttaiyo_us\tsolrj_us\tfloor_us\ttaiyo_cpu_us\tsolrj_cpu_us\ttaiyo_bytes\tsolrj_bytes";

    /** Runs the race, prints its ratios, and returns the row. */
    String run(String name, boolean rough) throws Exception {
        List<Contender> contenders = List.of(taiyo, solrjJetty, solrjApache, floor);
        List<List<Cost>> rounds = rough ? race.runRoughly(contenders) : race.run(contenders);
        List<Cost> medians = rounds.stream().map(Cost::median).toList();
        int faster = medians.get(1).micros() <= medians.get(2).micros() ? 1 : 2;
        Cost ours = medians.get(0);
        Cost theirs = medians.get(faster);
        var ratios = Cost.timeRatios(rounds.get(0), rounds.get(faster));
        System.out.printf(
                Locale.ROOT,
                "%-22s time %.2f (rounds %.2f to %.2f)  CPU %.2f  allocation %.2f  of SolrJ on %s%n",
                name,
                ours.micros() / theirs.micros(),
                ratios.getMin(),
                ratios.getMax(),
                ours.cpuMicros() / theirs.cpuMicros(),
                ours.bytes() / theirs.bytes(),
                faster == 1 ? "Jetty" : "Apache");
        return Stream.of(
                        ours.micros(),
                        theirs.micros(),
                        medians.get(3).micros(),
                        ours.cpuMicros(),
                        theirs.cpuMicros(),
                        ours.bytes(),
                        theirs.bytes())
                .map(value -> String.valueOf(Math.round(value)))
                .collect(Collectors.joining("\t", name + "\t", ""));
    }
}
