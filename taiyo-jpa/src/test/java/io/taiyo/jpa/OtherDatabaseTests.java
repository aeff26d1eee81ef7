package io.taiyo.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.taiyo.jpa.Servers.Database;
import io.taiyo.jpa.Shop.Note;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts and statements for databases that cannot be started here, as far as H2 imitates them. */
class OtherDatabaseTests {

    @ParameterizedTest
    @CsvSource({"MySQL, MySQL, mysql", "Oracle, Oracle, oracle", "MSSQLServer, SQLServer, sqlserver"})
    void theScriptMakesTablesThatWork(String mode, String dialect, String script) {
        Map<String, Object> properties = Map.of(
                "hibernate.dialect",
                "org.hibernate.dialect." + dialect + "Dialect",
                "hibernate.boot.allow_jdbc_metadata_access",
                "false");
        try (Instance shop = new Instance(Database.H2.create() + ";MODE=" + mode, Servers.collection(1), properties)) {
            var notes = IndexedEntity.of(Note.class, note -> Map.of("seen_dt", note.code));
            assertThatIllegalStateException()
                    .isThrownBy(shop.builder(notes).initializeSchema(false)::build)
                    .withMessageContaining("schema-" + script + ".sql");
            shop.jdbc.execute("create table note (code varchar(30) primary key)");
            shop.jdbc.update("insert into note values ('2024-02-29T00:00:00Z'), ('never')");

            shop.start(notes).sync.changed(Note.class, List.of("2024-02-29T00:00:00Z", "never"));

            assertThat(shop.names()).containsOnlyKeys("2024-02-29T00:00:00Z");
            assertThat(shop.status().failures()).map(SyncStatus.Failure::id).containsExactly("never");
        }
    }
}
