package io.taiyo.migration;

import static io.taiyo.migration.Fixture.refusal;
import static io.taiyo.migration.Fixture.versions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.migration.Fixture.Server;
import io.taiyo.schema.Probe;
import io.taiyo.schema.SolrField;
import io.taiyo.update.Commit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The procedures that the documentation gives in prose, step by step. */
class RecipeTests {

    private static final String CREATE = "create: {configset: io/taiyo/migration/configset}\n";
    private static final String YEAR = "changes: [add-field: {name: year, type: string, docValues: true}]";
    private static final String RETYPE = "changes: [replace-field: {name: year, type: plong}]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void changeATypeAndStartFromEmpty(Server server) {
        SolrTemplate solr = server.missingCollection();
        var files = new Fixture(folder, solr).file("V1__create.yml", CREATE + YEAR);
        files.migrator().migrate();
        solr.add(Map.of("id", "1", "year", "1999"), Commit.hard());

        files.file("V2__retype.yml", "allow-destructive: true\n" + RETYPE);
        assertThat(files.migrator().migrate().warnings())
                .singleElement()
                .asString()
                .contains("delete all documents, commit, reload the collection and add them again");
        startFromEmpty(solr, 1999);
        assertThat(Probe.find(solr, "year:[200 TO 2000]")).hasSize(1);

        solr.schema()
                .apply(c -> c.allowDestructive()
                        .replace(SolrField.of("year", "string").docValues(true)));
        startFromEmpty(solr, "MCMXCIX");
        assertThat(Probe.find(solr, "year:MCM*")).hasSize(1);

        // Emptied first, it needs neither the flag nor a reload of its own.
        solr.deleteByQuery("*:*", Commit.soft());
        files.file("V3__retype.yml", RETYPE).migrator().migrate();
        solr.add(Map.of("id", "1", "year", 1999), Commit.hard());
        assertThat(Probe.find(solr, "year:[200 TO 2000]")).hasSize(1);
    }

    private static void startFromEmpty(SolrTemplate solr, Object year) {
        solr.deleteByQuery("*:*");
        solr.commit();
        solr.collections().reload(solr.collectionName().orElseThrow());
        solr.add(Map.of("id", "1", "year", year), Commit.hard());
    }

    @Test
    void aFieldWhoseValuesAreOnlyDeletedKeepsItsType() {
        SolrTemplate solr = Server.STANDALONE.missingCollection();
        new Fixture(folder, solr)
                .file("V1__create.yml", CREATE + YEAR)
                .migrator()
                .migrate();
        List<Map<String, String>> documents = new ArrayList<>(List.of(Map.of("id", "dated", "year", "1999")));
        IntStream.range(0, 20).forEach(i -> documents.add(Map.of("id", "d" + i)));
        solr.add(documents, Commit.hard());
        solr.deleteById("dated", Commit.hard());

        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.schema().replace(SolrField.of("year", "plong")))
                .withMessageContaining("type from string to plong");
    }

    @Test
    void fillANewCollectionAndPointAnAliasAtIt() {
        SolrTemplate solr = Server.CLOUD.missingCollection();
        String name = solr.collectionName().orElseThrow();
        var files = new Fixture(folder, solr).file("V1__create.yml", CREATE + YEAR);
        files.migrator().migrate();
        solr.add(Map.of("id", "1", "year", "1999"), Commit.hard());

        files.file(
                "V2__new.yml",
                "collection: " + name + "_v2\n" + CREATE + "changes: [add-field: {name: year, type: plong}]");
        files.migrator().migrate();
        solr.collection(name + "_v2").add(Map.of("id", "1", "year", 1999), Commit.hard());
        solr.collections().createAlias(name, name + "_v2");

        assertThat(files.migrator().migrate().applied()).isEmpty();
        assertThat(versions(files.addsField("3").migrator().migrate())).containsExactly("3");
        files.migrator().validate();
        assertThat(files.states()).containsExactly("1 BASELINED", "2 APPLIED", "3 APPLIED");
        assertThat(Probe.find(solr, "year:[200 TO 2000]")).hasSize(1);
    }

    @Test
    void haveAVersionRunAgain() {
        SolrTemplate solr = Server.STANDALONE.shared();
        var files = new Fixture(folder, solr).addsField("1");
        files.migrator().migrate();

        solr.schema().deleteField(files.named("f1"));
        List<Map<String, String>> markers = files.schema().types().keySet().stream()
                .filter(type -> type.startsWith("taiyo_migration_" + files.named(".1")))
                .map(type -> Map.of("name", type))
                .toList();
        assertThat(markers).hasSize(2);
        solr.execute(SolrRequest.post("schema").json(Map.of("delete-field-type", markers)));

        assertThat(versions(files.migrator().migrate())).containsExactly("1");
        assertThat(files.schema().fields()).containsKey(files.named("f1"));
    }

    @Test
    void turnAClassicSchemaIntoAManagedOne(@TempDir Path conf) throws IOException {
        Probe.copyTiny(conf);
        Files.move(conf.resolve("managed-schema.xml"), conf.resolve("schema.xml"));
        String managed = Files.readString(conf.resolve("solrconfig.xml"));
        Files.writeString(
                conf.resolve("solrconfig.xml"),
                managed.replace("<config>", "<config><schemaFactory class=\"ClassicIndexSchemaFactory\"/>"));
        SolrTemplate solr = Server.STANDALONE.missingCollection();
        String name = solr.collectionName().orElseThrow();
        solr.collections().uploadConfigSet(name, conf.toString());
        solr.collections().create(name, c -> c.sharedConfigSet(name));
        Probe.index(solr, Map.of("id", "kept"));
        var files = new Fixture(folder, solr).addsField("1");

        assertThat(refusal(files.migrator()::migrate).remedy()).contains("ClassicIndexSchemaFactory", "Remove");
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.schema().add(SolrField.of("title", "string")))
                .withMessageContainingAll("not editable", "ClassicIndexSchemaFactory");

        Files.writeString(conf.resolve("solrconfig.xml"), managed);
        solr.collections().replaceConfigSet(name, conf.toString());
        solr.collections().reload(name);
        assertThat(versions(files.migrator().migrate())).containsExactly("1");
        assertThat(Probe.find(solr, "id:kept")).hasSize(1);
    }
}
