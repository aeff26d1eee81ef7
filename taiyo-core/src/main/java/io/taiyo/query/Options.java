package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.PlanBuilder;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A value that consists of one {@link Params}, so that copying, comparing and printing cannot forget an option.
 *
 * @param <S> the concrete type, which every option returns
 */
abstract class Options<S> {

    final Params params;

    Options(Params params) {
        this.params = params;
    }

    abstract S copy(Params changed);

    /** Writes these options into a request of the given parser. */
    void write(PlanBuilder request, QueryParser<?> parser) {
        request.copy(params);
    }

    final S with(String key, Object value) {
        return copy(params.set(key, Arguments.present(key, value)));
    }

    final S withAll(String key, Collection<?> values) {
        return copy(params.setAll(key, values));
    }

    final S plus(String key, Collection<?> values) {
        return copy(params.addAll(key, values));
    }

    final S withLocal(String name, Object value) {
        return copy(params.set(Params.LOCAL + name, Arguments.present(name, value)));
    }

    // These three are not final, so that the compiler repeats them in public subclasses, where reflection can call
    // them.
    @Override
    @SuppressWarnings("EqualsGetClass") // The concrete type is part of the value.
    public boolean equals(@Nullable Object other) {
        return other instanceof Options<?> that && getClass() == that.getClass() && params.equals(that.params);
    }

    @Override
    public int hashCode() {
        return params.hashCode();
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + params;
    }
}
