package io.taiyo.ai;

import java.util.function.Consumer;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.ai.test.vectorstore.BaseVectorStoreTests;
import org.springframework.ai.vectorstore.VectorStore;

/** The tests that Spring AI holds all its stores to. */
@ParameterizedClass
@EnumSource(Stores.class)
class ContractTests extends BaseVectorStoreTests {

    @Parameter
    Stores stores;

    @Override
    protected void executeTest(Consumer<VectorStore> test) {
        test.accept(stores.empty());
    }
}
