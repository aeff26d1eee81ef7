package io.taiyo.ai;

import static io.taiyo.ai.Stores.everything;
import static io.taiyo.ai.Stores.ids;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.Filter.Expression;
import org.springframework.ai.vectorstore.filter.Filter.ExpressionType;

/** Any filter picks the documents that it picks in Spring AI's in-memory store. */
class FilterPropertyTests {

    private static final List<Object> TEXTS =
            List.of("", " ", "a", "a\n", "a b", "ab", "B", "10", "9", "\"q\\", "*", "TO", "${x}", "{!a}", "é", "]");

    private static final List<Object> NUMBERS =
            List.of(-100, -10L, -9.75, -9.5f, -9, -0.01, 0, 0.5, 0.55, 1, 1L, 1.0, 9, 10, 1e10, 10_000_000_001L);

    // The in-memory store throws where it meets values of two kinds under one key.
    private static final Map<String, List<Object>> VALUES = new TreeMap<>(
            Map.of("a b", TEXTS, "a_b", NUMBERS, "a.b", TEXTS, "a-b", NUMBERS, "a", List.<Object>of(true, false)));

    private final List<Document> documents = new ArrayList<>();
    private final List<VectorStore> stores = new ArrayList<>();
    private final VectorStore inMemory =
            SimpleVectorStore.builder(new AngleModel()).build();

    @BeforeProperty
    void fill() {
        Random random = new Random(19);
        for (int i = 0; i < 60; i++) {
            Map<String, Object> metadata = new HashMap<>();
            VALUES.forEach((key, values) -> {
                if (random.nextInt(4) > 0) {
                    metadata.put(key, values.get(random.nextInt(values.size())));
                }
            });
            documents.add(new Document("d" + i, "" + i, metadata));
        }
        inMemory.add(documents);
        for (Stores each : Stores.values()) {
            stores.add(each.empty());
        }
        stores.forEach(store -> store.add(documents));
    }

    @Property(tries = 200, seed = "19")
    void inASearch(@ForAll("filters") Expression filter) {
        SearchRequest request = SearchRequest.builder()
                .query("0")
                .topK(documents.size())
                .filterExpression(filter)
                .build();
        List<String> expected = ids(inMemory.similaritySearch(request));

        assertThat(stores)
                .allSatisfy(store ->
                        assertThat(ids(store.similaritySearch(request))).isEqualTo(expected));
    }

    @Property(tries = 10, seed = "19")
    void inADelete(@ForAll("filters") Expression filter) {
        VectorStore store = stores.get(Stores.TWO_SHARDS.ordinal());
        for (VectorStore each : List.of(inMemory, store)) {
            each.add(documents);
            each.delete(filter);
        }

        assertThat(ids(everything(store))).isEqualTo(ids(everything(inMemory)));
    }

    @Provide
    Arbitrary<Expression> filters() {
        return filters(3);
    }

    private static Arbitrary<Expression> filters(int depth) {
        Arbitrary<Expression> simple = Arbitraries.of(VALUES.keySet()).flatMap(FilterPropertyTests::comparisons);
        if (depth == 0) {
            return simple;
        }
        Arbitrary<Expression> inner = filters(depth - 1);
        Arbitrary<Filter.Operand> operand = Arbitraries.oneOf(inner, inner.map(Filter.Group::new));
        return Arbitraries.oneOf(
                simple,
                operand.map(negated -> new Expression(ExpressionType.NOT, negated)),
                Combinators.combine(Arbitraries.just(ExpressionType.AND), operand, operand)
                        .as(Expression::new),
                Combinators.combine(Arbitraries.just(ExpressionType.OR), operand, operand)
                        .as(Expression::new));
    }

    private static Arbitrary<Expression> comparisons(String name) {
        List<ExpressionType> types = new ArrayList<>(List.of(ExpressionType.values()));
        types.removeAll(List.of(ExpressionType.AND, ExpressionType.OR, ExpressionType.NOT));
        Arbitrary<Object> value = Arbitraries.of(VALUES.get(name));
        return Combinators.combine(Arbitraries.of(types), value, value.list().ofMaxSize(4))
                .as((type, one, several) -> switch (type) {
                    case ISNULL, ISNOTNULL -> new Expression(type, new Filter.Key(name));
                    case IN, NIN -> new Expression(type, new Filter.Key(name), new Filter.Value(several));
                    default -> new Expression(type, new Filter.Key(name), new Filter.Value(one));
                });
    }
}
