package io.taiyo.fuzz;

import io.taiyo.SolrTemplate;
import io.taiyo.migration.SolrMigrator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.DescriptiveResource;
import org.springframework.util.function.SingletonSupplier;

/** Any bytes as a migration file, which is read, checked and planned against a recorded schema. */
public final class MigrationFiles {

    /** The changes in a block of YAML in the docs, or in a text block of a test. */
    private static final Pattern EXCERPT = Pattern.compile("(?s)(?:```yaml|\"\"\")\n(.*?)(?:```|\"\"\")");

    private static final Map<String, String> PROPERTIES = Map.of("a", "${b}", "b", "${a}", "name", "x\ty", "n", "2");
    private static final SingletonSupplier<Playback> SOLR = SingletonSupplier.of(Playback::new);

    private MigrationFiles() {}

    /** Seeds the corpus with every migration that the repository has, in a file, the docs or a test. */
    static void seed(Path repository, Path corpus) throws IOException {
        List<String> seeds = new ArrayList<>();
        try (Stream<Path> files = Files.walk(repository)) {
            for (Path file :
                    files.filter(path -> !path.toString().contains("target")).toList()) {
                String name = file.getFileName().toString();
                if (name.matches("V\\d.*\\.ya?ml")) {
                    seeds.add(Files.readString(file));
                } else if (name.endsWith(".md") || name.endsWith("Tests.java")) {
                    EXCERPT.matcher(Files.readString(file))
                            .results()
                            .map(match -> match.group(1).stripTrailing().stripIndent())
                            .filter(text -> text.contains("changes:"))
                            .forEach(seeds::add);
                }
            }
        }
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(
                    corpus.resolve("seed-" + i),
                    seeds.get(i),
                    i % 10 == 9 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        }
    }

    /** Plans a sound file. If that failed, no input would get far and the target would look clean. */
    public static void fuzzerInitialize() throws IOException {
        String sound = "changes: [{add-field: {name: year, type: pint}}]";
        SOLR.obtain().mustSucceed(plan(sound.getBytes(StandardCharsets.UTF_8)));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        SOLR.obtain().succeeds(Map.of(), plan(input));
    }

    private static Consumer<SolrTemplate> plan(byte[] input) throws IOException {
        Path folder = Fuzz.folder(MigrationFiles.class, "migrations");
        Files.write(folder.resolve("V2__fuzzed.yml"), input);
        String location = "file:" + folder + "/";
        // Whatever else a file names does not exist, so no input reads from this machine or the network.
        var loader = new DefaultResourceLoader();
        loader.addProtocolResolver((name, unused) ->
                name.startsWith(location) && !name.contains("..") ? null : new DescriptiveResource(name));
        return solr -> SolrMigrator.of(solr, Calls.MIGRATIONS, location)
                .resourceLoader(loader)
                .placeholders(PROPERTIES::get)
                .waitForSolr(Duration.ZERO)
                .plan();
    }
}
