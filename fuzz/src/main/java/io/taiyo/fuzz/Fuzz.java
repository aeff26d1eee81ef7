package io.taiyo.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/** Runs the targets that match a pattern, each for some seconds in a JVM of its own and one to a core. */
public final class Fuzz {

    static final Path FOLDER = Path.of("target", "fuzz").toAbsolutePath();

    private static final List<Class<?>> TARGETS =
            List.of(ReplyShapes.class, ReplyBytes.class, MigrationFiles.class, DatesAndFloats.class, Javabin.class);

    private Fuzz() {}

    public static void main(String[] args) throws IOException {
        List<Class<?>> chosen = TARGETS.stream()
                .filter(target -> target.getSimpleName().matches(args[0]))
                .toList();
        Assert.notEmpty(chosen, () -> "'" + args[0] + "' matches none of " + TARGETS);
        int seconds = Integer.parseInt(args[1]);
        Recording recording = Recording.makeIfMissing();
        ReplyBytes.seed(recording, folder(ReplyBytes.class, "corpus"));
        MigrationFiles.seed(Path.of(".."), folder(MigrationFiles.class, "corpus"));
        DatesAndFloats.seed(folder(DatesAndFloats.class, "corpus"));

        List<Boolean> clean =
                chosen.parallelStream().map(target -> run(target, seconds)).toList();
        System.exit(clean.contains(false) ? 1 : 0);
    }

    private static boolean run(Class<?> target, int seconds) {
        try {
            Path findings = folder(target, "findings");
            List<String> command = jazzer(target, findings);
            if (seconds > 0) {
                command.add("-max_total_time=" + seconds);
                command.add(folder(target, "corpus").toString());
            } else {
                try (Stream<Path> inputs = Files.list(findings)) {
                    if (!command.addAll(inputs.map(Path::toString).toList())) {
                        return true;
                    }
                }
            }
            Path log = findings.resolveSibling("jazzer.log");
            int status = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start()
                    .waitFor();
            return report(target, log) && status == 0;
        } catch (IOException | InterruptedException ex) {
            throw new IllegalStateException(ex);
        }
    }

    private static List<String> jazzer(Class<?> target, Path findings) throws IOException {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // With this heap and the timeout below, an input that needs too much of either is a finding.
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-classpath",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.getName(),
                "--instrumentation_includes=io.taiyo.**:org.yaml.**:tools.jackson.core.**:tools.jackson.dataformat.**",
                // A migration file is meant to hold regular expressions.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
                "--keep_going=100",
                "--reproducer_path=" + folder(target, "reproducers"),
                "-artifact_prefix=" + findings + "/",
                "-timeout=10",
                "-max_len=65536",
                "-len_control=20",
                "-print_final_stats=1"));
    }

    private static boolean report(Class<?> target, Path log) throws IOException {
        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        long findings = lines.stream()
                .filter(line -> line.startsWith("== Java Exception") || line.contains("ERROR: libFuzzer"))
                .count();
        String runs = lines.stream()
                .filter(line -> line.startsWith("stat::number_of_executed_units"))
                .map(line -> line.replaceAll("\\D", ""))
                .reduce((earlier, later) -> later)
                .orElse("no");
        System.out.printf("%-15s %s executions, %d findings: %s%n", target.getSimpleName(), runs, findings, log);
        return findings == 0;
    }

    static Path folder(Class<?> target, String name) throws IOException {
        return Files.createDirectories(FOLDER.resolve(target.getSimpleName()).resolve(name));
    }
}
