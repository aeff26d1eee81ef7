package io.taiyo.ai;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;

/** Embeds a text at the angle, in degrees, that it begins with, so that a test knows every cosine. */
final class AngleModel implements EmbeddingModel {

    private static final Pattern DEGREES = Pattern.compile("\\d+(\\.\\d+)?");

    final List<List<String>> calls = new CopyOnWriteArrayList<>();

    private final int dimensions;

    AngleModel() {
        this(2);
    }

    AngleModel(int dimensions) {
        this.dimensions = dimensions;
    }

    @Override
    public EmbeddingResponse call(EmbeddingRequest request) {
        calls.add(request.getInstructions());
        List<Embedding> embeddings = new ArrayList<>();
        for (String text : request.getInstructions()) {
            Matcher degrees = DEGREES.matcher(text);
            double angle = Math.toRadians(degrees.lookingAt() ? Double.parseDouble(degrees.group()) : 0);
            float[] vector = new float[dimensions];
            vector[0] = (float) (3 * Math.cos(angle));
            vector[1] = (float) (3 * Math.sin(angle));
            embeddings.add(new Embedding(vector, embeddings.size()));
        }
        return new EmbeddingResponse(embeddings);
    }

    @Override
    public float[] embed(Document document) {
        return embed(document.getText());
    }

    @Override
    public int dimensions() {
        return dimensions;
    }
}
