package io.taiyo.benchmarks;

/** One measured call, on the query or document with the given number. */
interface Operation<R> {

    R run(int number) throws Exception;
}
