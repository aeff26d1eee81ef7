package io.taiyo.benchmarks;

import io.taiyo.schema.SchemaChanges;
import io.taiyo.schema.SolrField;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.apache.solr.client.solrj.beans.Field;

/** A WordNet sense in seven fields. WordNet has no dates, so one is made from the sense's place in its file. */
public record Entry(
        String id, List<String> words, String definition, String pos, String category, int offset, Instant updated) {

    static final String FIELDS = "id,words,definition,pos,category,offset,updated";

    /** Returns the entry as it is after its offset has been incremented. */
    Entry plus(int amount) {
        return new Entry(id, words, definition, pos, category, offset + amount, updated);
    }

    static SchemaChanges schema(SchemaChanges changes) {
        return changes.add(SolrField.of("words", "strings"))
                .add(SolrField.of("definition", "text_general").multiValued(false))
                .add(SolrField.of("pos", "string"))
                .add(SolrField.of("category", "string"))
                .add(SolrField.of("offset", "pint"))
                .add(SolrField.of("updated", "pdate"));
    }

    /** The same document as SolrJ binds it. */
    @SuppressWarnings({"NullAway.Init", "JavaUtilDate"}) // SolrJ sets the fields, and knows no other date.
    public static final class Bean {

        @Field
        public String id;

        @Field
        public List<String> words;

        @Field
        public String definition;

        @Field
        public String pos;

        @Field
        public String category;

        @Field
        public int offset;

        @Field
        public Date updated;

        static Bean of(Entry entry) {
            Bean bean = new Bean();
            bean.id = entry.id;
            bean.words = entry.words;
            bean.definition = entry.definition;
            bean.pos = entry.pos;
            bean.category = entry.category;
            bean.offset = entry.offset;
            bean.updated = Date.from(entry.updated);
            return bean;
        }

        Entry toRecord() {
            return new Entry(id, words, definition, pos, category, offset, updated.toInstant());
        }
    }
}
