package io.taiyo.response;

import java.util.List;

/**
 * What the analyzers of a field make of a text, stage by stage.
 *
 * <pre>{@code
 * solr.analyze("title", "The Running Foxes").indexTerms()   // [run, fox]
 * }</pre>
 *
 * @param index the stages that a document's value passes, in order
 * @param query the stages that a query's text passes, in order
 */
public record FieldAnalysis(List<Stage> index, List<Stage> query) {

    /** Returns the terms that a document with this text is found by. */
    public List<String> indexTerms() {
        return last(index);
    }

    /** Returns the terms that a query with this text looks for. */
    public List<String> queryTerms() {
        return last(query);
    }

    private static List<String> last(List<Stage> stages) {
        return stages.isEmpty()
                ? List.of()
                : stages.get(stages.size() - 1).tokens().stream()
                        .map(Token::text)
                        .toList();
    }

    /**
     * What one part of an analyzer passes on.
     *
     * @param name the simple name of its class, such as {@code LowerCaseFilter}
     * @param tokens its tokens by position; for a character filter, one that holds the whole text
     */
    public record Stage(String name, List<Token> tokens) {}

    /**
     * A token.
     *
     * @param text its term
     * @param type its kind, such as {@code <ALPHANUM>} or {@code SYNONYM}
     * @param position its place, from 1; synonyms share one, and a removed word leaves a gap
     * @param start the index in the text of its first character
     * @param end the index in the text after its last character
     */
    public record Token(String text, String type, int position, int start, int end) {}
}
