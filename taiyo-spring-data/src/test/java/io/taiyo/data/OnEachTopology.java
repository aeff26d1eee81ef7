package io.taiyo.data;

import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a class's tests on one shard and on two. */
@ParameterizedClass
@EnumSource(Shards.class)
abstract class OnEachTopology {

    @Parameter
    Shards shards;
}
