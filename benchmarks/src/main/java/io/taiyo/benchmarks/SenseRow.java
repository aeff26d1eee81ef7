package io.taiyo.benchmarks;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;

/** A WordNet sense as a row of a database. */
@Entity(name = "sense")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields.
class SenseRow {

    @Id
    long id;

    @Column(length = 1000)
    String words;

    @Column(length = 1000)
    String definition;

    String pos;
    String category;
    int place;
    Instant updated;

    static SenseRow of(long id, Entry entry) {
        SenseRow row = new SenseRow();
        row.id = id;
        row.words = String.join(";", entry.words());
        row.definition = entry.definition();
        row.pos = entry.pos();
        row.category = entry.category();
        row.place = entry.offset();
        row.updated = entry.updated();
        return row;
    }

    Entry toEntry() {
        return new Entry(Long.toString(id), List.of(words.split(";", -1)), definition, pos, category, place, updated);
    }
}
