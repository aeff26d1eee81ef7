package io.taiyo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What the command line asks of a run, and where its results go.
 *
 * @param folder where the results go
 * @param workloads a regular expression, or empty for all but the side measurements
 * @param rough whether to trade precision for time
 */
record Session(Path folder, String workloads, boolean rough) {

    boolean includes(String workload) {
        return workloads.isEmpty() || names(workload);
    }

    /** Tells whether a measurement is asked for, which one that is not made by default must be. */
    boolean names(String workload) {
        return workload.matches(workloads);
    }

    /** Returns the documents for a load to be measured on. */
    <T> List<T> load(List<T> documents) {
        return rough ? documents.subList(0, documents.size() / 3) : documents;
    }

    /** Measures the workloads that are included, in their order, and reports them in a file. */
    void race(String file, Map<String, Supplier<Workload>> all) throws Exception {
        List<String> rows = new ArrayList<>(List.of(Workload.HEADER));
        for (var workload : all.entrySet()) {
            if (includes(workload.getKey())) {
                rows.add(workload.getValue().get().run(workload.getKey(), rough));
            }
        }
        if (rows.size() == 1) {
            System.out.println("'" + workloads + "' matches none of this run's " + all.keySet());
        } else {
            report(file, rows);
        }
    }

    /** Prints rows and writes them to a file, which rough figures never share with real ones. */
    void report(String file, List<String> rows) throws IOException {
        Files.write(folder.resolve(rough ? "rough-" + file : file), rows);
        System.out.println(System.lineSeparator() + String.join(System.lineSeparator(), rows));
    }
}
