package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.taiyo.SolrTemplate;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class IterableTests {

    record Note(String id, String title) {}

    private final SolrTemplate solr = Topology.STANDALONE.solr();
    private final List<Note> notes = List.of(new Note(newId(), "a"), new Note(newId(), "b"));
    private final List<String> ids = notes.stream().map(Note::id).toList();

    /** Can be read only once, and only on this thread. */
    private Iterable<Note> cursor() {
        Thread owner = Thread.currentThread();
        Stream<Note> once =
                notes.stream().peek(note -> assertThat(Thread.currentThread()).isSameAs(owner));
        return once::iterator;
    }

    @Test
    void aSourceIsReadOnceOnTheCallersThread() {
        assertThat(solr.add(cursor()).ids()).isEqualTo(ids);
        assertThat(solr.add(cursor(), Commit.soft()).ids()).isEqualTo(ids);
        assertThat(solr.async().add(cursor()).join().ids()).isEqualTo(ids);
        assertThat(solr.async().add(cursor(), Commit.soft()).join().ids()).isEqualTo(ids);
        solr.deleteById(ids);
        try (BulkIndexer indexer = solr.bulk()) {
            indexer.addAll(cursor());
        }

        assertThat(solr.getAll(ids, Note.class)).isEqualTo(notes);
    }

    @Test
    void aSourceMayHaveGetters() {
        class Page implements Iterable<Note> {
            public long getTotal() {
                return 2;
            }

            @Override
            public Iterator<Note> iterator() {
                return notes.iterator();
            }
        }

        assertThat(solr.add(new Page()).ids()).isEqualTo(ids);
    }

    @Test
    void aDocumentThatIsIterableIsOneDocument() {
        record Folder(String title, List<Note> notes) implements Iterable<Note> {
            @Override
            public Iterator<Note> iterator() {
                return notes.iterator();
            }
        }
        JsonNode array = JsonMapper.shared().valueToTree(notes);

        var folder = new Folder("folder", List.of(new Note(newId(), "inside")));
        assertThat(solr.get(solr.add(folder).id(), Folder.class)).contains(folder);
        assertThat(solr.add(array.get(0)).id()).isEqualTo(ids.get(0));
        assertThat(solr.add(array).ids()).isEqualTo(ids);
    }

    @Test
    void aPathIsNeither() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solr.add(Path.of("data", "books.json")))
                .withMessageContaining("Path");
        assertThat(solr.async().add(Path.of("books.json"))).isCompletedExceptionally();
    }
}
