package io.taiyo.jpa;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.jpa.Servers.Database;
import io.taiyo.jpa.Shop.Company;
import io.taiyo.jpa.Shop.Note;
import io.taiyo.jpa.Shop.Place;
import io.taiyo.jpa.Shop.Stock;
import io.taiyo.jpa.Shop.StockId;
import io.taiyo.jpa.Shop.Store;
import io.taiyo.jpa.Shop.Ticket;
import io.taiyo.jpa.Shop.Visit;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of id goes through the queue, becomes a key, and pages {@code indexAll}. */
class IdTests {

    private static final String ODD = "a \"b\" {!x} ${y} 100%2C,é:\\";

    @ParameterizedTest
    @EnumSource
    void idsOfEveryKind(Database database) {
        try (Instance shop = new Instance(database, 1)) {
            shop.start(
                    IndexedEntity.of(Note.class, note -> Map.of("name_s", "note")),
                    IndexedEntity.of(Visit.class, visit -> Map.of("name_s", "visit")),
                    IndexedEntity.of(Ticket.class, ticket -> Map.of("name_s", "ticket"))
                            .key(id -> "ticket-" + (Integer) id),
                    IndexedEntity.of(Store.class, store -> Map.of("name_s", store.company.name()))
                            .follows("company")
                            .key(id -> "store-" + ((Place) id).town() + ((Place) id).number()),
                    IndexedEntity.of(Stock.class, stock -> Map.of("name_s", stock.company.name()))
                            .follows("company")
                            .key(id -> "stock-" + ((StockId) id).town() + ((StockId) id).counted()));
            Visit visit = new Visit();
            Ticket ticket = new Ticket();
            shop.commit(() -> addOneOfEach(shop, visit, ticket));
            shop.sync.awaitIdle(Instance.PATIENCE);
            shop.commit(() -> shop.find(Company.class, 1).name = "Apex");

            assertThat(shop.names())
                    .containsOnly(
                            entry(ODD, "note"),
                            entry(visit.id.toString(), "visit"),
                            entry("ticket-" + ticket.id, "ticket"),
                            entry("store-" + ODD + 7, "Apex"),
                            entry("stock-" + ODD + "2024-02-29", "Apex"));

            List<Class<?>> types = List.of(Note.class, Visit.class, Ticket.class, Store.class, Stock.class);
            assertThat(types).map(shop.sync::indexAll).containsOnly(1L);

            types.forEach(type -> shop.jdbc.update("delete from " + type.getSimpleName()));
            shop.jdbc.batchUpdate(
                    "insert into store (town, number, company_id) values (?, ?, 1)",
                    IntStream.range(0, 1010)
                            .mapToObj(i -> new Object[] {"town" + i % 7 + "-", i})
                            .toList());
            assertThat(types).map(shop.sync::indexAll).containsExactly(0L, 0L, 0L, 1010L, 0L);
            assertThat(shop.names()).hasSize(1010);

            shop.commit(() -> shop.add(Company.class, 2, "Unused"));
            shop.commit(() -> shop.entities.remove(shop.find(Company.class, 2)));
            assertThat(shop.names()).hasSize(1010);
        }
    }

    private static void addOneOfEach(Instance shop, Visit visit, Ticket ticket) {
        Note note = new Note();
        note.code = ODD;
        Store store = new Store();
        store.place = new Place(ODD, 7);
        store.company = shop.add(Company.class, 1, "Acme");
        Stock stock = new Stock();
        stock.town = ODD;
        stock.counted = LocalDate.of(2024, 2, 29);
        stock.company = store.company;
        List.of(note, visit, ticket, store, stock).forEach(shop.entities::persist);
    }
}
