package io.taiyo.autoconfigure.ai;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.document.EncodedFrom;
import io.taiyo.document.TextEncoder;
import io.taiyo.query.KnnTextToVectorQueryParser;
import io.taiyo.update.Commit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class TextEncoderAutoConfigurationTests {

    private final List<List<String>> calls = new ArrayList<>();
    private final ApplicationContextRunner runner =
            Contexts.taiyo().withPropertyValues(SharedSolr.properties(SharedSolr.NOTES));

    record Phrase(
            String id,
            @JsonProperty("text_s") String text,
            @EncodedFrom("text_s") float[] direction) {}

    @Test
    void writesAndSearchesEncodeWithTheModel() {
        SharedSolr.ADMIN
                .collection(SharedSolr.NOTES)
                .execute(SolrRequest.post("schema").json("""
                {"add-field-type": {"name": "plane", "class": "solr.DenseVectorField", "vectorDimension": 2},
                 "add-field": {"name": "direction", "type": "plane"}}"""));
        runner.withBean(EmbeddingModel.class, LengthModel::new).run(context -> {
            SolrTemplate solr = context.getBean(SolrTemplate.class);
            solr.add(
                    List.of(new Phrase("short", "hi", null), new Phrase("long", "good afternoon", null)),
                    Commit.soft());

            assertThat(solr.search(
                                    KnnTextToVectorQueryParser.of("direction", "good evening")
                                            .topK(1),
                                    Phrase.class)
                            .docs())
                    .extracting(Phrase::id)
                    .containsExactly("long");
            assertThat(calls).containsExactly(List.of("hi", "good afternoon"), List.of("good evening"));
        });
    }

    @Test
    void backsOffForTheApplicationsOwnEncoder() {
        runner.withBean(EmbeddingModel.class, LengthModel::new)
                .withBean("own", TextEncoder.class, () -> text -> new float[] {1})
                .run(context ->
                        assertThat(context).getBeanNames(TextEncoder.class).containsExactly("own"));
    }

    @Test
    void doesNotGuessBetweenModels() {
        runner.withPropertyValues("spring.ai.vectorstore.type=none")
                .withBean("one", EmbeddingModel.class, LengthModel::new)
                .withBean("two", EmbeddingModel.class, LengthModel::new)
                .run(context ->
                        assertThat(context).hasSingleBean(SolrTemplate.class).doesNotHaveBean(TextEncoder.class));
    }

    private final class LengthModel implements EmbeddingModel {

        @Override
        public EmbeddingResponse call(EmbeddingRequest request) {
            calls.add(request.getInstructions());
            List<Embedding> vectors = new ArrayList<>();
            for (String text : request.getInstructions()) {
                vectors.add(new Embedding(new float[] {1, text.length()}, vectors.size()));
            }
            return new EmbeddingResponse(vectors);
        }

        @Override
        public float[] embed(Document document) {
            return embed(document.getText());
        }
    }
}
