package io.taiyo.internal.schema;

import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.internal.layout.IndexContents;
import io.taiyo.internal.layout.LayoutChange;
import io.taiyo.internal.layout.SchemaState;
import io.taiyo.schema.SchemaChanges;
import java.util.Map;

/** Refuses the changes that Solr accepts although they damage an index. One instance checks one batch. */
final class ChangeGuard {

    private final String collection;
    private final IndexContents index;
    private final SchemaState before;
    private final SchemaState after;

    ChangeGuard(String collection, SchemaState live, IndexContents index) {
        this.collection = collection;
        this.index = index;
        this.before = live;
        this.after = live.copy();
    }

    void check(SchemaChanges changes) {
        changes.commands().forEach(command -> rehearse(command.getKey(), command.getValue()));
        if (changes.isDestructiveAllowed()) {
            return;
        }
        for (LayoutChange change : LayoutChange.between(before, after, index)) {
            if (change.meetsValuesIn(index)) {
                throw new SolrBadRequestException("Field '" + change.field() + "' of collection '" + collection
                        + "' may hold values, which Solr does not convert (" + change.describeBreaks()
                        + "). Nothing was changed. Use a new field or collection, or call allowDestructive() and then "
                        + LayoutChange.STEPS + ".");
            }
        }
    }

    private void rehearse(String command, Map<String, Object> attributes) {
        if (command.equals("add-copy-field") && after.find(command, attributes) != null) {
            throw new SolrBadRequestException("Collection '" + collection + "' already has the copy rule "
                    + SchemaState.copyRule(attributes)
                    + ", and a second would copy each value twice. Nothing was changed.");
        }
        after.apply(command, attributes);
    }
}
