package com.example;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.stereotype.Component;

/** A toy that counts words and knows nothing of their meaning. Replace it with the starter of a real model. */
@Component
class WordCountModel implements EmbeddingModel {

    @Override
    public EmbeddingResponse call(EmbeddingRequest request) {
        List<Embedding> embeddings = new ArrayList<>();
        for (String text : request.getInstructions()) {
            float[] counts = new float[128];
            for (String word : text.toLowerCase(Locale.ROOT).split("\\W+")) {
                counts[Math.floorMod(word.hashCode(), counts.length)]++;
            }
            embeddings.add(new Embedding(counts, embeddings.size()));
        }
        return new EmbeddingResponse(embeddings);
    }

    @Override
    public float[] embed(Document document) {
        return embed(document.getFormattedContent());
    }
}
