package io.taiyo.migration;

import static io.taiyo.migration.Fixture.failure;
import static io.taiyo.migration.Fixture.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.taiyo.SolrTemplate;
import io.taiyo.internal.migration.file.FileText;
import io.taiyo.internal.migration.file.MigrationFile;
import io.taiyo.internal.migration.file.MigrationFinder;
import io.taiyo.testing.FakeSolr;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.loader.net.protocol.Handlers;
import org.springframework.boot.loader.net.protocol.jar.JarUrl;
import org.springframework.boot.loader.net.protocol.jar.JarUrlClassLoader;
import org.springframework.core.io.DefaultResourceLoader;

class MigrationLocationTests {

    @TempDir
    Path root;

    @Test
    void ordersVersionsAsNumbersAcrossLocations() throws IOException {
        write(
                "a b/V10__ten.yml",
                "a b/2024/V1.1__one_one.yaml",
                "c+d/V2__two.YML",
                "c+d/V001__one.yml",
                "c+d/V1_10__x.yml");
        assertThat(find(
                        "file:" + root + "/a b",
                        "file:" + root + "/c+d/",
                        root.toUri().toString()))
                .extracting(file -> file.version() + " " + file.description())
                .containsExactly("1 one", "1.1 one one", "1.10 x", "2 two", "10 ten");
    }

    @Test
    void passesOverNotesHiddenFilesAndConfigSets() throws IOException {
        write(
                "V1__a.yml",
                "README.md",
                ".gitkeep",
                "V1__a.yml~",
                "..data/V1__a.yml",
                "conf/solrconfig.xml",
                "conf/lang/x.txt");
        assertThat(find("file:" + root)).extracting(MigrationFile::name).containsExactly("V1__a.yml");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V2_add.yml",
                "v2__add.yml",
                "2__add.yml",
                "V2__add.yml.txt",
                "V2__add.json",
                "V2__.yml",
                "V__a.yml"
            })
    void refusesAMisnamedFile(String name) throws IOException {
        write("V1__a.yml", name);
        SolrMigrationException ex = failure(() -> find("file:" + root));
        assertThat(ex.file()).contains(name);
        assertThat(ex.remedy()).contains("V<version>__<description>.yml");
    }

    @Test
    void refusesTwoFilesOfOneVersion() throws IOException {
        write("V1__a.yml", "more/V1.0__b.yml");
        assertThat(failure(() -> find("file:" + root)).problem())
                .contains("duplicate version 1", "V1__a.yml", "V1.0__b.yml");
    }

    @Test
    void refusesALocationThatIsNoFolder() throws IOException {
        write("V1__a.yml");
        for (String location :
                List.of("classpath:no/such", "no/such", "file:" + root + "/no", "file:" + root + "/V1__a.yml")) {
            assertThat(failure(() -> find(location)).problem()).contains("'" + location + "' does not exist");
        }
    }

    @Test
    void findsFilesInFatJarsAndInSeveralJars() throws IOException {
        Handlers.register();
        Path fat = jar("my app.jar", "BOOT-INF/classes/db/V1__first.yml", "BOOT-INF/classes/db/more/V3__third é.yml");
        URL[] urls = {
            JarUrl.create(fat.toFile(), "BOOT-INF/classes/"),
            jar("library.jar", "db/V2__second.yml", "db/README.md").toUri().toURL()
        };
        try (URLClassLoader loader = new JarUrlClassLoader(urls, ClassLoader.getPlatformClassLoader()) {}) {
            assertThat(new MigrationFinder(new DefaultResourceLoader(loader)).find(List.of("classpath:/db")))
                    .extracting(file -> file.name() + " " + FileText.read(file.resource(), file.at()))
                    .containsExactly("V1__first.yml create:", "V2__second.yml create:", "V3__third é.yml create:");
        }
    }

    @Test
    void findsAConfigSetThatOnlyTheGivenLoaderSees() throws IOException {
        write("own/conf/solrconfig.xml");
        try (var loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
            var finder = new MigrationFinder(new DefaultResourceLoader(loader));
            assertThat(finder.configSet("own"))
                    .isEqualTo(root.resolve("own").toUri().toURL().toString());
            assertThat(finder.configSet("other")).isNull();
        }
    }

    @Test
    void noFilesAtTheDefaultLocationMeansNoRequest() throws IOException {
        try (var server = new FakeSolr(FakeSolr.OK);
                SolrTemplate solr = server.builder().build();
                var empty = new URLClassLoader(new URL[0], ClassLoader.getPlatformClassLoader())) {
            assertThat(SolrMigrator.of(solr)
                            .resourceLoader(new DefaultResourceLoader(empty))
                            .migrate()
                            .applied())
                    .isEmpty();
            assertThat(server.requests()).isEmpty();
        }
    }

    @Test
    void readsEveryFileBeforeTheFirstRequest() {
        try (var server = new FakeSolr(FakeSolr.OK);
                SolrTemplate solr = server.builder().build();
                SolrTemplate noCollection =
                        SolrTemplate.builder().url(server.url()).build()) {
            var files = new Fixture(root, solr).addsField("1").file("V2__empty.yml", "");
            assertThat(refusal(files.migrator()::migrate).file()).contains("V2__empty.yml");
            assertThat(refusal(files.migrator(noCollection)::migrate).problem()).contains("no collection is named");
            assertThat(server.requests()).isEmpty();
        }
    }

    @Test
    void refusesBadArguments() {
        try (var server = new FakeSolr(FakeSolr.OK);
                SolrTemplate solr = server.builder().build()) {
            SolrMigrator migrator = SolrMigrator.of(solr);
            assertThatIllegalArgumentException().isThrownBy(() -> SolrMigrator.of(solr, " "));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> migrator.historyName("a.1"))
                    .withMessageContaining("'a.1'");
            assertThatIllegalArgumentException().isThrownBy(() -> migrator.historyName("1"));
            assertThatIllegalArgumentException().isThrownBy(() -> migrator.waitForSolr(Duration.ofSeconds(-1)));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> migrator.baseline("V1"))
                    .withMessageContaining("'V1'");
        }
    }

    private static List<MigrationFile> find(String... locations) {
        return new MigrationFinder(new DefaultResourceLoader()).find(List.of(locations));
    }

    private void write(String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(root.resolve(name).getParent());
            Files.writeString(root.resolve(name), "create:");
        }
    }

    private Path jar(String name, String... files) throws IOException {
        Path jar = root.resolve(name);
        var folders = new HashSet<String>();
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String file : files) {
                for (int slash = file.indexOf('/'); slash > 0; slash = file.indexOf('/', slash + 1)) {
                    if (folders.add(file.substring(0, slash))) {
                        out.putNextEntry(new JarEntry(file.substring(0, slash + 1)));
                    }
                }
                out.putNextEntry(new JarEntry(file));
                out.write("create:".getBytes(UTF_8));
            }
        }
        return jar;
    }
}
