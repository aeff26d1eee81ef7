package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.Facet;

/** The options of one facet, which take the place of those for all fields. */
public final class FieldFacetOptions extends FacetSettings<FieldFacetOptions> {

    static final FieldFacetOptions EMPTY = new FieldFacetOptions(Params.EMPTY);

    private FieldFacetOptions(Params params) {
        super(params);
    }

    /** Sets the name of the facet in the response ({@code key}, default the field's). */
    public FieldFacetOptions key(String key) {
        return withLocal("key", Arguments.notBlank("key", key));
    }

    /** Counts as if the filters with these tags were absent, for multi-select ({@code ex}). */
    public FieldFacetOptions excludeTags(String... tags) {
        return plus(Facet.EXCLUDED, Arguments.names("excludeTags", tags));
    }

    @Override
    FieldFacetOptions copy(Params changed) {
        return new FieldFacetOptions(changed);
    }
}
