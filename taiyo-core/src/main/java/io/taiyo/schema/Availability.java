package io.taiyo.schema;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Which servers have a {@link SolrClass}. */
final class Availability {

    private static final Pattern IN_EXTRAS = Pattern.compile("solr\\.(ICU|OpenNLP|Morfologik|Stempel|HMMChinese).*");
    private static final Set<SolrClass> ONLY_IN_9 = Set.of(
            SolrFieldClass.EXTERNAL_FILE,
            SolrFieldClass.PRE_ANALYZED,
            SolrTokenizerFactory.LOWER_CASE,
            SolrFilterFactory.MANAGED_SYNONYM);
    private static final Set<SolrClass> FROM_10 =
            Set.of(SolrFieldClass.BINARY_QUANTIZED_DENSE_VECTOR, SolrFieldClass.SCALAR_QUANTIZED_DENSE_VECTOR);

    private Availability() {}

    static Optional<String> module(SolrClass shipped) {
        return IN_EXTRAS.matcher(shipped.className()).matches() ? Optional.of("analysis-extras") : Optional.empty();
    }

    static boolean isIn(SolrClass shipped, int majorVersion) {
        return !(majorVersion < 10 ? FROM_10 : ONLY_IN_9).contains(shipped);
    }
}
